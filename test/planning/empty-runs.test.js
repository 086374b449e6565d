import fc from 'fast-check';
import { chained, kmOf, lane, legs, order, permutations, plane, sum } from './support.js';

const distances = plane({ D: [0, 0], A: [1, 0], B: [9, 0], C: [9, 1], E: [1, 1] });
const fleet = (id, capacityTonnes, more) => ({ id, depot: 'D', capacityTonnes, ...more });

async function loadedRuns(fields) {
  const { results } = await chained({ distances, ...fields });
  const { flows } = results.transport;
  return Object.fromEntries(
    results['empty-runs'].loadedRuns.map(({ flow, group, amount }) => [flows[flow].id, [group, amount]]),
  );
}

test('with no fleets there is one group, in tonnes', async () => {
  const orders = [order('A>B', 12.345, { cargo: 'sand' }), order('C>E', 7, { cargo: 'slabs' })];
  expect(await loadedRuns({ orders })).toEqual({ 'A>B': ['all', 12.345], 'C>E': ['all', 7] });
});

test('with fleets, loads count in whole trips at their load factor', async () => {
  const runs = await loadedRuns({
    cargoes: [{ id: 'chips', loadFactor: 0.7 }],
    orders: [order('A>B', 42, { cargo: 'chips' }), order('C>E', 42.001, { cargo: 'chips' })],
    fleets: [fleet('f', 20)],
  });
  expect(runs).toEqual({ 'A>B': ['20 t: chips', 3], 'C>E': ['20 t: chips', 4] });
});

describe('a flow gets its group', () => {
  const orders = [
    order('A>B', 200, { cargo: 'sand' }),
    order('C>E', 20, { cargo: 'soil' }),
    order('E>C', 20, { cargo: 'asphalt' }),
  ];
  const heated = fleet('heated', 20, { cargoes: ['sand', 'asphalt'], costPerKm: 1.1 });
  const groupsWith = async (tipper) => {
    const runs = await loadedRuns({
      orders,
      fleets: [heated, fleet('tipper', 20, { cargoes: ['sand', 'soil'], ...tipper })],
    });
    return orders.map(({ id }) => runs[id][0]);
  };

  test('from the cheapest type that may carry it, so asphalt never joins soil', async () => {
    expect(await groupsWith({})).toEqual(['20 t: sand, soil', '20 t: sand, soil', '20 t: sand, asphalt']);
  });

  test.each([
    ['no working time left', { count: 1, shiftMin: 120 }],
    ['no trucks', { count: 0 }],
    ['too short a shift', { shiftMin: 10 }],
  ])('from the next type when the cheapest has %s', async (_, tipper) => {
    expect(await groupsWith(tipper)).toEqual([
      '20 t: sand, asphalt',
      '20 t: sand, soil',
      '20 t: sand, asphalt',
    ]);
  });
});

test('loads that no empty run can close are left out, with a warning', async () => {
  const { results } = await chained({
    distances: legs({ 'A>B': 5, 'B>A': null, 'C>E': 5, 'B>C': 1, 'E>A': 1 }),
    orders: [order('A>B', 30), order('C>E', 10)],
  });
  const { loadedRuns, emptyRuns, warnings } = results['empty-runs'];
  expect(loadedRuns.map(({ amount }) => amount)).toEqual([10, 10]);
  expect(emptyRuns.map((run) => [lane(run), run.amount])).toEqual([
    ['B>C', 10],
    ['E>A', 10],
  ]);
  expect(warnings).toEqual([{ code: 'unchained-loads', message: expect.stringContaining('A>B') }]);
});

test('on tiny days the runs are the least of every way to send the trucks on', async () => {
  const links = [0, 1, 2, 3, 4, 5, 6];
  const row = fc.tuple(...links.map(() => fc.nat(99)));
  const ways = [...permutations(links)];
  const property = fc.asyncProperty(fc.tuple(...links.map(() => row)), async (km) => {
    const { day, results } = await chained({
      distances: [{ from: links.map((link) => `B${link}`), to: links.map((link) => `A${link}`), km }],
      orders: links.map((link) => order(`A${link}>B${link}`, 1)),
    });
    const least = Math.min(...ways.map((way) => sum(links, (link) => km[link][way[link]])));
    expect(sum(results['empty-runs'].emptyRuns, (run) => run.amount * kmOf(day, run))).toBe(least);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});
