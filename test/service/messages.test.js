import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '#contract';
import { ApiClient } from '../support/api-client.js';
import { Process, scratchFolder } from '../support/processes.js';
import { startApi, startRedis, startWorker, until } from '../support/service.js';
import {
  cleanUpAll,
  connect,
  expectWholeLog,
  faultsOf,
  otherSystem,
  queueOf,
  TEXTBOOK_STAGES,
  town,
} from './helpers.js';

const prefix = 'haul';
const env = { RINGHAUL_PREFIX: prefix, RINGHAUL_MAX_QUEUED_PLANS: '2' };
let redis, connection, client, system;

beforeAll(async () => {
  redis = await startRedis({ appendonly: 'no' });
  const [api] = await Promise.all([startApi(redis, { env }), startWorker(redis, { env })]);
  client = new ApiClient(api);
  connection = connect(redis);
  system = otherSystem(connection, { prefix });
});
afterAll(cleanUpAll);

test('a request gets a progress job for each event, then one result', async () => {
  await system.send('monday', town());
  const { progress, result } = await system.answerTo('monday');
  expectWholeLog(progress, TEXTBOOK_STAGES);
  expect(progress).toEqual(
    (await client.events(result.id)).map((event) => ({
      name: 'progress',
      id: result.id,
      correlationId: 'monday',
      ...event,
    })),
  );
  expect(result).toMatchObject({ name: 'result', state: 'done', error: null });
  expect(faultsOf(town(), result.plan)).toEqual([]);
  expect(await system.requests.getJobCountByTypes('completed', 'failed', 'active', 'waiting')).toBe(0);
});

const nested = (levels) => (levels === 0 ? 1 : [nested(levels - 1)]);

test.each([
  ['mistakes', () => ({ request: { ...town(), version: 2 } }), 400, /version/],
  ['no request', () => ({}), 400, /no request/],
  ['text for a request', () => ({ request: 'town' }), 400, /object/],
  ['a bad priority', () => ({ request: town(), priority: 'high' }), 400, /priority/],
  ['deep nesting', () => ({ request: nested(1000) }), 400, /limit of 16/],
  ['too many bytes', () => ({ request: { name: 'x'.repeat(LIMITS.bodyBytes) } }), 413, /limit of 64 MiB/],
])('a message with %s gets a failed result', async (name, message, status, detail) => {
  await system.send(name, undefined, message());
  const { progress, result } = await system.answerTo(name);
  expect(progress).toMatchObject([{ seq: 1, state: 'failed' }]);
  expect(result).toMatchObject({
    state: 'failed',
    plan: null,
    error: { status, detail: expect.stringMatching(detail), errors: expect.any(Array) },
  });
});

test.each([
  ['ringhaul.requests', /own queue/],
  ['ringhaul.optimize', /own queue/],
  ['ringhaul.store', /own queue/],
  ['ringhaul.checks:wait', /no colon/],
  [undefined, /name of a queue/],
])('a message with the replyTo %s fails as a job, and nothing is planned', async (replyTo, reason) => {
  const before = (await client.call('/v1/plans')).body;
  const { id } = await system.send('unanswerable', town(), { replyTo });
  expect(await until(async () => (await system.requests.getJob(id)).failedReason)).toMatch(reason);
  expect((await client.call('/v1/plans')).body).toEqual(before);
});

test('past the limit on queued plans a message is refused, and a cancelled one gets its result', async () => {
  const transport = queueOf(connection, 'ringhaul.transport', prefix);
  await transport.pause();
  for (const name of ['first', 'second', 'third']) await system.send(name, town());
  expect((await system.answerTo('third')).result.error).toMatchObject({
    status: 429,
    detail: expect.stringMatching('limit of 2'),
  });

  const { id } = system.replies.find(({ correlationId }) => correlationId === 'first');
  await client.call(`/v1/plans/${id}`, { method: 'DELETE' });
  expect((await system.answerTo('first')).result).toMatchObject({ id, state: 'cancelled', plan: null });
  await transport.resume();
  expect((await system.answerTo('second')).result.state).toBe('done');
});

test.each([
  ['dispatch', 'completed', 1],
  ['ringhaul.requests', 'failed', 0],
])(
  'a stalled message for %s loses its request, so that its size cannot stall it again',
  async (replyTo, end, results) => {
    const correlationId = `stalled for ${replyTo}`;
    await system.requests.pause();
    const job = await system.requests.add(
      'plan',
      { request: town(), replyTo, correlationId },
      { removeOnComplete: false },
    );
    await connection.hset(system.requests.toKey(job.id), 'stc', 1);
    await system.requests.resume();
    await until(async () => (await job.getState()) === end);
    expect((await system.requests.getJob(job.id)).data).toEqual({ replyTo, correlationId });

    await job.retry(end);
    await until(async () => (await job.getState()) === end);
    if (results > 0) await system.answerTo(correlationId);
    await system.send(`after ${replyTo}`, town());
    await system.answerTo(`after ${replyTo}`);
    const own = system.replies.filter(
      (reply) => reply.correlationId === correlationId && reply.name === 'result',
    );
    expect(own.map(({ state }) => state)).toEqual(Array(results).fill('done'));
  },
);

test('the client in the docs runs', async () => {
  const page = readFileSync(new URL('../../docs/queue-messages.md', import.meta.url), 'utf8');
  const [, source] = /```js\n(.*?)```/s.exec(page);
  const day = join(scratchFolder(), 'day.json');
  writeFileSync(day, JSON.stringify(town()));
  const run = new Process(process.execPath, ['--input-type=module', '--eval', source, 'client.mjs', day], {
    env: { ...env, RINGHAUL_REDIS_URL: redis.url },
  });
  expect([await run.ended, run.stderr]).toEqual([0, '']);
  expect(run.stdout).toMatch(/^queued.*running transport.*running checks.*\d+ trucks/s);
});
