import * as ringhaul from 'ringhaul';
import { smallDay } from '../cli/support.js';

const { BadInputError, example, plan, validate } = ringhaul;

test('exports these names, and no others', () => {
  expect(Object.keys(ringhaul).sort().join(' ')).toBe(
    'BadInputError LIMITS check example explain plan readDay readReports replan requestJsonSchema summarize validate withEdits writeDay writePlan',
  );
});

test('plan reports its stages, and leaves the request as it was', async () => {
  const [day, stages] = [smallDay(), []];
  await plan(day, { onProgress: ({ stage }) => stages.push(stage) });
  expect(stages).toEqual(['transport', 'empty-runs', 'chains', 'checks']);
  expect(day).toEqual(smallDay());
});

test('plan validates its request', async () => {
  await expect(plan({ version: 1 })).rejects.toThrow(BadInputError);
});

describe('example days', () => {
  test.each([
    ['town', 200],
    ['city', 5_000],
    ['metro', 50_000],
  ])('%s is valid, has %d loads, and names and places every point', (size, loads) => {
    const { points, demands, orders, fleets } = validate(example(size));
    const truckload = (cargo) => fleets.find(({ cargoes }) => cargoes.includes(cargo)).capacityTonnes;
    expect(
      [...demands, ...orders].reduce((sum, { cargo, tonnes }) => sum + tonnes / truckload(cargo), 0),
    ).toBe(loads);
    expect(new Set(points.map(({ name }) => name)).size).toBe(points.length);
    expect(points.filter(({ lat }) => lat === undefined)).toEqual([]);
  });

  test('a seed gives one day, and another seed another', () => {
    expect(example('town', 2)).toEqual(example('town', 2));
    expect(example('town', 2)).not.toEqual(example('town', 3));
  });

  test('are hauled whole', async () => {
    for (const day of [example('city'), ...Array.from({ length: 20 }, (_, seed) => example('town', seed))])
      expect((await plan({ ...day, options: { method: 'textbook' } })).unassigned).toEqual([]);
  });
});
