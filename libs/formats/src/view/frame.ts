import { boxOf, type Position } from './geometry.js';

/** A window on a layout: a position falls on the pixel `x * scale - left`, `y * scale - top`. */
export interface Frame {
  width: number;
  height: number;
  scale: number;
  left: number;
  top: number;
}

/** About 300 m, so that a single point has surroundings. */
const LEAST_EXTENT = 0.002;

export function frameAround(positions: readonly Position[], width: number, height: number): Frame {
  const [least, most] = boxOf(positions.length ? positions : [{ x: 0, y: 0 }]);
  const margin = Math.min(40, height / 8);
  const scale = Math.min(
    (width - 2 * margin) / Math.max(LEAST_EXTENT, most.x - least.x),
    (height - 2 * margin) / Math.max(LEAST_EXTENT, most.y - least.y),
  );
  const left = ((least.x + most.x) * scale - width) / 2;
  const top = ((least.y + most.y) * scale - height) / 2;
  return { width, height, scale, left, top };
}

export const pixelOf = ({ x, y }: Position, { scale, left, top }: Frame): Position => ({
  x: x * scale - left,
  y: y * scale - top,
});

/** Whether the box that two pixels span reaches into the frame. */
export const touches = ({ width, height }: Frame, a: Position, b: Position = a): boolean =>
  Math.max(a.x, b.x) >= 0 &&
  Math.min(a.x, b.x) <= width &&
  Math.max(a.y, b.y) >= 0 &&
  Math.min(a.y, b.y) <= height;
