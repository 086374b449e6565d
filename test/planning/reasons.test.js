import { leftBehind, legs, order, textbook } from './support.js';

const fleet = (more) => ({ id: 'tipper', depot: 'D', capacityTonnes: 20, speedKmh: 60, ...more });

/** An easy order, and an awkward one from A to B that is 10 minutes from the depot and 30 long. */
const dayWith = ({ awkward, roads, trucks, ...more }) => ({
  distances: legs({ 'D>X': 5, 'D>A': 10, 'A>B': 30, 'B>D': 20, ...roads }),
  cargoes: [{ id: 'sand', loadMin: 10, unloadMin: 5 }],
  orders: [order('D>X', 20), order('A>B', 40, { cargo: 'sand', ...awkward })],
  fleets: [fleet(trucks)],
  ...more,
});

test.each([
  ['no-road', 'no road from A to B', { roads: { 'A>B': null } }],
  ['no-road', 'Give a distance for B → D', { roads: { 'B>D': null } }],
  ['no-compatible-fleet', 'No fleet may carry sand', { trucks: { cargoes: ['cargo'] } }],
  ['shift-too-short', 'Raise the shiftMin of fleet tipper from 60 to 75', { trucks: { shiftMin: 60 } }],
  ['shift-too-short', 'Move the end of fleet tipper from 08:00 to 08:15', { trucks: { end: '08:00' } }],
  ['shift-too-short', 'from 90 to 105', { trucks: { shiftMin: 90, breakMin: 30, breakAfterMin: 60 } }],
  [
    'fleet-exhausted',
    'Raise the count of fleet spare from 0 to 1',
    { fleets: [fleet({ cargoes: ['cargo'] }), fleet({ id: 'spare', count: 0 })] },
  ],
  [
    'outside-hours',
    'A closes at 07:15, and the first truck cannot finish loading there before 07:20',
    { points: [{ id: 'A', closes: '07:15' }] },
  ],
  [
    'outside-hours',
    'B closes at 07:50, and the first truck cannot finish unloading there before 07:55',
    { points: [{ id: 'B', closes: '07:50' }] },
  ],
  ['outside-hours', 'Move the deliverBy of A>B from 07:30 to 07:50', { awkward: { deliverBy: '07:30' } }],
  [
    'outside-hours',
    'Move the deliverBy of A>B from 09:30 to 09:40',
    { awkward: { deliverBy: '09:30' }, points: [{ id: 'A', opens: '09:00' }] },
  ],
  [
    'outside-hours',
    'back from B before 12:25 (deliverFrom at B is 12:00)',
    { awkward: { deliverFrom: '12:00' }, trucks: { end: '12:10' } },
  ],
  [
    'outside-hours',
    'A closes at 08:00 and B opens at 20:00',
    {
      points: [
        { id: 'A', closes: '08:00' },
        { id: 'B', opens: '20:00' },
      ],
    },
  ],
  ['outside-hours', 'The work at A takes 10 min', { trucks: { breakMin: 1, breakAfterMin: 8 } }],
])('an awkward order costs only itself, as %s: "%s"', async (reason, words, changes) => {
  const plan = await textbook(dayWith(changes));
  expect(leftBehind(plan)).toEqual({ 'A>B': [40, reason] });
  expect(plan.unassigned[0].message).toContain(words);
  expect(plan).toMatchObject({ status: 'partial', totals: { tonnes: 20 } });
});

test('a fleet that is all out is named, with the count that hauls all', async () => {
  const plan = await textbook(dayWith({ awkward: { tonnes: 100 }, trucks: { count: 2, shiftMin: 75 } }));
  expect(plan.unassigned.map(({ reason }) => reason)).toContain('fleet-exhausted');
  expect(plan.unassigned.at(-1).message).toMatch(
    /^None of the 2 trucks of fleet tipper has room for it. Raise the count of fleet tipper from 2 to 6./,
  );
});

describe('full bays', () => {
  test('are named with their visits, and with both ways out', async () => {
    const points = [
      { id: 'A', bays: 1, opens: '08:00', closes: '16:00' },
      { id: 'B', bays: 3 },
    ];
    const plan = await textbook(dayWith({ points, awkward: { tonnes: 1200 } }));
    expect(leftBehind(plan)).toEqual({ 'A>B': [240, 'outside-hours'] });
    expect(plan.unassigned[0].message).toBe(
      'Whenever a truck could drive it, a bay is taken: A has 1 bay, booked for 48 visits of 480 min in all. Move the closes of A from 16:00 to 18:00. That hauls all its 240 t. Or raise the bays of A from 1 to 2.',
    );
  });

  test('name the delivery window when that is the limit', async () => {
    const awkward = { tonnes: 200, deliverFrom: '09:00', deliverBy: '09:10' };
    const plan = await textbook(
      dayWith({
        points: [
          { id: 'A', bays: 1 },
          { id: 'B', bays: 1 },
        ],
        awkward,
      }),
    );
    expect(plan.unassigned[0].message).toContain('Move the deliverBy of A>B from 09:10 to');
  });

  test('are not blamed when only a fleet with no trucks is early enough', async () => {
    const fleets = [fleet(), fleet({ id: 'early', start: '05:00', count: 0 })];
    const plan = await textbook(dayWith({ points: [{ id: 'B', bays: 1, closes: '07:00' }], fleets }));
    expect(leftBehind(plan)).toEqual({ 'A>B': [40, 'fleet-exhausted'] });
  });
});

test('with no fleets, a load that no turn can close has no road', async () => {
  const plan = await textbook(dayWith({ fleets: [], roads: { 'B>A': null } }));
  expect(leftBehind(plan)).toEqual({ 'A>B': [40, 'no-road'] });
  expect(plan.unassigned[0].message).toContain('Give the leg B → A a distance');
});

describe('warnings', () => {
  const warningsOf = async (fields) =>
    Object.fromEntries((await textbook(fields)).warnings.map(({ code, message }) => [code, message]));

  test('name unknown legs, but not those that are known to have no road', async () => {
    expect(await warningsOf(dayWith({}))).toEqual({
      'unknown-legs': expect.stringContaining('1 leg (X → A)'),
    });
    expect(await warningsOf(dayWith({ roads: { 'X>A': null } }))).toEqual({});
  });

  test('name the driven legs that are estimated from coordinates', async () => {
    const points = [
      { id: 'A', lat: 52, lon: 13 },
      { id: 'B', lat: 52.1, lon: 13 },
    ];
    const orders = [order('A>B', 1)];
    expect(await warningsOf({ points, orders })).toEqual({
      'estimated-distances': expect.stringContaining('2 legs (A → B, B → A)'),
    });
    expect(await warningsOf({ points, orders, distances: legs({ 'A>B': 12 }) })).toEqual({});
  });

  test('say that hours do not bind a day with no fleets', async () => {
    expect(await warningsOf(dayWith({ fleets: [], awkward: { deliverBy: '09:00' } }))).toHaveProperty(
      'no-timetable',
    );
  });
});
