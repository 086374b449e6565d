import { exampleDay, planDay } from '#planning';
import { lane, leftBehind, legs, order, plane, sum, textbook } from './support.js';

const fleet = (id, depot, more) => ({ id, depot, capacityTonnes: 20, speedKmh: 60, ...more });
const totalKm = ({ totals }) => totals.loadedKm + totals.emptyKm + totals.zeroKm;
const tripsOf = ({ shifts }) => shifts.flatMap(({ trips }) => trips);

test('500 t take 39 turns on three trucks, which share them evenly (tracetransport.ru, hons-1010-3, route 6)', async () => {
  const plan = await textbook({
    distances: legs({ 'A>B': 9, 'D>A': 11, 'D>B': 2 }),
    cargoes: [{ id: 'cargo', loadMin: 2.73, unloadMin: 2.73 }],
    orders: [order('A>B', 500)],
    fleets: [fleet('f', 'D', { capacityTonnes: 13, speedKmh: 30, shiftMin: 600 })],
  });
  expect(plan.shifts.map(({ trips }) => trips.length)).toEqual([13, 13, 13]);
  expect(totalKm(plan)).toBe(714);
  expect(tripsOf(plan).filter(({ tonnes }) => tonnes !== 13)).toMatchObject([{ tonnes: 6 }]);
  expect(plan.routes).toMatchObject([
    { kind: 'pendulum', links: [{ from: 'A', to: 'B' }], utilization: 0.5 },
  ]);
});

test('leftover pendulums share a truck, which ends at the best last point (kampus.ai, problem 54479)', async () => {
  const plan = await textbook({
    distances: legs({ 'A>B1': 12.5, 'A>B2': 10, 'D>A': 16, 'D>B1': 7.5, 'D>B2': 6 }),
    orders: [order('A>B1', 2), order('A>B2', 2)],
    fleets: [fleet('f', 'D', { capacityTonnes: 1 })],
  });
  expect([plan.totals.trucks, totalKm(plan), tripsOf(plan).at(-1).flow]).toEqual([1, 101, 'A>B1']);
  expect(plan.routes[0].links).toHaveLength(4);
});

test("trucks take the depot and starting link of least zero run, within each fleet's count", async () => {
  const plan = await textbook({
    distances: plane({ A: [0, 0], B: [30, 0], near: [31, 0], far: [-5, 0] }),
    orders: [order('A>B', 80), order('B>A', 80)],
    fleets: [fleet('far', 'far', { shiftMin: 135 }), fleet('near', 'near', { shiftMin: 135, count: 1 })],
  });
  expect(plan.shifts.map((shift) => [shift.fleet, shift.trips[0].flow, shift.zeroKm])).toEqual([
    ['far', 'A>B', 10],
    ['near', 'B>A', 2],
  ]);
  expect(plan.routes.map(({ links }) => links.map(lane))).toEqual([['A>B', 'B>A']]);
});

describe('when trucks are short', () => {
  test('a high priority rides, though it is the worse load', async () => {
    const plan = await textbook({
      distances: plane({ A: [0, 0], B: [5, 0], C: [0, 25] }),
      orders: [order('A>B', 200), order('A>C', 40, { priority: 1 })],
      fleets: [fleet('f', 'A', { count: 1, shiftMin: 120 })],
    });
    expect(leftBehind(plan)).toEqual({ 'A>B': [160, 'fleet-exhausted'] });
  });

  test('a low priority gives up its place in a ring', async () => {
    const plan = await textbook({
      distances: legs({ 'A>B': 10 }),
      cargoes: [{ id: 'slow', loadMin: 40 }],
      orders: [order('A>B', 120, { priority: -1 }), order('B>A', 120, { cargo: 'slow', priority: -2 })],
      fleets: [fleet('f', 'A', { count: 1, shiftMin: 120 })],
    });
    expect(leftBehind(plan)).toEqual({ 'B>A': [120, 'fleet-exhausted'] });
  });

  test('another size of truck takes what the group leaves, with no token load', async () => {
    const plan = await textbook({
      distances: legs({ 'A>B': 30 }),
      orders: [order('A>B', 100)],
      fleets: [
        fleet('big', 'A', { capacityTonnes: 30, count: 1, shiftMin: 120 }),
        fleet('small', 'A', { count: 1, shiftMin: 120 }),
      ],
    });
    expect(tripsOf(plan).map(({ tonnes }) => tonnes)).toEqual([30, 30, 20, 20]);
  });
});

