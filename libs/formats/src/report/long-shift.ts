import { minutesToClock } from '#contract/day/index';
import { tag, type Tag } from '../view/markup.js';
import { sum } from '../view/plan-view.js';
import { TICK, windowOf, type Line, type TripLine } from '../view/route-sheet.js';
import { emsOf } from '../view/text-width.js';
import { period, tonnes } from '../view/wording.js';
import { largestFit, LINE_EM, linesFor, WIDTH_PT } from './page-fit.js';
import type { Places } from './places.js';

const [LEAST_WITH_PLACES_PT, LEAST_PT] = [7, 4.5];
const COLUMN_EM = 11.5;
/** The line of help, and the space around it. */
const HELP_LINES = 4;

/** `A` to `Z`, then `AA`. */
const letterOf = (index: number): string =>
  (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** Each kind of trip is spelled out once, under a letter, and each trip is then a letter and two times. */
export function drawLongShift(lines: Line[], places: Places, takenPt: number): Tag {
  const describe = (trip: TripLine): string =>
    `${trip.from} → ${trip.to}, ${tonnes(trip.tonnes)} ${trip.cargo}${windowOf(trip)}`;
  const kinds = [...new Set(lines.filter((line) => line.kind === 'trip').map(describe))];
  const letters = new Map(kinds.map((kind, index) => [kind, letterOf(index)]));
  const steps = lines.filter(({ kind }) => kind !== 'yard');
  const line = (step: Line): Tag =>
    step.kind === 'trip'
      ? tag(
          'li',
          tag('span', step.isDriven ? TICK : String(step.number)),
          tag('b', letters.get(describe(step))),
          `${minutesToClock(step.loadAt)} ${minutesToClock(step.unloadAt)}`,
        )
      : tag('li.pause', `${step.kind === 'wash' ? 'Wash' : 'Break'} ${period(step.at, step.until!)}`);

  const columnsAt = (size: number): number => Math.floor(WIDTH_PT / (size * COLUMN_EM));
  const heightAt = (size: number): number => {
    const keyLines = sum(kinds, (kind) => linesFor(emsOf(kind), WIDTH_PT / size / 2 - 3)) / 2 + 1;
    return takenPt + size * LINE_EM * (Math.ceil(steps.length / columnsAt(size)) + keyLines + HELP_LINES);
  };
  const withPlaces = largestFit(LEAST_WITH_PLACES_PT, (size) => heightAt(size) + places.heightAt(size));
  const size = withPlaces ?? largestFit(LEAST_PT, heightAt) ?? LEAST_PT;
  return tag(
    'div.long',
    { style: `font-size:${size}pt` },
    tag(
      'ul',
      kinds.map((kind) => tag('li', tag('b', letters.get(kind)), kind)),
    ),
    tag('p', 'Read down each column: the trip, its letter, when loading starts, and when unloading starts.'),
    tag('ol', { style: `columns:${columnsAt(size)}` }, steps.map(line)),
    withPlaces !== undefined && places.table,
  );
}
