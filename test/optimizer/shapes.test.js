import { circle, leftBehind, legs, optimal, order, plane } from '../planning/support.js';

const truck = (more) => ({ id: 'truck', depot: 'D', capacityTonnes: 10, ...more });
const plan = (fields) => optimal({ options: { effort: 0.3 }, ...fields }, { threads: 1 });
const line = plane({ D: [0, 0], A: [1, 0], B: [11, 0], C: [6, 0] });
const tonnesOf = ({ shifts }) =>
  shifts.flatMap(({ trips }) => trips.map(({ tonnes }) => tonnes)).sort((a, b) => a - b);

test('one load is proven best at once', async () => {
  const made = await plan({ distances: line, orders: [order('A>B', 10)], fleets: [truck()] });
  expect(made.totals).toMatchObject({ trucks: 1, cost: 122 });
  expect(made.lowerBound).toBeCloseTo(122, 3);
  expect(made.stoppedBy).toBe('bound-met');
});

test('one truck hauls the higher priority first, and fills up with the rest', async () => {
  const made = await plan({
    distances: line,
    orders: [order('A>C', 200), order('A>B', 30, { priority: 1 })],
    fleets: [truck({ count: 1, speedKmh: 60, shiftMin: 92 })],
    rules: { minUtilization: 0 },
  });
  // Three long turns take 60 minutes, the depot 2, and each short turn 10.
  expect(leftBehind(made)).toEqual({ 'A>C': [170, 'fleet-exhausted'] });
});

test('with no distance and no handling time, one truck does it all', async () => {
  const made = await plan({
    distances: plane({ D: [0, 0], A: [0, 0], B: [0, 0] }),
    orders: [order('A>B', 200), order('B>A', 100), order('A>A', 50)],
    fleets: [truck()],
  });
  expect(made.totals).toMatchObject({ trucks: 1, trips: 35, cost: 100 });
  expect(made.lowerBound).toBeCloseTo(100, 3);
});

test('two loads that have a road only together share a shift', async () => {
  const oneWay = { 'D>A': 1, 'A>B': 10, 'B>C': 1, 'C>E': 10, 'E>D': 1, 'B>D': null, 'D>C': null };
  const made = await plan({
    distances: legs(oneWay),
    orders: [order('A>B', 10), order('C>E', 10)],
    fleets: [truck()],
    rules: { minUtilization: 0 },
  });
  expect(made.status).toBe('complete');
  expect(made.totals).toMatchObject({ trucks: 1, cost: 123 });
});

test('tonnes that leave a part load take one more trip, to the kilogram', async () => {
  const made = await plan({ distances: line, orders: [order('A>B', 20.001)], fleets: [truck()] });
  expect(tonnesOf(made)).toEqual([0.001, 10, 10]);
});

test('a flow is split over truck sizes where that is cheapest', async () => {
  const oneTrip = { speedKmh: 60, shiftMin: 25 };
  const made = await plan({
    distances: line,
    orders: [order('A>B', 48)],
    fleets: [
      truck({ id: 'small', capacityTonnes: 20, ...oneTrip }),
      truck({ id: 'large', capacityTonnes: 28, costPerShift: 120, ...oneTrip }),
    ],
  });
  expect(tonnesOf(made)).toEqual([20, 28]);
  expect(made.totals.cost).toBe(264);
});

test('a short shift goes to the truck that is truly cheapest, also where that takes more trips', async () => {
  const made = await plan({
    distances: plane({ D: [0, 0], E: [0, 1] }),
    orders: [order('D>D', 20)],
    fleets: [truck(), truck({ id: 'van', depot: 'E', capacityTonnes: 5, costPerShift: 60, costPerKm: 10 })],
  });
  expect(made.totals).toMatchObject({ trips: 4, cost: 80 });
});

test('hundreds of trips fit in one shift', async () => {
  const made = await plan({
    distances: plane({ D: [0, 0], A: [0, 0.1], B: [0.2, 0.1], C: [0.2, 0.2] }),
    orders: [order('A>B', 2000), order('C>A', 2000)],
    fleets: [truck()],
  });
  expect(made.totals).toMatchObject({ trucks: 1, trips: 400 });
  expect(made.totals.cost).toBeLessThan(1.01 * made.lowerBound);
});

describe('a floor that no ring reaches', () => {
  const { distances, orders } = circle(3);
  const fleets = [truck({ depot: orders[0].from })];

  test('sends every load on a pendulum', async () => {
    const made = await plan({ distances, orders, fleets, rules: { minUtilization: 0.999 } });
    expect(made.routes.map(({ kind }) => kind)).toEqual(['pendulum', 'pendulum', 'pendulum']);
  });

  test('leaves all behind where pendulums are not exempt', async () => {
    const made = await plan({
      distances,
      orders,
      fleets,
      rules: { minUtilization: 0.999, belowUtilization: 'unassigned' },
    });
    expect(made.unassigned.map(({ reason }) => reason)).toEqual(Array(3).fill('below-utilization'));
    expect(made).toMatchObject({ shifts: [], lowerBound: 0 });
  });
});

test('a day that no fleet can serve ends with nothing to search', async () => {
  const made = await plan({
    distances: line,
    orders: [order('A>B', 10)],
    fleets: [truck({ cargoes: ['slabs'] })],
  });
  expect(leftBehind(made)).toEqual({ 'A>B': [10, 'no-compatible-fleet'] });
});
