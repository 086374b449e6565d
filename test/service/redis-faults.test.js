import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster } from 'ioredis';
import { ApiClient } from '../support/api-client.js';
import { isAlive, scratchFolder } from '../support/processes.js';
import { startCluster } from '../support/redis.js';
import { Ringhaul, startApi, startRedis, startService, startWorker, until } from '../support/service.js';
import {
  atCleanUp,
  cleanUpAll,
  connect,
  expectWholeLog,
  faultsOf,
  freezeSolvers,
  healthIs,
  otherSystem,
  TEXTBOOK_STAGES,
  thaw,
  town,
} from './helpers.js';

afterEach(cleanUpAll);

test('Redis is killed and restarted: the API says 503 meanwhile, then everything finishes', async () => {
  const redis = await startRedis({ appendfsync: 'always' });
  const [api, worker] = await Promise.all([startApi(redis), startWorker(redis)]);
  const client = new ApiClient(api);
  const system = otherSystem(connect(redis));
  const solvers = freezeSolvers(worker);
  const ids = [await client.submit(town()), await client.submit(town())];
  await system.send('by message', town());
  const seen = [];
  const following = (async () => {
    for await (const event of client.stream(ids[0])) seen.push(event);
    return seen;
  })();
  await until(() => seen.length === 2);

  await redis.stop('SIGKILL');
  for (const answer of [
    await client.call('/health'),
    await client.post(town()),
    await client.call(`/v1/plans/${ids[0]}`),
  ])
    expect([answer.status, answer.body.status, answer.headers.get('retry-after')]).toEqual([503, 503, '1']);
  thaw(solvers);
  // Long enough for the open stream to look at the store and find it gone.
  await sleep(1500);
  await redis.restart();

  expectWholeLog(await following, TEXTBOOK_STAGES);
  expectWholeLog(await client.events(ids[1]), TEXTBOOK_STAGES);
  const { progress, result } = await system.answerTo('by message');
  expectWholeLog(progress, TEXTBOOK_STAGES);
  expect(faultsOf(town(), result.plan)).toEqual([]);
  expect((await client.call('/v1/plans')).body.items).toHaveLength(3);
});

test('a job whose lock lapsed in an outage is finished once by the worker that still runs it', async () => {
  const redis = await startRedis();
  const [api, worker] = await Promise.all([startApi(redis), startWorker(redis, { threads: 2 })]);
  const client = new ApiClient(api);
  const solvers = freezeSolvers(worker);
  const id = await client.submit(town());
  await worker.logged({ planId: id, message: 'Stage started' });

  const job = `bull:ringhaul.transport:${id}`;
  await redis.call('del', `${job}:lock`);
  await until(async () => (await redis.call('hget', job, 'ats')) === '2', 'the job to be taken again');
  thaw(solvers);
  expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  expect(worker.logs({ planId: id, stage: 'transport', message: 'Stage started' })).toHaveLength(1);
});

test('a Redis that hangs gets 503 too', async () => {
  const redis = await startRedis();
  const client = new ApiClient(await startApi(redis));
  redis.signal('SIGSTOP');
  const answers = await Promise.all([client.call('/health'), client.call('/v1/plans')]);
  expect(answers.map(({ status }) => status)).toEqual([503, 503]);
  redis.signal('SIGCONT');
  await healthIs(client, 200);
});

test.each([
  ['may evict keys', { 'maxmemory-policy': 'allkeys-lru' }, /may evict keys.*allkeys-lru.*noeviction/],
  ['wants a password', { requirepass: 'secret' }, /Cannot use Redis at 127.0.0.1:\d+: NOAUTH/],
])('a Redis that %s is refused at start-up', async (_, config, message) => {
  const { url } = await startRedis(config);
  for (const refused of [
    new Ringhaul(['api', '--port', 0, '--redis', url]),
    new Ringhaul(['worker', '--redis', url]),
  ])
    expect([await refused.ended, refused.stderr]).toEqual([1, expect.stringMatching(message)]);
});

test.each(['SIGKILL', 'SIGTERM'])(
  'after the API gets %s, a client resumes its stream from the next one',
  async (signal) => {
    const redis = await startRedis();
    const api = await startApi(redis);
    const client = new ApiClient(api);
    const id = await client.submit(town());
    const seen = [];
    const following = client.events(id, seen);
    await until(() => seen.length === 1);

    expect(await api.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : signal);
    await Promise.all([startWorker(redis), startApi(redis, { port: api.port })]);
    expectWholeLog(await following, TEXTBOOK_STAGES);
  },
);

test('serve keeps its plans when its Redis dies and when it dies itself, and shares its folder with no other', async () => {
  const data = scratchFolder();
  const first = await startService({ data });
  let client = new ApiClient(first);
  const id = await client.submit(town());
  await client.reached(id);
  const plan = await client.plan(id);
  const rival = new Ringhaul(['serve', '--port', 0, '--data', data]);

  expect([await rival.ended, rival.stderr]).toEqual([1, expect.stringMatching('Another ringhaul serve')]);
  const servers = () => first.logs({ message: 'Redis started' }).map(({ redisPid }) => redisPid);
  process.kill(servers()[0], 'SIGKILL');
  await until(() => servers().length === 2);
  await healthIs(client, 200);
  expect(await client.plan(id)).toEqual(plan);

  await first.stop('SIGKILL');
  const second = await startService({ data });
  client = new ApiClient(second);
  expect(await client.plan(id)).toEqual(plan);
  expect(await second.stop()).toBe(0);
  await until(() => !servers().some(isAlive), 'the orphaned Redis to end');
  expect(isAlive(second.logs({ message: 'Redis started' })[0].redisPid)).toBe(false);
});

test('plans run on a three-node cluster, and spread over its nodes', async () => {
  const nodes = await startCluster();
  const untagged = new Ringhaul(['worker', '--redis', nodes[0].url]);
  const prefix = '{ringhaul}';
  const env = { RINGHAUL_PREFIX: prefix };
  const [api] = await Promise.all([startApi(nodes[0], { env }), startWorker(nodes[1], { env })]);
  expect([await untagged.ended, untagged.stderr]).toEqual([2, expect.stringMatching('must have a hash tag')]);

  const client = new ApiClient(api);
  // Fixed keys give fixed ids, and so the same spread in every run.
  const ids = await Promise.all(
    [...'abcdefghi'].map((key) => client.submit(town(), { headers: { 'idempotency-key': key } })),
  );
  for (const id of ids) expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  for (const node of nodes) expect(await node.call('keys', '*:data')).not.toEqual([]);
  expect((await client.call('/v1/plans')).body.items).toHaveLength(ids.length);
  for (const path of ['/health', '/metrics']) expect((await client.call(path)).status).toBe(200);
  expect((await client.call(`/v1/plans/${ids[0]}`, { method: 'DELETE' })).status).toBe(204);

  const connection = new Cluster([{ host: '127.0.0.1', port: nodes[2].port }]);
  atCleanUp(() => connection.disconnect());
  const system = otherSystem(connection, { prefix });
  const request = town({ effort: 0.3 });
  await system.send('searched', request);
  const { result } = await system.answerTo('searched');
  expect([result.plan.method, faultsOf(request, result.plan)]).toEqual(['optimal', []]);
});
