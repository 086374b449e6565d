import { readFileSync } from 'node:fs';
import { clockToMinutes, withEdits } from '#contract';
import { optimal, order, plane, sum } from './support.js';

const dayOf = (name) => JSON.parse(readFileSync(new URL(`days/${name}.json`, import.meta.url), 'utf8'));
const planned = (day) => optimal({ ...day, options: { effort: 0.2, timeLimitSec: 30 } }, { threads: 1 });
const planOf = (name) => planned(dayOf(name));
const warningOf = (plan, code) => plan.warnings.find((warning) => warning.code === code)?.message;
const sourcesOf = ({ flows }) => flows.map(({ from }) => from);

describe('a timetable', () => {
  test('has the truck wait empty for a window, not under a hot load', async () => {
    const plan = await planOf('hot-load-waits');
    expect(plan.totals.cost).toBe(180);
    expect(plan.shifts[0].trips.at(-1).loadAt).toBeGreaterThanOrEqual(clockToMinutes('12:30'));
  });

  test('shares the work of one fleet evenly', async () => {
    const plan = await planOf('fair-shares');
    expect(plan.totals.cost).toBe(530);
    expect(plan.shifts.map(({ trips }) => trips.length).sort()).toEqual([5, 6]);
  });
});

describe('the choice of source', () => {
  test('passes over a pit that opens too late', async () => {
    const plan = await planOf('source-opens-late');
    expect([plan.totals.tonnes, sourcesOf(plan)]).toEqual([100, ['other']]);
  });

  test('adds a second pit where one loader cannot keep up', async () => {
    expect((await planOf('source-one-loader')).totals.tonnes).toBe(600);
  });

  test('takes a backhaul, and says what that saved', async () => {
    const { totals, lowerBound, comparison } = await planOf('source-backhaul');
    expect(totals.cost).toBe(340);
    expect(lowerBound).toBeLessThanOrEqual(340);
    expect(comparison.nearestSources.cost).toBeGreaterThanOrEqual(668);
  });

  test('stays with the nearest when it is told to', async () => {
    const day = dayOf('source-backhaul');
    expect((await planned({ ...day, rules: { ...day.rules, sourcing: 'nearest' } })).totals.cost).toBe(668);
  });

  test('fetches no sliver from a heap that is a little nearer', async () => {
    const plan = await planOf('source-sliver');
    expect([plan.totals.cost, plan.totals.trips, sourcesOf(plan)]).toEqual([300, 5, ['quarry']]);
  });

  test('gives no stock to a demand that no truck can reach', async () => {
    const { flows, totals } = await planOf('stock-to-unreachable');
    expect([flows.map(({ demand }) => demand), totals.tonnes]).toEqual([['late'], 60]);
  });
});

