import { minutesToClock, type Day } from '#contract/day/index';
import type { Layout } from '../view/layout.js';
import { tag, type Tag } from '../view/markup.js';
import { kmOf, sum, type PlanView, type Truck } from '../view/plan-view.js';
import { drawTrips, sheetLinesOf, windowOf, type TripLine } from '../view/route-sheet.js';
import { drawShiftMap } from '../view/still-map.js';
import { emsOf } from '../view/text-width.js';
import { amount, fullName, tonnes } from '../view/wording.js';
import { drawLongShift } from './long-shift.js';
import { largestFit, LINE_EM, linesFor, tableHeight, WIDTH_PT } from './page-fit.js';
import { placesOf } from './places.js';

const LEAST_TABLE_PT = 7;
/** The ems of a line that its number, times, tonnes, km, signature and padding take. */
const FIXED_EM = 25;
/** The type of a replan's message, and the space around it, as the styles set them. */
const [CHANGE_PT, CHANGE_GAPS_PT] = [10, 22];

/** One driver's page. The type shrinks as the shift grows, and a very long one turns into a list in columns. */
export function drawDriverSheet(view: PlanView, layout: Layout, truck: Truck, anchor: string): Tag {
  return tag(
    truck.change ? 'article.sheet.changed' : 'article.sheet',
    { id: anchor },
    drawHead(view, layout, truck),
    truck.change && tag('p.change', truck.change),
    drawBody(view.day, truck),
  );
}

function drawBody(day: Day, truck: Truck): Tag {
  const lines = sheetLinesOf(day, truck);
  const trips = lines.filter((line) => line.kind === 'trip');
  const places = placesOf(day, truck);
  const longest = (textOf: (trip: TripLine) => string): number =>
    trips.reduce((most, trip) => Math.max(most, emsOf(textOf(trip))), 0);
  const namesEm =
    longest(({ from }) => from) + longest((trip) => trip.to + windowOf(trip)) + longest(({ cargo }) => cargo);
  const changePt = truck.change
    ? CHANGE_GAPS_PT + CHANGE_PT * LINE_EM * linesFor(emsOf(truck.change), WIDTH_PT / CHANGE_PT - 2)
    : 0;
  const asidesAndHead = lines.length - trips.length + 1;
  const size = largestFit(LEAST_TABLE_PT, (size) => {
    const tripsPt = tableHeight(size, trips.length, linesFor(namesEm, WIDTH_PT / size - FIXED_EM));
    return changePt + tripsPt + tableHeight(size, asidesAndHead, 1) + places.heightAt(size);
  });
  if (size === undefined) return drawLongShift(lines, places, changePt);
  return tag('div', { style: `font-size:${size}pt` }, drawTrips(day, truck, { signed: true }), places.table);
}

function drawHead(view: PlanView, layout: Layout, truck: Truck): Tag {
  const { day, plan } = view;
  const { shift, fleet } = truck;
  const fact = (label: string, value: string): Tag => tag('div', tag('dt', label), tag('dd', value));
  return tag(
    'header',
    tag(
      'div',
      tag(
        'p.kicker',
        [
          'Route sheet',
          plan.name,
          plan.replannedAt !== undefined && `replanned at ${minutesToClock(plan.replannedAt)}`,
        ]
          .filter(Boolean)
          .join(' · '),
      ),
      tag('h3', shift.id),
      tag('p', `${fleet.id} · ${tonnes(fleet.capacityTonnes)} · from ${fullName(day.points[fleet.depot])}`),
      tag(
        'dl',
        fact('Leave', minutesToClock(shift.leaveAt)),
        fact('Back', minutesToClock(shift.backAt)),
        fact(shift.resume ? 'Trips to go' : 'Trips', amount(shift.trips.length)),
        fact(
          'Tonnes',
          amount(
            sum(shift.trips, (trip) => trip.tonnes),
            1,
          ),
        ),
        fact('km', amount(kmOf(shift))),
      ),
      tag(
        'p.blanks',
        Object.entries({ Driver: shift.driver, Vehicle: shift.truck, Date: undefined }).map(
          ([label, value]) => tag('span', label, value && tag('b', ` ${value}`)),
        ),
      ),
    ),
    drawShiftMap(view, layout, truck, 300, 210),
  );
}
