import fc from 'fast-check';
import { loadHighs } from '#planning/lp/highs';
import { Random } from '#planning/model/random';
import { Searcher } from '#planning/search/pool/searcher';
import { optimizeRoutes } from '#planning/search/routes/optimize-routes';
import { Setting } from '#planning/setup/setting';
import { planTextbook } from '#planning/textbook/plan-textbook';
import {
  chained,
  circle,
  optimal,
  order,
  permutations,
  plane,
  sum,
  textbook,
  throughJson,
} from './support.js';

const POINTS = ['P0', 'P1', 'P2', 'P3', 'P4', 'P5'];
const fields = (model) => fc.record(model, { noNullPrototype: true });
const eachPoint = (arbitrary) => fc.tuple(...POINTS.map(() => arbitrary));

const tinyDay = fields({
  distances: eachPoint(eachPoint(fc.option(fc.nat(40), { freq: 8 }))).map((km) => [
    { from: POINTS, to: POINTS, km },
  ]),
  cargoes: fc.constantFrom(0, 0.6, 0.8).map((minUtilization) => [{ id: 'fussy', minUtilization }]),
  orders: fc.array(
    fields({
      from: fc.constantFrom(...POINTS),
      to: fc.constantFrom(...POINTS),
      cargo: fc.constantFrom('plain', 'fussy'),
      tonnes: fc.integer({ min: 1, max: 9 }),
      priority: fc.nat(1),
    }),
    { minLength: 3, maxLength: 6, size: 'max' },
  ),
  rules: fields({
    maxLinks: fc.constantFrom(1, 2, 3, null),
    minUtilization: fc.constantFrom(0, 0.5, 0.7),
    belowUtilization: fc.constantFrom('pendulum', 'unassigned'),
  }),
});

/** Every legal route of a tiny day, straight from the contract's rules. */
function allRoutes({ distances: [table], cargoes: [fussy], orders, rules }) {
  const km = (from, to) => table.km[POINTS.indexOf(from)][POINTS.indexOf(to)] ?? Infinity;
  const routes = [];
  for (let chosen = 1; chosen < 2 ** orders.length; chosen++) {
    const [first, ...others] = orders.filter((_, index) => (chosen >> index) & 1);
    for (const rest of permutations(others)) {
      const links = [first, ...rest];
      const loaded = sum(links, ({ from, to }) => km(from, to));
      const empty = sum(links.map(({ to }, link) => km(to, links[(link + 1) % links.length].from)));
      const floor = Math.max(...links.map(({ cargo }) => (cargo === 'fussy' ? fussy : rules).minUtilization));
      const exempt = links.length === 1 && rules.belowUtilization === 'pendulum';
      const legal =
        loaded + empty < Infinity &&
        links.length <= (rules.maxLinks ?? Infinity) &&
        new Set(links.map(({ from, to }) => from + to)).size === links.length &&
        (exempt || loaded >= floor * (loaded + empty) - 1e-9);
      if (legal) routes.push({ links, empty });
    }
  }
  return routes;
}

/** The most tonnes of priority 1, then of priority 0, then the least empty tonne-km, over all routes at once. */
async function bestOfAllRoutes(day) {
  const routes = allRoutes(day);
  const highs = await loadHighs();
  const terms = (weight) =>
    ['0 none', ...routes.map((route, index) => `${weight(route)} r${index}`)].join(' + ');
  const rows = day.orders.map(
    (flow) => `${terms(({ links }) => Number(links.includes(flow)))} <= ${flow.tonnes}`,
  );
  const solve = (sense, aim) =>
    highs.solve(`${sense}\n${aim}\nSubject To\n${rows.join('\n')}\nEnd`, { output_flag: false })
      .ObjectiveValue;
  const tonnes = [1, 0].map((level) => {
    const aim = terms(({ links }) => links.filter(({ priority }) => priority === level).length);
    const most = solve('Maximize', aim);
    rows.push(`${aim} >= ${most - 1e-9}`);
    return most;
  });
  return {
    tonnes,
    emptyTonneKm: solve(
      'Minimize',
      terms(({ empty }) => empty),
    ),
  };
}

