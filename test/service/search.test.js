import { STAGES } from '#contract';
import { planDay } from '#planning';
import { ApiClient } from '../support/api-client.js';
import { childrenOf, isAlive } from '../support/processes.js';
import { startApi, startRedis, startWorker, until } from '../support/service.js';
import { cleanUpAll, costsIn, endlessDay, expectWholeLog, faultsOf, leftovers, town } from './helpers.js';

let redis, client, workers;

beforeAll(async () => {
  redis = await startRedis();
  let api;
  [api, ...workers] = await Promise.all([startApi(redis), startWorker(redis), startWorker(redis)]);
  client = new ApiClient(api);
});
afterAll(cleanUpAll);

const searching = (id) => client.reached(id, ({ progress }) => progress);
const activeIn = (queue) => redis.call('llen', `bull:ringhaul.${queue}:active`);
const jobsAndTasks = async () =>
  (await leftovers(redis)).filter((key) => !key.includes('.store:') || key.endsWith(':tasks'));

test('at a fixed effort, two workers give the very plan that one process does', async () => {
  const request = town({ effort: 0.5, seed: 7 });
  const id = await client.submit(request);
  const events = await client.events(id);
  const plan = await client.plan(id);
  expectWholeLog(events, STAGES);
  expect(plan).toEqual(JSON.parse(JSON.stringify(await planDay(request, { threads: 1 }))));
  expect(costsIn(events).at(-1)).toBeCloseTo(plan.totals.cost, 1);
});

test('one plan searches on both workers, and cancel leaves neither solving', async () => {
  const id = await client.submit(endlessDay());
  await searching(id);
  await until(async () => (await activeIn('search')) === 2, 'two tasks at once');
  const solvers = workers.flatMap(({ pid }) => childrenOf(pid));
  await client.act(id, 'cancel');
  await until(async () => (await jobsAndTasks()).length === 0, 'jobs and tasks to go');
  await until(() => !solvers.every(isAlive));
  expectWholeLog(await client.events(id), STAGES.slice(0, 4), 'cancelled');
});

test('a small day overtakes large ones that hold every thread, and stop keeps the best plan so far', async () => {
  const request = endlessDay();
  const large = [await client.submit(request), await client.submit(request)];
  await Promise.all(large.map(searching));
  const waiting = await client.submit(request);
  await client.reached(waiting, ({ stage }) => stage === 'chains');

  expect((await client.reached(await client.submit(town({ effort: 0.2 })))).state).toBe('done');
  expect((await client.status(waiting)).stage).toBe('chains');
  const urgent = await client.submit(request, { query: '?priority=1' });
  await searching(urgent);
  for (const id of [waiting, urgent, large[1]]) await client.act(id, 'cancel');

  const { progress } = await client.act(large[0], 'stop');
  expectWholeLog(await client.events(large[0]), STAGES);
  const plan = await client.plan(large[0]);
  expect([plan.stoppedBy, faultsOf(request, plan)]).toEqual(['interrupted', []]);
  expect(plan.totals.cost).toBeLessThanOrEqual(progress.cost + 0.01);
});

test('a batch of more plans than threads finishes, and leaves no job or task behind', async () => {
  const ids = await Promise.all([1, 2, 3, 4, 5].map((seed) => client.submit(town({ effort: 0.1 }, seed))));
  for (const id of ids) expectWholeLog(await client.events(id), STAGES);
  await until(async () => (await jobsAndTasks()).length === 0, 'jobs and tasks to go');
});

test('after its worker is killed, the search goes on from its last saved best plan', async () => {
  const request = endlessDay();
  const id = await client.submit(request);
  const seen = [];
  const following = client.events(id, seen);
  const { progress: first } = await searching(id);
  await until(() => costsIn(seen).at(-1) < first.cost, 'a better plan');

  const started = { planId: id, stage: 'optimize', message: 'Stage started' };
  const [victim, rescuer] = workers[0].logs(started).length > 0 ? workers : workers.toReversed();
  await victim.stop('SIGKILL');
  const { progress: saved } = await client.act(id, 'stop');
  await rescuer.logged(started);

  expectWholeLog(await following, STAGES);
  const plan = await client.plan(id);
  expect(faultsOf(request, plan)).toEqual([]);
  expect(plan.totals.cost).toBeLessThanOrEqual(saved.cost + 0.01);
  expect(plan.totals.cost).toBeLessThan(plan.comparison.textbook.cost);
  expect(costsIn(seen)).toEqual(costsIn(seen).toSorted((a, b) => b - a));
});
