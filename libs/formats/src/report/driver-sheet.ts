import { minutesToClock, type Day } from '#contract/day/index';
import type { Layout } from '../view/layout.js';
import { tag, type Tag } from '../view/markup.js';
import { kmOf, sum, type PlanView, type Truck } from '../view/plan-view.js';
import { drawTrips, windowOf } from '../view/route-sheet.js';
import { drawShiftMap } from '../view/still-map.js';
import { emsOf } from '../view/text-width.js';
import { amount, fullName, shortName, tonnes } from '../view/wording.js';
import { drawLongShift } from './long-shift.js';
import { largestFit, linesFor, tableHeight, WIDTH_PT } from './page-fit.js';
import { placesOf } from './places.js';

const LEAST_TABLE_PT = 7;
/** The ems of a line that its number, times, tonnes, km, signature and padding take. */
const FIXED_EM = 25;

/** One driver's page. The type shrinks as the shift grows, and a very long one turns into a list in columns. */
export function drawDriverSheet(view: PlanView, layout: Layout, truck: Truck, anchor: string): Tag {
  return tag('article.sheet', { id: anchor }, drawHead(view, layout, truck), drawBody(view.day, truck));
}

function drawBody(day: Day, truck: Truck): Tag {
  const { links, shift } = truck;
  const places = placesOf(day, truck);
  const longest = (textOf: (load: Truck['links'][0]) => string): number =>
    links.reduce((most, load) => Math.max(most, emsOf(textOf(load))), 0);
  const namesEm =
    longest(({ from }) => shortName(day.points[from])) +
    longest((load) => shortName(day.points[load.to]) + windowOf(load)) +
    longest(({ cargo }) => cargo.id);
  const headAndDepot = 3;
  const size = largestFit(LEAST_TABLE_PT, (size) => {
    const trips = tableHeight(size, links.length, linesFor(namesEm, WIDTH_PT / size - FIXED_EM));
    return trips + tableHeight(size, shift.breaks.length + headAndDepot, 1) + places.heightAt(size);
  });
  if (size === undefined) return drawLongShift(day, truck, places);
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
      tag('p.kicker', ['Route sheet', plan.name].filter(Boolean).join(' · ')),
      tag('h3', shift.id),
      tag('p', `${fleet.id} · ${tonnes(fleet.capacityTonnes)} · from ${fullName(day.points[fleet.depot])}`),
      tag(
        'dl',
        fact('Leave', minutesToClock(shift.leaveAt)),
        fact('Back', minutesToClock(shift.backAt)),
        fact('Trips', amount(shift.trips.length)),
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
        ['Driver', 'Vehicle', 'Date'].map((label) => tag('span', label)),
      ),
    ),
    drawShiftMap(view, layout, truck, 300, 210),
  );
}
