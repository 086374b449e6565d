import type { CellStyle, WriteSheet } from 'hucre/xlsx';
import { type Day, minutesToClock } from '#contract';
import { pointsOf, type Truck } from '../view/plan-view.js';
import { describeShift, sheetLinesOf, TICK } from '../view/route-sheet.js';
import { closedHours, fullName } from '../view/wording.js';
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

const NOTE: CellStyle = { font: { ...FONT, bold: true }, alignment: { wrapText: true, vertical: 'center' } };
const PAGE_WIDTH = COLUMNS.reduce((sum, [, , width]) => sum + width, 0);

type Merges = NonNullable<WriteSheet['merges']>;

/** A route sheet for each shift, one to a printed page. */
export function driversSheet(day: Day, trucks: Truck[]): WriteSheet {
  const sheet = new Worksheet();
  const merges: Merges = [];
  const lastRows = trucks.map((truck) => addRouteSheet(sheet, merges, day, truck));
  return sheet.finish('Drivers', {
    columns: COLUMNS.map(([, , width]) => ({ width })),
    merges,
    rowBreaks: lastRows.slice(0, -1),
    view: { showGridLines: false },
  });
}

/** Gives its last row. */
function addRouteSheet(sheet: Worksheet, merges: Merges, day: Day, truck: Truck): number {
  const { shift, fleet } = truck;
  const note = (text: string): void => {
    const row = sheet.add([text], [NOTE], LINE_HEIGHT * linesOf(text, PAGE_WIDTH) + 8);
    merges.push({ startRow: row, endRow: row, startCol: 0, endCol: COLUMNS.length - 1 });
  };
  const blank = (label: string, value: string | undefined, width: number): string =>
    `${label} ${value ?? '_'.repeat(width)}`;
  const line = (values: Value[], styles: CellStyle[], lines = 1): void =>
    void sheet.add(
      values.map((value, at) => stored(value, COLUMNS[at][1])),
      styles,
      LINE_HEIGHT * lines + 10,
    );

  sheet.add([`Route sheet: ${shift.id}`], [TITLE], 24);
  sheet.add([[day.request.name, fleet.id, shift.route].filter(Boolean).join(' · ')]);
  sheet.add([describeShift(truck)]);
  sheet.add(
    [
      [blank('Driver', shift.driver, 36), blank('Truck', shift.truck, 20), blank('Date', undefined, 14)].join(
        '    ',
      ),
    ],
    [PLAIN],
    30,
  );
  if (truck.change) note(truck.change);
  sheet.add([]);
  sheet.add(
    COLUMNS.map(([title]) => title),
    HEADER,
  );
  for (const step of sheetLinesOf(day, truck, fullName)) {
    if (step.kind !== 'trip') {
      const until = step.until === undefined ? '' : `, until ${minutesToClock(step.until)}`;
      line([undefined, step.at, step.text + until], ASIDE);
      continue;
    }
    const { number, loadAt, from, unloadAt, cargo, tonnes, due, km } = step;
    const to = step.to + (due ? `, due ${due}` : '');
    const values = [
      number,
      loadAt,
      from,
      unloadAt,
      to,
      cargo,
      tonnes,
      km && thousandths(km),
      step.isDriven ? `${TICK} driven` : undefined,
    ];
    line(
      values,
      TRIP,
      Math.max(
        ...values.map((value, at) => (typeof value === 'string' ? linesOf(value, COLUMNS[at][2] - 1) : 1)),
      ),
    );
  }
  for (const point of pointsOf(truck).map((index) => day.points[index]))
    if (point.closed.length > 0) note(`${fullName(point)} is closed ${closedHours(point)}.`);
  return sheet.add([]);
}
