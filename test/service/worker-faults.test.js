import { STAGES } from '#contract';
import { packQuickly, unpack } from '#pipeline/store/packed';
import { ApiClient } from '../support/api-client.js';
import { childrenOf, isAlive } from '../support/processes.js';
import { startApi, startRedis, startWorker, until } from '../support/service.js';
import {
  cleanUpAll,
  connect,
  expectWholeLog,
  faultsOf,
  freezeSolvers,
  otherSystem,
  queueOf,
  TEXTBOOK_STAGES,
  thaw,
  town,
} from './helpers.js';

let redis, client;

beforeAll(async () => {
  redis = await startRedis();
  client = new ApiClient(await startApi(redis));
});
afterAll(cleanUpAll);

test('a worker is killed in every stage at once: another takes over, and its solvers do not live on', async () => {
  const connection = connect(redis);
  const system = otherSystem(connection);
  const request = town({ effort: 0.2 });
  const queues = STAGES.map((stage) => queueOf(connection, `ringhaul.${stage}`));
  const preparing = await startWorker(redis);
  for (const queue of queues.toReversed()) {
    await queue.pause();
    await system.send(queue.name, request);
    await until(async () => (await queue.count()) === 1, `a plan to wait in ${queue.name}`);
  }
  await preparing.stop();

  const victim = await startWorker(redis);
  const solvers = freezeSolvers(victim);
  for (const queue of queues) await queue.resume();
  for (const stage of STAGES) await victim.logged({ stage, message: 'Stage started' });
  victim.child.kill('SIGKILL');
  thaw(solvers);

  const rescuer = await startWorker(redis);
  for (const queue of queues) {
    const { progress, result } = await system.answerTo(queue.name);
    expectWholeLog(progress, STAGES);
    expect(faultsOf(request, result.plan)).toEqual([]);
  }
  const takeovers = rescuer.logs({ message: 'Stage taken over from a lost worker' });
  expect(takeovers.map(({ stage }) => stage).sort()).toEqual([...STAGES].sort());
  expect(solvers.filter(isAlive)).toEqual([]);
  await rescuer.stop();
});

test('SIGTERM makes a worker hand back what it cannot finish, and leave nothing running', async () => {
  const worker = await startWorker(redis);
  const solvers = freezeSolvers(worker);
  const id = await client.submit(town());
  await worker.logged({ planId: id, message: 'Stage started' });
  expect(await worker.stop()).toBe(0);
  expect((await client.call('/metrics')).body).toMatch('{queue="ringhaul.transport",state="waiting"} 1');
  await until(() => !solvers.some(isAlive));

  const next = await startWorker(redis);
  expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  expect(next.logs({ level: 'warn' })).toEqual([]);
  await next.stop();
});

test('cancel ends the process that is solving, and the worker goes on', async () => {
  const worker = await startWorker(redis, { stages: TEXTBOOK_STAGES.join() });
  const [solver] = freezeSolvers(worker);
  const id = await client.submit(town());
  await worker.logged({ planId: id, message: 'Stage started' });
  expect((await client.act(id, 'cancel')).state).toBe('cancelled');
  await until(() => !isAlive(solver));

  expect((await client.reached(await client.submit(town()))).state).toBe('done');
  expectWholeLog(await client.events(id), ['transport'], 'cancelled');
  expect((await client.call(`/v1/plans/${id}/plan`)).status).toBe(409);
  await worker.stop();
});

test('a stage that crashes every time fails after three tries with the cause, and the worker lives on', async () => {
  const worker = await startWorker(redis, { stages: TEXTBOOK_STAGES.join() });
  const transport = queueOf(connect(redis), 'ringhaul.transport');
  await transport.pause();
  const id = await client.submit(town());
  await redis.call('hset', `bull:ringhaul.store:plan:{${id}}:data`, 'request', 'not what was stored');
  await transport.resume();

  const { state, stage, error } = await client.reached(id);
  expect([state, stage, error.status]).toEqual(['failed', 'transport', 500]);
  expect(error.detail).toBe('The transport stage crashed 3 times: incorrect header check');
  expectWholeLog(await client.events(id), ['transport'], 'failed');
  expect((await client.call('/metrics')).body).toMatch('failures_total{stage="transport",cause="crash"} 3');
  expect((await client.reached(await client.submit(town()))).state).toBe('done');
  await worker.stop();
});

