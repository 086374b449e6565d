import { type Frame, pixelOf, touches } from './frame.js';
import type { Position } from './geometry.js';
import type { Line } from './road-map.js';

const MARGIN_PX = 8;

export const isInView = ({ box }: Line, frame: Frame): boolean =>
  touches(frame, pixelOf(box[0], frame), pixelOf(box[1], frame));

/** A line in pixels, without the corners that lie within `grain` of the last one or that change nothing in the frame. */
export function pixelsOf({ positions }: Line, frame: Frame, grain: number): Position[] {
  const sidesOf = ({ x, y }: Position): number =>
    +(x < -MARGIN_PX) |
    (+(x > frame.width + MARGIN_PX) << 1) |
    (+(y < -MARGIN_PX) << 2) |
    (+(y > frame.height + MARGIN_PX) << 3);
  const pixels = positions.map((position) => pixelOf(position, frame));
  let last = pixels[0];
  return pixels.filter((pixel, index) => {
    const next = pixels[index + 1];
    if (index === 0 || !next) return true;
    const isNear = Math.abs(pixel.x - last.x) + Math.abs(pixel.y - last.y) < grain;
    if (isNear || sidesOf(last) & sidesOf(pixel) & sidesOf(next)) return false;
    last = pixel;
    return true;
  });
}

/** Path data to half a pixel, in steps, which take fewer digits than places. */
export function pathOf(pixels: readonly Position[]): string {
  const half = (value: number): number => Math.round(2 * value) / 2;
  return pixels
    .map(({ x, y }, index) => {
      if (index === 0) return `M${half(x)} ${half(y)}l`;
      return ` ${half(x) - half(pixels[index - 1].x)} ${half(y) - half(pixels[index - 1].y)}`;
    })
    .join('')
    .replace(/(?<=l) | (?=-)/g, '');
}

/** The same way, `distance` pixels to its right. */
export const keepRight = (pixels: readonly Position[], distance: number): Position[] =>
  pixels.map(({ x, y }, index) => {
    const [before, after] = [pixels[Math.max(0, index - 1)], pixels[Math.min(pixels.length - 1, index + 1)]];
    const share = distance / (Math.hypot(after.x - before.x, after.y - before.y) || 1);
    return { x: x - (after.y - before.y) * share, y: y + (after.x - before.x) * share };
  });

export const lengthOf = (pixels: readonly Position[]): number =>
  pixels.reduce(
    (sum, { x, y }, index) =>
      index ? sum + Math.hypot(x - pixels[index - 1].x, y - pixels[index - 1].y) : 0,
    0,
  );

/** The position that lies `distance` along a way. */
export function along(pixels: readonly Position[], distance: number): Position {
  for (let index = 1; index < pixels.length; index++) {
    const [a, b] = [pixels[index - 1], pixels[index]];
    const step = Math.hypot(b.x - a.x, b.y - a.y);
    if (distance < step)
      return { x: a.x + ((b.x - a.x) * distance) / step, y: a.y + ((b.y - a.y) * distance) / step };
    distance -= step;
  }
  return pixels.at(-1)!;
}
