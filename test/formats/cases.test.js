import { fileURLToPath } from 'node:url';
import { plan, readDay } from 'ringhaul';

const read = (name, options) => readDay(fileURLToPath(new URL(`cases/${name}`, import.meta.url)), options);
const [QUARRY, SITE] = [
  [52.509, 13.615],
  [52.431, 13.476],
].map(([lat, lon]) => ({ lat: expect.closeTo(lat, 3), lon: expect.closeTo(lon, 3) }));
const orderOf = (fields) => ({ orders: [fields] });
const legOf = (km) => ({ km: [[expect.closeTo(km, 2)]] });
const THREE_ORDERS = { orders: [120, 200, 80].map((tonnes) => ({ tonnes })) };
const BETWEEN_PLACES = { points: [QUARRY, SITE], orders: [{ tonnes: 120 }] };

test.each([
  [
    'a1-truck-per-row',
    { fleets: [{ capacityTonnes: 20 }], trucks: [{ id: 'AB 101' }, { id: 'AB 102' }] },
    /taken as one truck/,
  ],
  [
    'a3-make-and-plate',
    { fleets: [{ id: 'КамАЗ' }], trucks: [{ id: 'Т1' }, { id: 'Т2' }] },
    /taken as one truck/,
  ],
  ['b1-amount-is-money', orderOf({ tonnes: 22.4 }), /not used.*"Amount"/],
  ['b4-volume', orderOf({ tonnes: 90 }), /"Объём" names no unit, and is taken as tonnes. If it is m³/],
  ['b6-kg-in-cell-format.xlsx', orderOf({ tonnes: 24.38 })],
  ['b7-tons-and-miles.csv', { distances: [legOf(16.09)] }, /"Tons" is taken as metric tonnes/],
  ['b8-grid-in-miles', { distances: [legOf(16.09), legOf(16.09)] }],
  ['b10-shift-in-hours', { fleets: [{ shiftMin: 600 }] }, /taken as 10 h/],
  [
    'b11-company-for-place.csv',
    { orders: [1, 2].map((each) => ({ from: `Карьер ${each}`, to: `Объект ${each}` })) },
    /not used/,
  ],
  [
    'b12-from-to-are-times.csv',
    orderOf({ from: 'Quarry', to: 'Site', deliverFrom: '08:00', deliverBy: '12:00' }),
    /holds times/,
  ],
  ['b13-pounds', orderOf({ tonnes: 19.958 }), /metric tonnes/],
  ['c1-filtered-row.xlsx', THREE_ORDERS, /row 3: It is hidden, and planned all the same/],
  ['c5-column-numbers-row.csv', orderOf({ tonnes: 120 }), /numbers the columns/],
  [
    'd1-window-in-one-cell',
    orderOf({ deliverFrom: '08:00', deliverBy: '12:00' }),
    /"8-12" is taken as the hours/,
  ],
  ['d4-date-time', orderOf({ deliverBy: '14:00' })],
  ['d6-hour-typed-in-template.xlsx', orderOf({ deliverBy: '14:00' })],
  ['d7-break-as-time-cell.xlsx', { fleets: [{ shiftMin: 600, breakMin: 45, breakAfterMin: 270 }] }],
  ['e1-chart-tab.xlsx', THREE_ORDERS],
  ['e2-1c-shared-strings.xlsx', THREE_ORDERS],
  ['e3-polish-1250.csv', orderOf({ from: 'Kopalnia Wałbrzych' })],
  ['f1-origin-lat.csv', BETWEEN_PLACES],
  ['f3-coordinates-in-one-cell', BETWEEN_PLACES],
  ['f4-coordinates-as-names.csv', BETWEEN_PLACES],
  ['f5-degrees-minutes', BETWEEN_PLACES],
  ['f8-loads', orderOf({ tonnes: 120 }), /A load is taken as 20 t/],
  ['f9-german.csv', { orders: [{ tonnes: 120.5 }], distances: [legOf(14.2)] }],
  [
    'f11-ticket-rows.csv',
    { orders: [{ id: '1001', tonnes: 47.9 }], distances: [legOf(10.3)] },
    /row 4 is passed over[^]*added up[^]*mean/,
  ],
  ['f12-russian-plan-headers', orderOf({ cargo: 'песок', tonnes: 100 })],
])('%s gives its day, and says what was assumed', async (name, day, said = /^/) => {
  const { request, warnings } = await read(name);
  expect(request).toMatchObject(day);
  expect(warnings.map(({ message }) => message).join('\n')).toMatch(said);
});

test.each([
  [
    'b5-weight-in-kg',
    /row 1, column C.*1,219 loads as tonnes, and 2 as kg/,
    { columns: { columns: { Weight: { unit: 'kg' } } } },
    24.38,
  ],
  ['c3-two-dates', /2026-12-21 and 2026-12-22.*--date/, { date: '2026-12-21' }, 120],
  [
    'd3-due-date-as-time',
    /row 2, column D.*can be a date, or the time 21:12/,
    { columns: { columns: { Срок: 'date' } } },
    120,
  ],
  ['f7-tonnage-matrix.csv', /tonnes to haul, or km/],
  ['b3-unit-column', /row 3, column C.*90 m³.*density/],
])('%s gets a question, which says how to answer', async (name, question, answer, tonnes) => {
  const { errors } = await read(name).catch((error) => error);
  expect(errors.map(({ place, message }) => `${place}: ${message}`)).toEqual([
    expect.stringMatching(question),
  ]);
  if (answer) expect((await read(name, answer)).request.orders).toMatchObject([{ tonnes }]);
});

test("the textbook's table is a transport problem of 4,150 tonne-km", async () => {
  const { request } = await read('f6-transport-table.csv');
  expect((await plan({ ...request, options: { method: 'textbook' } })).totals.loadedTonneKm).toBe(4150);
});
