import Papa from 'papaparse';
import { minutesToClock } from '#contract';
import { PLAN_FORMATS, writePlan } from '#formats';
import { planDay } from '#planning';
import { sheetsOf } from './support/files.js';

const [PIT, SITE, TIP] = ['=1+1', '<b>Стройка; "2"', '#N/A'];
const DAY = {
  version: 1,
  name: '@Monday',
  points: [
    { id: 'D', lat: 52, lon: 19 },
    { id: PIT, name: '-Pit_x0041_', lat: 52.05, lon: 19 },
    { id: SITE, lat: 52.1, lon: 19.1 },
    { id: TIP, lat: 52.06, lon: 19.01 },
  ],
  cargoes: [{ id: 'sand', loadMin: 10, unloadMin: 5 }],
  supplies: [{ point: PIT, cargo: 'sand', tonnes: 70.5 }],
  demands: [{ id: '007', point: SITE, cargo: 'sand', tonnes: 100 }],
  orders: [{ from: SITE, to: TIP, cargo: 'soil', tonnes: 80 }],
  fleets: [
    {
      id: 'night',
      depot: 'D',
      capacityTonnes: 20,
      start: '22:00',
      shiftMin: 240,
      breakMin: 15,
      breakAfterMin: 100,
    },
  ],
  options: { method: 'textbook' },
};
const CLASSICAL = { ...DAY, fleets: undefined };

let plan;
let trips;
beforeAll(async () => {
  plan = await planDay(DAY);
  trips = plan.shifts.flatMap((shift) => shift.trips);
});

const textOf = async (...args) => Buffer.from(await writePlan(...args)).toString();
const recordsOf = ({ rows: [header, ...rows] }) =>
  rows.map((row) => Object.fromEntries(header.map((title, at) => [title, row[at]])));
const minutesOf = (time) => Math.round((time.getTime() - Date.UTC(1899, 11, 31)) / 60_000);

test('every format is written', async () => {
  for (const format of Object.keys(PLAN_FORMATS))
    expect((await writePlan(format, DAY, plan)).length).toBeGreaterThan(500);
  expect(JSON.parse(await textOf('json', DAY, plan))).toEqual(plan);
});

describe('the workbook', () => {
  let sheets;
  beforeAll(async () => (sheets = await sheetsOf(await writePlan('xlsx', DAY, plan))));

  test("has the plan's figures as numbers and times", () => {
    const figures = Object.fromEntries(sheets.Summary.rows.map((row) => row.slice(0, 2)));
    expect(figures).toMatchObject({
      Trucks: plan.totals.trucks,
      Cost: plan.totals.cost,
      'Tonnes that stay behind': 29.5,
    });
    expect(recordsOf(sheets.Shifts).map((row) => [row.Shift, minutesOf(row['Back at']), row.Cost])).toEqual(
      plan.shifts.map(({ id, backAt, cost }) => [id, Math.round(backAt), cost]),
    );
    expect(recordsOf(sheets.Trips).map((row) => [row.Tonnes, minutesOf(row['Unload at'])])).toEqual(
      trips.map(({ tonnes, unloadAt }) => [tonnes, Math.round(unloadAt)]),
    );
    expect(recordsOf(sheets.Routes)).toHaveLength(plan.routes.flatMap(({ links }) => links).length);
    expect(recordsOf(sheets.Unassigned)).toEqual([
      expect.objectContaining({
        'Order or demand': '007',
        Tonnes: 29.5,
        'What to change': plan.unassigned[0].message,
      }),
    ]);
  });

  test("lists each point's arrivals by time", () => {
    const arrivals = recordsOf(sheets.Arrivals);
    expect(arrivals).toHaveLength(2 * trips.length);
    const starts = arrivals.filter(({ Point }) => Point === SITE).map(({ Starts }) => minutesOf(Starts));
    expect(starts).toHaveLength(trips.length);
    expect(starts).toEqual(starts.toSorted((a, b) => a - b));
  });

  test('gives each driver a page, with the breaks', () => {
    const { rows, rowBreaks } = sheets.Drivers;
    expect(plan.shifts.length).toBeGreaterThan(1);
    expect([-1, ...rowBreaks].map((last) => rows[last + 1][0])).toEqual(
      plan.shifts.map(({ id }) => `Route sheet: ${id}`),
    );
    expect(rows.filter((row) => /^Break/.test(row[2]))).toHaveLength(
      plan.shifts.flatMap(({ breaks }) => breaks).length,
    );
  });

  test('freezes its headers, and fits its columns to their text', () => {
    for (const name of ['Shifts', 'Trips', 'Routes', 'Arrivals', 'Unassigned', 'Flows'])
      expect(sheets[name].freezePane.rows).toBe(1);
    expect(sheets.Arrivals.columns[0].width).toBeGreaterThan(SITE.length);
  });

  test('says that distances are estimated', () => {
    expect(sheets.Summary.rows.flat().join()).toMatch(/estimated from coordinates/);
  });

  test("keeps users' text as text", () => {
    const cells = Object.values(sheets).flatMap((sheet) => [...sheet.cells.values()]);
    expect(cells.filter(({ type }) => type === 'formula' || type === 'error')).toEqual([]);
    expect(sheets.Trips.rows.flat()).toEqual(expect.arrayContaining([PIT, SITE, TIP, '-Pit_x0041_', '007']));
  });

  test('has routes in tonnes on a day with no fleets', async () => {
    const routed = await planDay(CLASSICAL);
    const { Routes, ...others } = await sheetsOf(await writePlan('xlsx', CLASSICAL, routed));
    expect(Object.keys(others)).toEqual(['Summary', 'Unassigned', 'Flows']);
    expect(recordsOf(Routes).reduce((sum, { Tonnes }) => sum + Tonnes, 0)).toBeCloseTo(routed.totals.tonnes);
  });
});