describe('advice', () => {
  test.each([
    ['six-customers-one-truck', 'link-limit', 'Raise maxLinks from 4 to 6.'],
    ['one-way-street', 'below-utilization', 'Lower minUtilization from 0.5 to 0.49.'],
    ['night-paving-after-midnight', 'outside-hours', 'as 25:00 to 28:00 for the coming night'],
    ['swapped-coordinates', 'shift-too-short', 'Swap lat and lon of site2.'],
    ['stock-to-unreachable', 'no-supply', 'No single change hauls it, but these do together'],
  ])('on %s is %s, and hauls all once it is followed', async (name, reason, words) => {
    const [entry] = (await planOf(name)).unassigned;
    expect(entry).toMatchObject({ reason, message: expect.stringContaining(words) });
    expect((await planned(withEdits(dayOf(name), entry.change))).status).toBe('complete');
  });

  test('on crowded bays hauls more, whichever piece of it is followed', async () => {
    const day = dayOf('crowded-bays');
    const planFor = (request) => optimal({ ...request, options: { effort: 0.6 } }, { threads: 1 });
    const tonnesOf = async (request) => (await planFor(request)).totals.tonnes;
    const plan = await planFor(day);
    const changes = new Map(
      plan.unassigned.flatMap(({ change }) => (change ? [[JSON.stringify(change), change]] : [])),
    );
    expect(changes.size).toBeGreaterThan(0);
    for (const change of changes.values())
      expect(await tonnesOf(withEdits(day, change))).toBeGreaterThan(plan.totals.tonnes);
  });

  const trade = (more, orders = [order('A>B', 10)]) => ({
    distances: plane({ D: [0, 0], A: [10, 0], B: [40, 0] }),
    orders,
    fleets: [{ id: 'own', depot: 'D', capacityTonnes: 10, speedKmh: 60, count: 1, end: '12:00' }],
    rules: { minUtilization: 0 },
    ...more,
  });
  const hired = { id: 'hired', depot: 'D', capacityTonnes: 10, count: 0 };
  const washed = [
    order('A>B', 10, { cargo: 'soil', deliverBy: '07:40' }),
    order('B>A', 10, { cargo: 'sand', deliverFrom: '10:00' }),
  ];

  test.each([
    [
      'a ride',
      trade({ cargoes: [{ id: 'cargo', maxRideMin: 20 }] }),
      'ride-too-long',
      'maxRideMin of cargo from 20 to 30',
    ],
    [
      'a closure',
      trade({
        points: [{ id: 'B', closed: [{ from: '07:00', to: '12:00' }] }],
        fleets: [{ ...trade().fleets[0], start: '00:00', shiftMin: 80, end: '12:00' }],
        orders: [order('A>B', 10, { deliverFrom: '08:00', deliverBy: '09:00' })],
      }),
      'outside-hours',
      'out of closed at B',
    ],
    [
      'a pace',
      trade({}, [order('A>B', 20, { deliverFrom: '07:40', tonnesPerHour: 20 })]),
      'fleet-exhausted',
      'paceSlackMin of A>B from 15 to 30',
    ],
    [
      'a list of fleets',
      trade({ points: [{ id: 'B', fleets: ['hired'] }], fleets: [...trade().fleets, hired] }),
      'fleet-exhausted',
      'Add own to the fleets of B',
    ],
    [
      'a changeover',
      trade({ changeovers: [{ after: 'soil', before: 'sand', minutes: null }] }, washed),
      'fleet-exhausted',
      'changeover from soil to sand',
    ],
    [
      'listed trucks',
      trade({ trucks: [{ id: 'T1', fleet: 'own' }] }, [order('A>B', 80)]),
      'fleet-exhausted',
      'list 1 more truck for fleet own',
    ],
  ])('names %s', async (_, day, reason, words) => {
    const plan = await planned(day);
    expect(plan.unassigned).toMatchObject([{ reason, message: expect.stringContaining(words) }]);
    expect((await planned(withEdits(day, plan.unassigned[0].change))).status).toBe('complete');
  });

  test('says what a default rule costs, and nothing of one that the request states', async () => {
    const day = dayOf('six-customers-one-truck');
    day.fleets[0].count = 2;
    const costOf = async (rules) =>
      warningOf(await optimal({ ...day, rules, options: { effort: 1 } }, { threads: 1 }), 'rule-cost');
    expect(await costOf(undefined)).toMatch(
      /^maxLinks is 4 by default\. .* costs 100 less .* with 1 truck fewer\.$/,
    );
    expect(await costOf({ maxLinks: 4 })).toBeUndefined();
  });
});

describe('a slip', () => {
  test.each([
    [
      'swapped-coordinates',
      'swapped-coordinates',
      /^site2 lies 4611 km .* and 2 km with its lat and lon swapped/,
    ],
    ['night-paving-after-midnight', 'window-before-start', /as 25:00 to 28:00/],
    ['odd-hours', 'night-work', /4 loads of any-time .* set closes at a, or give fleet tippers an end/],
    ['yard-hours', 'depot-hours', /bind only loading and unloading there\. The fleet's start and end bind/],
    [
      'tiny-remainder',
      'tiny-remainder',
      /^The last 0\.4 t of base take a truck of their own, and cost 180\./,
    ],
  ])('in %s gets the warning %s', async (name, code, words) => {
    expect(warningOf(await planOf(name), code)).toMatch(words);
  });

  test('is not seen in days that have none', async () => {
    const plans = await Promise.all(['fair-shares', 'hot-load-waits', 'source-sliver'].map(planOf));
    expect(plans.flatMap(({ warnings }) => warnings)).toEqual([]);
  });
});

test('the parts of the cost, and the shares of the jobs, each add up to the cost', async () => {
  const day = dayOf('source-backhaul');
  Object.assign(day.fleets[0], {
    costPerHour: 30,
    costPerTrip: 5,
    overtimeAfterMin: 120,
    overtimePerHour: 12,
  });
  for (const supply of day.supplies) supply.pricePerTonne = 2;
  const { costs, totals } = await planned(day);
  expect(Object.values(costs.parts).every((part) => part > 0)).toBe(true);
  expect(sum(Object.values(costs.parts))).toBeCloseTo(totals.cost, 2);
  expect(sum(costs.jobs, ({ perTonne, tonnes }) => perTonne * tonnes)).toBeCloseTo(totals.cost, 0);
});
