import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { openDay, validateRequest } from '#contract';
import { FILE_LIMITS, writeDay } from '#formats';
import { exampleDay } from '#planning';
import { randomDay } from '../support/random-day.js';
import { mistakesOf, read, requestOf, sheetsOf, workbookOf } from './support/files.js';
import { zipOfZeros } from './support/zip.js';

const HEADER = ['from', 'to', 'tonnes', 'km', 'deliverBy'];
const formatted = (value, numFmt) => ({ value, style: { numFmt } });

/** A workbook with one order, some of whose cells are described in full. */
async function oneOrder(cells, options) {
  const described = Object.entries(cells).map(([field, cell]) => [`1,${HEADER.indexOf(field)}`, cell]);
  const sheet = {
    rows: [HEADER, ['A', 'B', null, 5]],
    cells: new Map([['1,2', { value: 20 }], ...described]),
  };
  return { 'day.xlsx': await workbookOf({ Лист1: sheet, Лист2: [] }, options) };
}

test.each([
  ['a number stored as text', 'tonnes', { value: ' 1 200,5' }, 1200.5],
  ['a formula with its saved value', 'tonnes', { formula: '0.1+0.2', formulaResult: 0.3 }, 0.3],
  ['a number as an id', 'from', { value: 12 }, '12'],
  ['an id that a format pads', 'from', formatted(7, '000'), '007'],
  ['a time cell', 'deliverBy', formatted(7 / 24, 'h:mm AM/PM'), '07:00'],
  ['a time cell past midnight', 'deliverBy', formatted(25.5 / 24, '[h]:mm'), '25:30'],
  ['a time cell with no format', 'deliverBy', { value: 0.75 }, '18:00'],
  ['a number that shows as a time', 'deliverBy', formatted(7.3, '00.00'), '07:30'],
])('%s', async (_name, field, cell, value) => {
  expect((await requestOf(await oneOrder({ [field]: cell }))).orders[0][field]).toBe(value);
});

test('a date for a time sets no window, and the warning says what Excel may have done', async () => {
  const { request, warnings } = await read(await oneOrder({ deliverBy: formatted(46154, 'd-mmm') }));
  expect(request.orders[0].deliverBy).toBeUndefined();
  expect(warnings.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/column E: .* such as 8-12/),
  );
});

test('a time cell in the 1904 date system', async () => {
  const files = await oneOrder({ deliverBy: formatted(7 / 24, 'h:mm') }, { dateSystem: '1904' });
  expect((await requestOf(files)).orders[0].deliverBy).toBe('07:00');
});

test.each([
  ['a formula that was never calculated', 'tonnes', { formula: 'A1*2' }, 'C', 'no saved value'],
  ['a formula error', 'tonnes', { value: '#REF!' }, 'C', 'gives #REF!'],
  ['a number that Excel took for a date', 'tonnes', formatted(46154, 'd-mmm'), 'C', 'holds a date'],
  ['an id that Excel took for a date', 'to', formatted(46054, 'd-mmm'), 'B', 'holds a date'],
  ['7.3 for a time', 'deliverBy', { value: 7.3 }, 'E', 'not clear as a time'],
])('%s is refused at its cell', async (_name, field, cell, column, cause) => {
  const mistakes = await mistakesOf(await oneOrder({ [field]: cell }));
  expect(mistakes).toEqual([
    expect.stringMatching(`^day.xlsx, sheet "Лист1", row 2, column ${column}: .*${cause}`),
  ]);
});

test('tonnes that are merged over two orders are not guessed', async () => {
  const orders = {
    rows: [HEADER, ['A', 'B', 20, 5], ['A', 'C', null, 6]],
    merges: [{ startRow: 1, endRow: 2, startCol: 2, endCol: 2 }],
  };
  expect(await mistakesOf({ 'day.xlsx': await workbookOf({ orders }) })).toEqual([
    expect.stringContaining('row 3, column C: This cell is merged'),
  ]);
});

