import type { Frame } from './frame.js';
import { extentOf, metreAt } from './geometry.js';
import { tag, type Tag } from './markup.js';
import { isInView, pathOf, pixelsOf } from './paths.js';
import type { RoadMap } from './road-map.js';

/** From the bottom up. Each shows until a pixel is more than so many metres. */
const LAYERS = {
  wood: Infinity,
  'built-up': Infinity,
  water: Infinity,
  river: Infinity,
  railway: 150,
  track: 12,
  street: 45,
  road: 150,
  'main-road': Infinity,
  motorway: Infinity,
};
export type GroundKind = keyof typeof LAYERS;

export const AREA_KINDS: GroundKind[] = ['wood', 'built-up', 'water'];
const BY_IMPORTANCE: GroundKind[] = [
  'motorway',
  'main-road',
  'water',
  'river',
  'road',
  'wood',
  'street',
  'railway',
  'built-up',
  'track',
];
const GRAIN_PX = 2.5;
const LEAST_AREA_PX = 5;

/** The base map, in as many layers as fit into `mostCorners`. */
export function drawGround({ ground }: RoadMap, frame: Frame, mostCorners: number): Tag {
  const middle = { x: 0, y: (frame.top + frame.height / 2) / frame.scale };
  const metresPerPixel = 1 / (metreAt(middle) * frame.scale);
  const paths = new Map<string, string>();
  for (const kind of BY_IMPORTANCE.filter((each) => metresPerPixel <= LAYERS[each])) {
    const least = AREA_KINDS.includes(kind) ? LEAST_AREA_PX : 1;
    const lines = (ground.get(kind) ?? [])
      .filter((line) => extentOf(line.box) * frame.scale >= least && isInView(line, frame))
      .map((line) => pixelsOf(line, frame, GRAIN_PX));
    mostCorners -= lines.reduce((sum, { length }) => sum + length, 0);
    if (mostCorners < 0) break;
    if (lines.length > 0) paths.set(kind, lines.map(pathOf).join(''));
  }
  return tag(
    'g.base',
    tag('path.land', { d: `M0 0H${frame.width}V${frame.height}H0z` }),
    Object.keys(LAYERS).map((kind) => paths.has(kind) && tag(`path.${kind}`, { d: paths.get(kind) })),
  );
}