test('a solver that is killed once costs only a second try', async () => {
  const worker = await startWorker(redis, { stages: TEXTBOOK_STAGES.join() });
  freezeSolvers(worker);
  const id = await client.submit(town());
  await worker.logged({ planId: id, message: 'Stage started' });
  process.kill(childrenOf(worker.pid)[0], 'SIGKILL');
  expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  expect((await worker.logged({ planId: id, message: 'Stage crashed' })).error).toMatch('killed by SIGKILL');
  await worker.stop();
});

test('a day that runs out of memory every time fails by that name, and a small one still passes', async () => {
  const worker = await startWorker(redis, {
    stages: TEXTBOOK_STAGES.join(),
    env: { RINGHAUL_SOLVER_MEMORY_MB: '24' },
  });
  const ids = Array.from({ length: 1800 }, (_, index) => `spot ${index}`);
  const table = { from: ids, to: ids, km: ids.map(() => ids.map(() => 1.5)) };
  const id = await client.submit({ ...town(), distances: [...(town().distances ?? []), table] });
  expect((await client.reached(id)).error.detail).toMatch(
    /crashed 3 times: .* ran out of memory at its limit of 24 MB/,
  );
  expect((await client.reached(await client.submit(town()))).state).toBe('done');
  await worker.stop();
});

test('a stalled job waits for more urgent ones, and goes before its equals', async () => {
  const stages = TEXTBOOK_STAGES.join();
  const victim = await startWorker(redis, { stages });
  const solvers = freezeSolvers(victim);
  const stalled = await client.submit(town());
  await victim.logged({ planId: stalled, message: 'Stage started' });
  victim.child.kill('SIGKILL');
  thaw(solvers);
  const transport = queueOf(connect(redis), 'ringhaul.transport');
  await transport.pause();
  const [equal, urgent] = [
    await client.submit(town()),
    await client.submit(town(), { query: '?priority=5' }),
  ];

  await redis.call('del', `bull:ringhaul.transport:${stalled}:lock`);
  const rescuer = await startWorker(redis, { stages });
  await until(async () => (await transport.getActiveCount()) === 0, 'the job to be found stalled');
  await transport.resume();
  for (const id of [stalled, equal, urgent]) await client.reached(id);
  const begun = rescuer.logs({ stage: 'transport', message: 'Stage started' });
  expect(begun.map(({ planId }) => planId)).toEqual([urgent, stalled, equal]);
  await rescuer.stop();
});

test("if the audit rejects the optimizer's plan, the textbook plan is handed out with a warning", async () => {
  const worker = await startWorker(redis);
  const connection = connect(redis);
  const checks = queueOf(connection, 'ringhaul.checks');
  await checks.pause();
  const request = town({ effort: 0.1 });
  const id = await client.submit(request);
  await until(async () => (await checks.count()) === 1, 'the search to end');
  const data = `bull:ringhaul.store:plan:{${id}}:data`;
  const found = unpack(await connection.hgetBuffer(data, 'optimize'));
  found.draft.shifts.push(found.draft.shifts[0]);
  await connection.hset(data, 'optimize', packQuickly(found));
  await checks.resume();

  expect((await client.reached(id)).state).toBe('done');
  const plan = await client.plan(id);
  expect([plan.warnings[0].code, faultsOf(request, plan)]).toEqual(['optimizer-rejected', []]);
  const textbook = await client.reached(await client.submit(town()));
  expect(plan.totals).toEqual(textbook.totals);
  await worker.stop();
});
