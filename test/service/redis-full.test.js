import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../support/api-client.js';
import { startApi, startRedis, startWorker } from '../support/service.js';
import {
  cleanUpAll,
  connect,
  expectWholeLog,
  freezeSolvers,
  otherSystem,
  TEXTBOOK_STAGES,
  thaw,
  town,
} from './helpers.js';

afterEach(cleanUpAll);

test('a full Redis can be read and cleared, workers wait quietly, and all goes on once there is room', async () => {
  const redis = await startRedis();
  const [api, worker] = await Promise.all([startApi(redis), startWorker(redis)]);
  const client = new ApiClient(api);
  const system = otherSystem(connect(redis));
  const done = await client.submit(town());
  await client.reached(done);
  const solvers = freezeSolvers(worker);
  const [running, waiting, unwanted] = [
    await client.submit(town()),
    await client.submit(town()),
    await client.submit(town()),
  ];
  await worker.logged({ planId: running, message: 'Stage started' });
  await system.send('before it filled', town());

  await redis.call('config', 'set', 'maxmemory', 1);
  thaw(solvers);
  expect((await client.post(town())).body).toMatchObject({
    status: 503,
    detail: expect.stringMatching('is full'),
  });
  expect((await client.call('/health')).body).toEqual({ status: 'ok', full: true });
  for (const path of ['', `/${done}`, `/${done}/plan?format=csv`, `/${done}/events`, `/${running}/request`])
    expect([path, (await client.call(`/v1/plans${path}`)).status]).toEqual([path, 200]);
  expect((await client.call('/metrics')).status).toBe(200);
  for (const id of [done, unwanted]) {
    expect((await client.call(`/v1/plans/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect(await redis.call('keys', `*${id}*`)).toEqual([]);
  }

  await worker.logged({ message: 'Redis is full' });
  await redis.call('config', 'resetstat');
  await sleep(2000);
  // A worker that spins is refused thousands of times a second.
  const [, refusals] = /errorstat_(?:OOM|ERR):count=(\d+)/.exec(await redis.call('info', 'errorstats'));
  expect(Number(refusals)).toBeLessThan(400);

  await redis.call('config', 'set', 'maxmemory', 0);
  for (const id of [running, waiting, await client.submit(town())])
    expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  expectWholeLog((await system.answerTo('before it filled')).progress, TEXTBOOK_STAGES);
  const complaints = worker.logs().filter(({ level }) => level !== 'info');
  expect(complaints.map(({ message }) => message)).toEqual(['Redis is full']);
});