test('on tiny days the plan and its bound both meet the best of all routes', async () => {
  let beatTextbook = 0;
  const property = fc.asyncProperty(tinyDay, async (day) => {
    const [plan, best] = [await optimal({ ...day, options: { effort: 5 } }), await bestOfAllRoutes(day)];
    const leftOf = (index) =>
      sum(plan.unassigned, ({ flow, tonnes }) => (flow === `order-${index + 1}` ? tonnes : 0));
    [1, 0].forEach((level, place) => {
      const hauled = day.orders.map(({ priority, tonnes }, index) =>
        priority === level ? tonnes - leftOf(index) : 0,
      );
      expect(sum(hauled)).toBeCloseTo(best.tonnes[place], 4);
    });
    expect(plan.totals.emptyTonneKm).toBeCloseTo(best.emptyTonneKm, 3);
    expect(plan.lowerBound).toBeCloseTo(best.emptyTonneKm, 2);
    expect(plan.stoppedBy).toBe('bound-met');
    if (plan.comparison.textbook.cost !== plan.totals.emptyTonneKm) beatTextbook++;
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
  expect(beatTextbook).toBeGreaterThan(5);
});

test('where the rules cost nothing, the workings are the answer and the proof', async () => {
  const plan = await optimal({ ...circle(9), rules: { maxLinks: null } });
  expect(plan).toMatchObject({ stoppedBy: 'bound-met', routes: [{ kind: 'ring' }] });
  expect(plan.lowerBound).toBe(plan.comparison.leastEmptyKm);
});

describe('on a day of 40 scattered orders', () => {
  const random = new Random(7);
  const places = Object.fromEntries(
    Array.from({ length: 80 }, (_, index) => [`P${index}`, [random.below(50), random.below(50)]]),
  );
  const scattered = {
    distances: plane(places),
    orders: Array.from({ length: 40 }, (_, index) => order(`P${index}>P${40 + index}`, 1 + random.below(9))),
    rules: { maxLinks: 3, minUtilization: 0.6 },
  };
  const search = async (options) => {
    const { day, results } = await chained(scattered);
    const setting = new Setting(day, results.transport);
    return optimizeRoutes(setting.relaxed, results, planTextbook(setting, results).draft, options);
  };

  test('every bound on the way lies below the optimum, and every plan is better than the last', async () => {
    const steps = [];
    const plan = await optimal(
      { ...scattered, options: { effort: 20 } },
      { onProgress: (step) => step.cost && steps.push(step) },
    );
    const { emptyTonneKm } = plan.totals;
    expect(plan.stoppedBy).toBe('bound-met');
    expect(emptyTonneKm).toBeLessThan((await textbook(scattered)).totals.emptyTonneKm);
    expect(new Set(steps.map(({ lowerBound }) => lowerBound)).size).toBeGreaterThan(2);
    for (const { lowerBound } of steps) expect(lowerBound).toBeLessThanOrEqual(emptyTonneKm + 1e-6);
    const costs = steps.map(({ cost }) => cost);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  });

  test('the same effort gives the same routes, whatever the clock says', async () => {
    const first = await search({ effort: 0.001 });
    expect(first.stoppedBy).toBe('effort');
    expect(await search({ effort: 0.001, deadline: 0 })).toEqual(first);
  });

  test('a deadline that has passed leaves the start, with the bound of the workings', async () => {
    const { draft, lowerBound, stoppedBy } = await search({ deadline: Date.now() - 1 });
    const plan = await textbook(scattered);
    expect([stoppedBy, draft.routes.length]).toEqual(['time-limit', plan.routes.length]);
    expect(lowerBound).toBeCloseTo(plan.comparison.leastEmptyKm, 5);
  });

  test('the signal ends the search with the best routes so far', async () => {
    const stop = new AbortController();
    const seen = [];
    const onImproved = (best) => seen.push(best) === 3 && stop.abort();
    const { stoppedBy, ...best } = await search({ signal: stop.signal, onImproved });
    expect(stoppedBy).toBe('interrupted');
    expect(best).toEqual(seen.at(-1));
  });
});

describe('on a day whose passes are long', () => {
  const random = new Random(3);
  const spot = () => [random.below(80), random.below(80)];
  const large = {
    distances: plane(Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`P${index}`, spot()]))),
    orders: Array.from({ length: 200 }, (_, index) =>
      order(`P${index}>P${200 + index}`, 1 + random.below(9)),
    ),
    rules: { maxLinks: 3, minUtilization: 0.6 },
    options: { effort: 20 },
  };

  async function planWith(answer, context) {
    const { day, results } = await chained(large);
    const searcher = new Searcher(day, results.transport);
    const tasks = [];
    const run = (task) => tasks.push(task) && answer(() => searcher.run(throughJson(task)).then(throughJson));
    return { plan: await optimal(large, { pool: { size: async () => 3, run }, ...context }), tasks };
  }

  test('searchers share the pricing, and prove the optimum that one thread finds alone', async () => {
    const { plan, tasks } = await planWith((work) => work());
    const alone = await planWith(async () => ({ certificates: [], shifts: null, seconds: 0 }));
    expect(tasks.slice(0, 2).map(({ homes }) => homes.length)).toEqual([100, 100]);
    expect([plan.stoppedBy, alone.plan.stoppedBy]).toEqual(['bound-met', 'bound-met']);
    expect(plan.lowerBound).toBeCloseTo(alone.plan.totals.emptyTonneKm, 1);
    expect(await optimal(large, { threads: 2 })).toEqual(plan);
  });

  test('a stop does not wait for a searcher', async () => {
    const stop = new AbortController();
    const { plan } = await planWith(() => new Promise(() => stop.abort()), { signal: stop.signal });
    expect(plan).toMatchObject({ stoppedBy: 'interrupted', status: 'complete' });
  });
});