test('a load with no road back is driven from and to the depot, one trip for each truck', async () => {
  const plan = await textbook({
    distances: legs({ 'A>B': 10, 'B>A': null, 'D>A': 3, 'B>D': 4 }),
    orders: [order('A>B', 50)],
    fleets: [fleet('f', 'D')],
  });
  expect(plan).toMatchObject({
    status: 'complete',
    totals: { trucks: 3, emptyKm: 0 },
    workings: { chains: [] },
  });
  expect(plan.shifts.map(({ utilization }) => utilization)).toEqual([0, 0, 0]);
});

test('a thousand trips of no length fit in one shift', async () => {
  const plan = await textbook({
    orders: [order('A>A', 20_000.001)],
    points: [{ id: 'A' }],
    fleets: [fleet('f', 'A')],
  });
  expect(plan.totals).toMatchObject({ trucks: 1, trips: 1001, tonnes: 20_000.001, cost: 100 });
  expect(sum(tripsOf(plan), ({ tonnes }) => tonnes)).toBeCloseTo(20_000.001, 6);
});

test('departures are staggered at a single bay, and the plan says how busy it is', async () => {
  const plan = await textbook({
    points: [
      { id: 'A', bays: 1, opens: '07:00', closes: '09:00' },
      { id: 'B', bays: 2 },
    ],
    distances: legs({ 'A>B': 50 }),
    cargoes: [{ id: 'cargo', loadMin: 20, unloadMin: 10 }],
    orders: [order('A>B', 60)],
    fleets: [fleet('f', 'A', { shiftMin: 200 })],
  });
  expect(plan.shifts.map(({ leaveAt, waitMin }) => [leaveAt, waitMin])).toEqual([
    [420, 0],
    [440, 0],
    [460, 0],
  ]);
  expect(plan.bays).toEqual([
    { point: 'A', bays: 1, visits: 3, busyMin: 60, busyShare: 0.5, waitMin: 0 },
    { point: 'B', bays: 2, visits: 3, busyMin: 30, busyShare: 0.3, waitMin: 0 },
  ]);
});

test('a wait that no departure avoids is counted for the shift and for the point', async () => {
  const plan = await textbook({
    points: [
      { id: 'A', closes: '07:00' },
      { id: 'B', bays: 1, opens: '08:00' },
    ],
    distances: legs({ 'A>B': 20 }),
    orders: [order('A>B', 20)],
    fleets: [fleet('f', 'A')],
  });
  expect([plan.shifts[0].waitMin, plan.bays[0].waitMin]).toEqual([40, 40]);
});

test('the comparison sends the same loads out and back', async () => {
  const { totals, comparison } = await textbook({
    distances: legs({ 'A>B': 10 }),
    orders: [order('A>B', 60), order('B>A', 60)],
    fleets: [fleet('f', 'A')],
  });
  expect(totals).toMatchObject({ trucks: 1, emptyKm: 0, cost: 160 });
  expect(comparison).toEqual({
    outAndBack: { trucks: 2, tonnes: 120, emptyKm: 40, cost: 320 },
    leastEmptyKm: 0,
  });
});

test.each([1, 2, 3])('example town %i is hauled whole, for less than out and back', async (seed) => {
  const plan = await planDay({ ...exampleDay('town', seed), options: { method: 'textbook' } });
  expect(plan.status).toBe('complete');
  expect(plan.totals.cost).toBeLessThan(plan.comparison.outAndBack.cost);
});