test('a workbook saved by LibreOffice', async () => {
  // It has a merged title, a merged origin, formulas, a totals row, time cells, a padded id, a percentage and a grid.
  const { request, warnings } = await read({
    'day.xlsx': await readFile(new URL('fixtures/libreoffice.xlsx', import.meta.url)),
  });
  expect(warnings).toEqual([]);
  expect(request).toEqual({
    version: 1,
    orders: [
      { from: 'Карьер', to: '007', cargo: 'Песок', tonnes: 60, deliverBy: '14:30' },
      { from: 'Карьер', to: 'Б2', cargo: 'Песок', tonnes: 1200.5, deliverBy: '25:30' },
    ],
    distances: [
      { from: ['Карьер'], to: ['007', 'Б2'], km: [[12.5, 7]] },
      { from: ['007'], to: ['Б2'], km: [[null]] },
    ],
    rules: { minUtilization: 0.45 },
  });
});

describe('limits and damage', () => {
  const PAST_LIMIT = FILE_LIMITS.unpackedBytes + 2 ** 20;

  test.each([
    ['says so', PAST_LIMIT],
    ['declares a small size', 100],
    ['declares no size', 0],
  ])('a workbook that unpacks past the limit and %s is refused', async (_name, declared) => {
    expect(await mistakesOf({ 'day.xlsx': zipOfZeros(PAST_LIMIT, declared) })).toEqual([
      'day.xlsx: It unpacks to more than the limit of 128 MB.',
    ]);
  });

  const withFarCell = async (cell) => ({
    'day.xlsx': await workbookOf({
      orders: { rows: [HEADER, ['A', 'B', 20, 5]], cells: new Map([['9999,16383', cell]]) },
    }),
  });

  test('a format far out on a sheet costs nothing', async () => {
    expect((await requestOf(await withFarCell({ style: { numFmt: '0.0' } }))).orders).toHaveLength(1);
  });

  test('a value far out on a sheet is refused', async () => {
    expect(await mistakesOf(await withFarCell({ value: 1 }))).toEqual([
      expect.stringMatching(/cells, .* over the limit/),
    ]);
  });

  test('a workbook that is cut short, old or empty is refused with the cause', async () => {
    const whole = await workbookOf({ orders: [HEADER] });
    const refusalOf = async (bytes) => (await mistakesOf({ 'day.xlsx': bytes })).join();
    expect(await refusalOf(whole.subarray(0, 900))).toMatch(/^day.xlsx: It is damaged/);
    expect(await refusalOf(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toMatch(
      /has a password, or is no workbook that is read/,
    );
    expect(await refusalOf('')).toBe('day.xlsx: It is empty.');
  });
});

describe('a day that is written', () => {
  test.each(['json', 'xlsx'])('as %s reads back as the same day', async (format) => {
    const day = { ...exampleDay('town', 1), options: { method: 'textbook', timeLimitSec: 5 } };
    day.points[0].name = '=1+1';
    day.points[1].name = '<b>_x0041_ & "B"';
    expect(await read({ [`day.${format}`]: await writeDay(format, day) })).toEqual({
      request: day,
      warnings: [],
    });
  });

  test('as a workbook has help for each column, and rows ready for ids such as 007', async () => {
    const { rules, ...lists } = await sheetsOf(await writeDay('xlsx', exampleDay('town', 1)));
    expect(Object.keys(lists)).toEqual([
      'orders',
      'supplies',
      'demands',
      'fleets',
      'points',
      'cargoes',
      'distances',
      'removals',
      'tips',
      'trucks',
      'changeovers',
    ]);
    const help = [
      ...Object.values(lists).flatMap(({ rows }) => rows[0]),
      ...rules.rows.slice(1).map((row) => row[2]),
    ];
    for (const line of help) expect(line).toMatch(/\w+ .*\.$/);
    expect(lists.orders.cells.get('100,1').style.numFmt).toBe('@');
  });

  test('as a workbook keeps every field and leg of a random day', async () => {
    const meaningOf = (request) => {
      const { points, cargoes, supplies, demands, orders, fleets, rules, roads } = openDay(request);
      const legs = points.map((_a, from) =>
        points.map((_b, to) => [roads.km(from, to), roads.minutes(from, to, 30)]),
      );
      return { points, cargoes, supplies, demands, orders, fleets, rules, legs };
    };
    const holds = async (day) => {
      const back = await requestOf({ 'day.xlsx': await writeDay('xlsx', day) });
      expect(meaningOf(back)).toEqual(meaningOf(validateRequest(day)));
    };
    await fc.assert(fc.asyncProperty(randomDay(), holds), { seed: 6, numRuns: 12 });
  });
});
