import { minutesToClock, type Day, type Point } from '#contract/day/index';
import { frameAround } from '../view/frame.js';
import { trafficOf, type Layout } from '../view/layout.js';
import { drawMap } from '../view/map.js';
import { tag, type Markup, type Tag } from '../view/markup.js';
import { groupBy, kmOf, pointsOf, sum, type Load, type PlanView, type Truck } from '../view/plan-view.js';
import { drawTrips, isPause, stepsOf, type Step } from '../view/route-sheet.js';
import { drawTable } from '../view/tables.js';
import { amount, fullName, hours, period, shortName, tonnes } from '../view/wording.js';

/** The height, in points, that both A4 and Letter leave under a sheet's head. */
const BODY_PT = 520;
const WIDTH_PT = 520;
const [LARGEST_PT, LEAST_TABLE_PT, LEAST_PT] = [10.5, 7.5, 4.5];
/** A line's height in ems, with its padding and rule. */
const [TABLE_LINE, LIST_LINE] = [1.8, 1.25];
const LIST_COLUMN_EM = 12;
/** How many letters a name may have before it takes another line. */
const [TRIP_LETTERS, PLACE_LETTERS] = [20, 45];

/** One driver's page. The type shrinks as the shift grows, and a very long one turns into a list in columns. */
export function drawDriverSheet(view: PlanView, layout: Layout, truck: Truck, anchor: string): Tag {
  const { day } = view;
  const places = pointsOf(truck).map((index) => day.points[index]);
  const size = Math.min(LARGEST_PT, BODY_PT / (TABLE_LINE * tableLines(day, truck, places)));
  return tag(
    'article.sheet',
    { id: anchor },
    drawHead(view, layout, truck),
    size >= LEAST_TABLE_PT
      ? tag(
          'div',
          { style: `font-size:${size.toFixed(1)}pt` },
          drawTrips(day, truck, { signed: true }),
          drawPlaces(places),
        )
      : drawLongShift(day, truck),
  );
}

const linesFor = (letters: number, lettersInLine: number): number => Math.ceil(letters / lettersInLine);

function tableLines(day: Day, { links, shift }: Truck, places: Point[]): number {
  const letters = (point: number): number => shortName(day.points[point]).length;
  const due = ({ wanted }: Load): number => (wanted && hours(wanted.deliverFrom, wanted.deliverBy) ? 14 : 0);
  const trips = sum(links, (load) =>
    linesFor(
      Math.max(letters(load.from), letters(load.to) + due(load), load.cargo.id.length * 1.5),
      TRIP_LETTERS,
    ),
  );
  const headsAndDepot = 5;
  return (
    trips +
    shift.breaks.length +
    headsAndDepot +
    sum(places, (point) => linesFor(fullName(point).length, PLACE_LETTERS))
  );
}

function drawHead({ day, plan }: PlanView, layout: Layout, truck: Truck): Tag {
  const { shift, fleet } = truck;
  const sites = pointsOf(truck).flatMap((index) => layout.sites.get(index) ?? []);
  const fact = (label: string, value: string): Tag => tag('div', tag('dt', label), tag('dd', value));
  return tag(
    'header',
    tag(
      'div',
      tag('p.kicker', ['Route sheet', plan.name].filter(Boolean).join(' · ')),
      tag('h3', shift.id),
      tag('p', `${fleet.id} · ${tonnes(fleet.capacityTonnes)} · depot ${fullName(day.points[fleet.depot])}`),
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
    drawMap(layout, trafficOf([truck]), sites, frameAround(sites, 300, 210)).svg,
  );
}

/** Left out when it would only repeat the names. */
function drawPlaces(places: Point[]): Markup {
  const position = ({ lat, lon }: Point): string =>
    lat === undefined || lon === undefined ? '' : `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
  const details = [
    { title: 'Open', cell: ({ opens, closes }: Point) => hours(opens, closes) },
    { title: 'Coordinates', cell: position },
  ].filter(({ cell }) => places.some(cell));
  return details.length > 0 && drawTable([{ title: 'Place', cell: fullName }, ...details], places);
}

/** `A` to `Z`, then `AA`. */
const letterOf = (index: number): string =>
  (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** Each kind of trip is spelled out once, under a letter, and each trip is then a letter and two times. */
function drawLongShift(day: Day, truck: Truck): Tag {
  const describe = ({ from, to, cargo, wanted, ...load }: Load): string => {
    const due = wanted && hours(wanted.deliverFrom, wanted.deliverBy);
    const lane = `${shortName(day.points[from])} → ${shortName(day.points[to])}`;
    return `${lane}, ${tonnes(load.tonnes)} ${cargo.id}${due ? `, due ${due}` : ''}`;
  };
  const kinds = [...groupBy(truck.links, describe).keys()];
  const letters = new Map(kinds.map((kind, index) => [kind, letterOf(index)]));
  const steps = stepsOf(truck);
  const line = (step: Step): Tag =>
    isPause(step)
      ? tag('li.pause', `Break ${period(step.at, step.until)}`)
      : tag(
          'li',
          tag('span', String(step.number)),
          tag('b', letters.get(describe(step))),
          period(step.loadAt, step.unloadAt),
        );

  const columnsAt = (size: number): number => Math.floor(WIDTH_PT / (size * LIST_COLUMN_EM));
  const heightAt = (size: number): number => {
    const keyLines = sum(kinds, (kind) => linesFor(kind.length + 4, WIDTH_PT / 2 / (size * 0.6))) / 2;
    return size * LIST_LINE * (steps.length / columnsAt(size) + keyLines + 6);
  };
  let size = LARGEST_PT;
  while (size > LEAST_PT && heightAt(size) > BODY_PT) size -= 0.25;
  return tag(
    'div.long',
    { style: `font-size:${size}pt` },
    tag(
      'ul',
      kinds.map((kind) => tag('li', tag('b', letters.get(kind)), kind)),
    ),
    tag('p', 'Each line gives the trip, its letter, and when loading and unloading start.'),
    tag('ol', { style: `columns:${columnsAt(size)}` }, steps.map(line)),
  );
}
