import fc from 'fast-check';
import { splitTurn } from '#planning/textbook/repair/split-turn';
import { circle, lane, leftBehind, legs, order, plane, sum, textbook } from './support.js';

const lanesOf = ({ routes }) => routes.map(({ links }) => links.map(lane).sort().join(' ')).sort();

test('a ring over the link limit is split, and the plan records what that cost', async () => {
  const { workings, routes, totals, comparison } = await textbook({ ...circle(6), rules: { maxLinks: 4 } });
  expect(workings.chains.map(({ links }) => links.length)).toEqual([6]);
  expect(workings.repairs).toMatchObject([{ chain: 0, failed: ['links'] }]);
  const [{ into, addedKm }] = workings.repairs;
  expect(into.map((links) => links.map(lane))).toEqual(routes.map(({ links }) => links.map(lane)));
  expect(addedKm).toBeGreaterThan(0);
  expect(addedKm).toBeCloseTo(totals.emptyTonneKm - comparison.leastEmptyKm, 4);
});

test('a ring that is longer than a shift is split into turns that fit', async () => {
  const fleets = [{ id: 'f', depot: 'D', capacityTonnes: 20, speedKmh: 60, shiftMin: 110 }];
  const { status, workings, shifts } = await textbook({ ...circle(4), fleets });
  expect(status).toBe('complete');
  expect(workings.repairs).toMatchObject([{ failed: ['shift'] }]);
  expect(shifts.map(({ trips }) => trips.length)).toEqual([2, 2]);
});

test('a split adds the fewest km of all the ways to cut the turn', () => {
  const flows = [0, 1, 2, 3, 4, 5, 6];
  const table = fc.tuple(...flows.map(() => fc.tuple(...flows.map(() => fc.nat(50)))));
  const property = fc.property(table, fc.integer({ min: 1, max: 6 }), (km, maxLinks) => {
    const emptyKm = (turn) => sum(turn.map((flow, link) => km[flow][turn[(link + 1) % turn.length]]));
    const passes = (piece) => piece.length === 1 || emptyKm(piece) % 3 > 0;
    const totals = [];
    for (let chosen = 1; chosen < 2 ** flows.length; chosen++) {
      const cuts = flows.filter((link) => (chosen >> link) & 1);
      const pieces = cuts.map((cut, place) =>
        [...flows, ...flows].slice(cut, cuts[place + 1] ?? cuts[0] + flows.length),
      );
      if (pieces.every((piece) => piece.length <= maxLinks && passes(piece)))
        totals.push(sum(pieces, emptyKm));
    }
    const split = splitTurn(flows, {
      maxLinks,
      passes,
      gapKm: (from, to) => km[from][to],
      weightOf: () => 1,
    });
    expect(split.pieces.flat().sort()).toEqual(flows);
    expect(sum(split.pieces, emptyKm)).toBe(Math.min(...totals));
    expect(split.addedKm).toBe(Math.min(...totals) - emptyKm(flows));
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});

describe.each([
  ['no fleets', {}],
  ['fleets', { fleets: [{ id: 'f', depot: 'A', capacityTonnes: 20, shiftMin: 100 }] }],
])('the utilization floor, with %s', (_, trucks) => {
  // As a ring the two loads are 20 / 28 loaded.
  const ring = (more) => ({
    distances: plane({ A: [0, 0], B: [10, 0], C: [10, 4], E: [0, 4] }),
    orders: [order('A>B', 20, { cargo: 'sand' }), order('C>E', 20, { cargo: 'soil' })],
    ...trucks,
    ...more,
  });

  test('keeps a ring that reaches it', async () => {
    const plan = await textbook(ring({ rules: { minUtilization: 0.7 } }));
    expect(lanesOf(plan)).toEqual(['A>B C>E']);
    expect(plan.workings.repairs).toEqual([]);
  });

  test("is the highest of the ring's cargoes, and sends a ring below it out and back", async () => {
    const plan = await textbook(ring({ cargoes: [{ id: 'soil', minUtilization: 0.8 }] }));
    expect(lanesOf(plan)).toEqual(['A>B', 'C>E']);
    expect(plan.workings.repairs).toMatchObject([{ failed: ['utilization'] }]);
    expect(plan.status).toBe('complete');
  });

  test('leaves only the load that misses it behind, when pendulums are not exempt', async () => {
    const cargoes = [{ id: 'soil', minUtilization: 0.8 }];
    const plan = await textbook(ring({ cargoes, rules: { belowUtilization: 'unassigned' } }));
    expect(leftBehind(plan)).toEqual({ 'C>E': [20, 'below-utilization'] });
    expect(plan.unassigned[0].message).toMatch(/50% loaded.*80% for soil/);
  });

  test('gives the only return load to the higher priority', async () => {
    const plan = await textbook({
      distances: plane({ A: [0, 0], B: [10, 0], C: [0, 1], E: [10, 1] }),
      orders: [order('A>B', 20), order('B>A', 20), order('C>E', 20, { priority: 1 })],
      rules: { maxLinks: 2, minUtilization: 0.9, belowUtilization: 'unassigned' },
      ...trucks,
    });
    expect(leftBehind(plan)).toEqual({ 'A>B': [20, 'below-utilization'] });
  });
});

test('a load that its own chain cannot carry joins a ring with utilization to spare', async () => {
  const plan = await textbook({
    distances: plane({ A: [0, 0], B: [30, 0], C: [-1, 0], E: [-3, 0] }),
    orders: [order('A>B', 20), order('B>A', 20), order('C>E', 20)],
    rules: { minUtilization: 0.8, belowUtilization: 'unassigned' },
  });
  expect(lanesOf(plan)).toEqual(['A>B B>A C>E']);
});

test('loads of different groups pair up on a truck that carries both', async () => {
  const plan = await textbook({
    distances: legs({ 'A>B': 10 }),
    orders: [order('A>B', 40, { cargo: 'sand' }), order('B>A', 40, { cargo: 'soil' })],
    fleets: [
      { id: 'sand-only', depot: 'A', capacityTonnes: 20, cargoes: ['sand'], costPerKm: 0.5 },
      { id: 'both', depot: 'A', capacityTonnes: 20 },
    ],
    rules: { minUtilization: 0.9, belowUtilization: 'unassigned' },
  });
  expect(new Set(plan.workings.chains.map(({ group }) => group)).size).toBe(2);
  expect(plan).toMatchObject({ status: 'complete', shifts: [{ fleet: 'both' }] });
});

test('flows that share a lane are each hauled under their own cargo', async () => {
  const { routes } = await textbook({
    distances: legs({ 'A>B': 10 }),
    orders: [
      order('A>B', 5, { cargo: 'sand' }),
      order('A>B', 7, { id: 'more', cargo: 'soil' }),
      order('B>A', 12),
    ],
  });
  const byCargoes = routes.map(({ links, intensity }) => [
    links
      .map(({ cargo }) => cargo)
      .sort()
      .join(),
    intensity,
  ]);
  expect(byCargoes).toEqual([
    ['cargo,sand', 5],
    ['cargo,soil', 7],
  ]);
});