describe('the CSV', () => {
  const parse = (text, delimiter) => Papa.parse(text, { delimiter, header: true, skipEmptyLines: true }).data;

  test('has a row for each trip, with the mark and line ends that Excel needs', async () => {
    const text = await textOf('csv', DAY, plan);
    expect(text).toMatch(/^\ufeffShift,[^\n]*\r\n/);
    expect(parse(text, ',').map((row) => [row['Load at'], Number(row.Tonnes)])).toEqual(
      trips.map(({ loadAt, tonnes }) => [minutesToClock(loadAt), tonnes]),
    );
  });

  test('starts no cell as a formula', async () => {
    const cells = parse(await textOf('csv', DAY, plan), ',').flatMap(Object.values);
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    expect(cells).toEqual(expect.arrayContaining([`'${PIT}`, SITE]));
  });

  test('takes semicolons and decimal commas', async () => {
    const rows = parse(await textOf('csv', DAY, plan, { decimalComma: true }), ';');
    expect(rows).toContainEqual(expect.objectContaining({ To: SITE, Tonnes: '10,5' }));
  });
});

describe('the GeoJSON', () => {
  const featuresOf = async (day) => JSON.parse(await textOf('geojson', day, await planDay(day))).features;

  test('has the points, longitude first, and legs that add up to the totals', async () => {
    const features = await featuresOf(DAY);
    expect(features).toContainEqual({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [19, 52] },
      properties: { id: 'D', role: 'depot' },
    });
    for (const kind of ['loaded', 'empty', 'zero']) {
      const legs = features.filter(({ properties }) => properties.kind === kind);
      expect(legs.map(({ geometry }) => geometry.type)).toContain('LineString');
      expect(legs.reduce((sum, { properties }) => sum + properties.km * properties.trips, 0)).toBeCloseTo(
        plan.totals[`${kind}Km`],
        1,
      );
    }
  });

  test('keeps what has no coordinates, with no geometry', async () => {
    const day = {
      version: 1,
      distances: [{ from: ['A'], to: ['B'], km: [[3]] }],
      orders: [{ from: 'A', to: 'B', tonnes: 5 }],
      options: DAY.options,
    };
    expect(await featuresOf(day)).toContainEqual({
      type: 'Feature',
      geometry: null,
      properties: { kind: 'loaded', from: 'A', to: 'B', km: 3, tonnes: 5 },
    });
  });
});
