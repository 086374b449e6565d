import type { CellStyle, WriteSheet } from 'hucre/xlsx';
import { type Day, minutesToClock } from '#contract';
import type { PlanView, Truck } from '../view/plan-view.js';
import { describeShift, isPause, stepsOf } from '../view/route-sheet.js';
import { duration, fullName, hours } from '../view/wording.js';
import { type Format, thousandths, type Value } from './table.js';
import {
  fill,
  FONT,
  FORMAT_STYLES,
  headerStyle,
  INK,
  LINE_HEIGHT,
  linesOf,
  RULE,
  stored,
  Worksheet,
} from './worksheet.js';

/** Excel keeps at most 1,026 page breaks on a sheet. */
export const MOST_DRIVER_PAGES = 1000;

const PLACE_WIDTH = 30;
const COLUMNS: [title: string, format: Format, width: number][] = [
  ['Trip', 'whole', 5],
  ['Load', 'time', 7],
  ['From', 'note', PLACE_WIDTH],
  ['Unload', 'time', 8],
  ['To', 'note', PLACE_WIDTH],
  ['Cargo', 'note', 12],
  ['Tonnes', 'number', 8],
  ['Km', 'decimal', 7],
  ['Received', 'note', 12],
];

const stylesWith = (extra: CellStyle, wrapText: boolean): CellStyle[] =>
  COLUMNS.map(([, format]) => ({
    ...FORMAT_STYLES[format],
    alignment: { ...FORMAT_STYLES[format].alignment, wrapText },
    font: { ...FONT, bold: format === 'time' },
    border: { bottom: RULE },
    ...extra,
  }));
const TRIP = stylesWith({}, true);
const ASIDE = stylesWith({ fill: fill('EEF1F5') }, false);
const HEADER = COLUMNS.map(([, format]) => headerStyle(format));
const TITLE: CellStyle = { font: { ...FONT, size: 16, bold: true, color: INK } };
const PLAIN: CellStyle = { alignment: { vertical: 'bottom' } };

/** A route sheet for each shift, one to a printed page. */
export function driversSheet({ day, trucks }: PlanView): WriteSheet {
  const sheet = new Worksheet();
  const lastRows = trucks.map((truck) => addRouteSheet(sheet, day, truck));
  return sheet.finish('Drivers', {
    columns: COLUMNS.map(([, , width]) => ({ width })),
    rowBreaks: lastRows.slice(0, -1),
    view: { showGridLines: false },
  });
}

/** Gives its last row. */
function addRouteSheet(sheet: Worksheet, day: Day, truck: Truck): number {
  const { shift, fleet } = truck;
  const nameOf = (point: number): string => fullName(day.points[point]);
  const line = (values: Value[], styles: CellStyle[], lines = 1): void =>
    void sheet.add(
      values.map((value, at) => stored(value, COLUMNS[at][1])),
      styles,
      LINE_HEIGHT * lines + 10,
    );

  sheet.add([`Route sheet: ${shift.id}`], [TITLE], 24);
  sheet.add([[day.request.name, fleet.id, shift.route].filter(Boolean).join(' · ')]);
  sheet.add([describeShift(truck)]);
  sheet.add([`Driver ${'_'.repeat(36)}    Truck ${'_'.repeat(20)}    Date ${'_'.repeat(14)}`], [PLAIN], 30);
  sheet.add([]);
  sheet.add(
    COLUMNS.map(([title]) => title),
    HEADER,
  );
  line([undefined, shift.leaveAt, `Leave ${nameOf(fleet.depot)}`], ASIDE);
  for (const step of stepsOf(truck)) {
    if (isPause(step)) {
      const when = step.during ? `, before unloading trip ${step.during}` : '';
      line(
        [
          undefined,
          step.at,
          `Break of ${duration(fleet.breakMin)}, until ${minutesToClock(step.until)}${when}`,
        ],
        ASIDE,
      );
      continue;
    }
    const due = step.wanted && hours(step.wanted.deliverFrom, step.wanted.deliverBy);
    const [from, to] = [nameOf(step.from), nameOf(step.to) + (due ? `, due ${due}` : '')];
    const km = thousandths(day.roads.km(step.from, step.to));
    const values = [step.number, step.loadAt, from, step.unloadAt, to, step.cargo.id, step.tonnes, km];
    line(
      values,
      TRIP,
      Math.max(
        ...values.map((value, at) => (typeof value === 'string' ? linesOf(value, COLUMNS[at][2] - 1) : 1)),
      ),
    );
  }
  line([undefined, shift.backAt, `Back at ${nameOf(fleet.depot)}`], ASIDE);
  return sheet.add([]);
}
