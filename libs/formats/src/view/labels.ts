import { touches, type Frame } from './frame.js';
import type { Site } from './layout.js';
import { short, tag, type Tag } from './markup.js';
import type { Place } from './road-map.js';
import { emsOf } from './text-width.js';
import { shortName } from './wording.js';

const LONGEST_LABEL = 24;
/** One place name for so many square pixels. */
const AREA_PER_PLACE = 35_000;
/** In pixels. */
const [FONT_SIZE, LINE_HEIGHT, MARKER_WIDTH] = [11, 12, 11];

/** One line high, around its centre. */
interface Box {
  x: number;
  y: number;
  width: number;
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.y - b.y) < LINE_HEIGHT && 2 * Math.abs(a.x - b.x) < a.width + b.width;

/** Names sites and then places, which stand at their pixels, wherever a name hides no marker and no other name. */
export function drawLabels(
  sites: readonly Site[],
  frame: Frame,
  most: number,
  places: readonly Place[],
): Tag[] {
  const taken: Box[] = sites.map(({ x, y }) => ({ x, y, width: MARKER_WIDTH }));
  const isFree = (box: Box): boolean =>
    Math.abs(2 * box.x - frame.width) + box.width <= frame.width &&
    !taken.some((other) => overlap(box, other));
  const siteNames = sites.slice(0, most).flatMap(({ point, x, y }) => {
    const text = clipped(shortName(point));
    const width = emsOf(text) * FONT_SIZE;
    const [aside, over] = [width / 2 + 9, LINE_HEIGHT + 2];
    const after = { name: 'text', x: x + aside, y, width, anchor: x + 9 };
    const before = { name: 'text.before', x: x - aside, y, width, anchor: x - 9 };
    const spots = [
      // The outer side has fewer lines to cross.
      ...(x > frame.width / 2 + 1 ? [after, before] : [before, after]),
      { name: 'text.centred', x, y: y - over, width, anchor: x },
      { name: 'text.centred', x, y: y + over, width, anchor: x },
    ];
    const spot = spots.find(isFree);
    if (!spot) return [];
    taken.push(spot);
    return [tag(spot.name, { x: short(spot.anchor), y: short(spot.y + 4) }, text)];
  });
  const placeNames: Tag[] = [];
  for (const { name, x, y } of places.filter((place) => touches(frame, place))) {
    if (placeNames.length + 1 > (frame.width * frame.height) / AREA_PER_PLACE) break;
    const text = clipped(name);
    const box = { x, y, width: emsOf(text) * FONT_SIZE + MARKER_WIDTH };
    if (Math.abs(2 * y - frame.height) + 3 * LINE_HEIGHT > frame.height || !isFree(box)) continue;
    taken.push(box);
    placeNames.push(tag('text.centred.place', { x: short(x), y: short(y + 4) }, text));
  }
  return [...placeNames, ...siteNames];
}

function clipped(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : name;
}
