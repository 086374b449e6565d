import { openDay } from '#contract';
import { exampleDay, planDay, runStage } from '#planning';
import { Searcher } from '#planning/search/pool/searcher';
import { shareTime } from '#planning/search/pieces/share-time';
import { throughJson } from '../planning/support.js';

const town = (options) => ({ ...exampleDay('town', 3), options });

test('an effort gives the same plan on any number of threads, and another seed another', async () => {
  const planned = async (seed, threads) =>
    JSON.stringify(await planDay(town({ effort: 1, seed }), { threads }));
  const plan = await planned(1, 1);
  expect(await planned(1, 3)).toBe(plan);
  expect(await planned(2, 2)).not.toBe(plan);
});

test('the cost falls and the bound rises from the textbook plan on', async () => {
  const events = [];
  const onProgress = (progress) => progress.cost === undefined || events.push(progress);
  const plan = await planDay(town({ effort: 1.5 }), { onProgress });
  const [costs, bounds] = ['cost', 'lowerBound'].map((field) => events.map((event) => event[field]));
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(costs[0]).toBeCloseTo(plan.comparison.textbook.cost, 3);
  expect(costs.at(-1)).toBeCloseTo(plan.totals.cost, 3);
  expect(plan.totals.cost).toBeLessThan(0.97 * costs[0]);
  expect(plan.lowerBound).toBeGreaterThan(0.9 * plan.totals.cost);
});

test('a stop keeps the best plan so far, and a later search goes on from it', async () => {
  const stop = new AbortController();
  let saved, savedCost, lastCost;
  const onProgress = ({ cost }) => (lastCost = cost);
  const onBest = (best) => {
    [saved, savedCost] = [throughJson(best), lastCost];
    if (best.draft.shifts.length < best.textbook.draft.shifts.length) stop.abort();
  };
  const stopped = await planDay(town({ timeLimitSec: 600 }), { signal: stop.signal, onProgress, onBest });
  expect(stopped.stoppedBy).toBe('interrupted');
  // The last touches may still save a little.
  expect(stopped.totals.cost).toBeLessThanOrEqual(savedCost + 1e-3);
  const events = [];
  await planDay(town({ effort: 0.05 }), {
    resumeFrom: saved,
    onProgress: (progress) => events.push(progress),
  });
  const first = events.find(({ cost }) => cost !== undefined);
  expect(first.cost).toBeCloseTo(savedCost, 3);
  expect(first.lowerBound).toBeGreaterThanOrEqual(saved.lowerBound - 1e-6);
});

test('a time limit that is over before the first plan gives that plan, a bound and a warning', async () => {
  const plan = await planDay(town({ timeLimitSec: 1 }), { startedAt: Date.now() - 5000 });
  expect(plan.stoppedBy).toBe('time-limit');
  expect(plan.totals.cost).toBeCloseTo(plan.comparison.textbook.cost, 3);
  expect(plan.lowerBound).toBeGreaterThan(0);
  expect(plan.warnings.map(({ code }) => code)).toContain('time-limit-overrun');
});

test('tasks and results survive JSON, and need no searcher that has seen the others', async () => {
  const request = town({ effort: 0.3 });
  request.points = request.points.map((point) => ({ ...point, bays: 2 }));
  request.fleets = request.fleets.map((fleet) => ({ ...fleet, count: undefined }));
  const day = openDay(request);
  const transport = await runStage('transport', day, {});
  const run = async (task) => throughJson(await new Searcher(day, transport).run(throughJson(task)));
  expect(await planDay(request, { pool: { size: async () => 2, run } })).toEqual(await planDay(request));
});

test('a task that fails ends the search with its own error', async () => {
  const pool = { size: async () => 2, run: () => Promise.reject(new Error('The disk is on fire.')) };
  await expect(planDay(town({ effort: 1 }), { pool })).rejects.toThrow('The disk is on fire.');
});

test.each([
  [[1], 4],
  [[9, 1], 2],
  [[5, 4, 3, 2, 1, 1], 3],
])('pieces of weights %j keep %i threads busy for the whole round', (weights, threads) => {
  const turns = shareTime(weights, threads, 10);
  expect(new Set(turns.map(({ piece }) => piece)).size).toBe(weights.length);
  expect(turns.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(10 * threads);
  expect(turns[0].seconds).toBeLessThanOrEqual(10);
});

test('a false bound is withheld, and the plan says so', async () => {
  const request = town({ effort: 0.2 });
  const day = openDay(request);
  const searcher = new Searcher(day, await runStage('transport', day, {}));
  const run = async (task) => {
    const result = await searcher.run(task);
    const certificates = result.certificates.map((proof) => ({ ...proof, stockCharge: -1e5 }));
    return { ...result, certificates };
  };
  const plan = await planDay(request, { pool: { size: async () => 1, run } });
  expect(plan.lowerBound).toBeNull();
  expect(plan.warnings.map(({ code }) => code)).toContain('false-bound');
});
