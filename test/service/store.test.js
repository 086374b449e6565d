import { readFileSync } from 'node:fs';
import { NO_KEY } from '#pipeline';
import { pack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import { ApiClient } from '../support/api-client.js';
import { startRedis, startService, until } from '../support/service.js';
import {
  cleanUpAll,
  costsIn,
  expectWholeLog,
  faultsOf,
  leftovers,
  otherSystem,
  TEXTBOOK_STAGES,
  town,
} from './helpers.js';
import { openPipeline } from './pipeline.js';

const sender = { owner: NO_KEY, priority: 0 };
let redis;

beforeEach(async () => (redis = await startRedis()));
afterEach(cleanUpAll);

const open = (env) => openPipeline(redis, env);

const logOf = async ({ store }, id) =>
  (await store.eventsAfter(id, 0)).map(({ seq, event }) => ({ seq, ...event }));
const finished = { elapsedMs: 1, result: pack({}), outcome: { status: 'complete' } };

/** As if the sweeper's wait were over. */
async function sweepNow({ plans }) {
  const due = 'bull:ringhaul.store:due';
  for (const member of await redis.call('zrange', due, 0, -1)) await redis.call('zadd', due, 0, member);
  await plans.sweep();
}

test('a run that was given up for dead can change nothing', async () => {
  const pipeline = await open();
  const { id } = await pipeline.plans.submit(toSubmission(town()), sender);
  const stale = await pipeline.claims.take(id, 'transport');
  const fresh = await pipeline.claims.take(id, 'transport');
  const before = await pipeline.store.read(id);
  await stale.checkpoint({ elapsedMs: 5, progress: { cost: 1 }, best: pack({}) });
  await stale.complete(finished);
  await stale.refuse({ status: 500 });
  expect(await stale.handBack()).toBe(false);
  expect(await pipeline.store.read(id)).toEqual(before);

  await fresh.complete(finished);
  expect(await pipeline.claims.take(id, 'transport')).toBeUndefined();
  expectWholeLog(await logOf(pipeline, id), ['transport']);
});

test('of finishing, failing and cancelling at once, exactly one wins', async () => {
  const pipeline = await open();
  const winners = new Set();
  for (let first = 0; first < 3; first++) {
    const record = await pipeline.plans.submit(toSubmission(town()), sender);
    const claim = await pipeline.claims.take(record.id, 'transport');
    const ends = [
      () => claim.complete(finished),
      () => claim.refuse({ status: 500 }),
      () => pipeline.plans.cancel(record),
    ];
    await Promise.all([...ends.slice(first), ...ends].map((end) => end()));
    const { state } = await pipeline.store.read(record.id);
    winners.add(state);
    expectWholeLog(await logOf(pipeline, record.id), ['transport'], state);
    expect((await pipeline.store.data(record.id, 'plan')) !== undefined).toBe(state === 'done');
  }
  expect(winners.size).toBe(3);
});

test('a stage that takes its worker down every time fails, but one that is handed back never does', async () => {
  const pipeline = await open();
  const { id } = await pipeline.plans.submit(toSubmission(town()), sender);
  for (let drains = 0; drains < 10; drains++) await (await pipeline.claims.take(id, 'transport')).handBack();
  let tries = 0;
  while (await pipeline.claims.take(id, 'transport')) tries++;
  expect(tries).toBe(5);
  expect(await pipeline.store.read(id)).toMatchObject({
    state: 'failed',
    error: { detail: expect.stringMatching('5 workers were lost') },
  });
});

test('only the time that stages have run counts toward the time limit, up to the last checkpoint', async () => {
  const pipeline = await open();
  const { id } = await pipeline.plans.submit(toSubmission(town()), sender);
  const transport = await pipeline.claims.take(id, 'transport');
  await transport.complete({ elapsedMs: 700, result: pack({}), next: 'optimize' });
  const lost = await pipeline.claims.take(id, 'optimize');
  for (const elapsedMs of [1000, 2000]) await lost.checkpoint({ elapsedMs, progress: { cost: 9 } });
  expect((await pipeline.claims.take(id, 'optimize')).record.spentMs).toBe(2700);
  expect(costsIn(await logOf(pipeline, id))).toEqual([9]);
});

test('the sweeper queues a plan whose job never reached its queue', async () => {
  const pipeline = await open();
  const { id } = await pipeline.plans.submit(toSubmission(town()), sender);
  await pipeline.queues.withdraw('transport', { id });
  expect((await pipeline.queues.depth('transport')).waiting).toBe(0);
  await sweepNow(pipeline);
  await sweepNow(pipeline);
  expect((await pipeline.queues.depth('transport')).waiting).toBe(1);
});

test('replies that were sent and consumed, but not marked as sent, are not sent again', async () => {
  const pipeline = await open();
  const system = otherSystem(pipeline.connection);
  const submit = (correlationId) =>
    pipeline.plans.submit(toSubmission(town()), { ...sender, reply: { replyTo: 'dispatch', correlationId } });
  const { id } = await pipeline.plans.cancel(await submit('twice'));
  await system.answerTo('twice');
  await redis.call('hdel', `bull:ringhaul.store:plan:{${id}}`, 'replied');
  await Promise.all([pipeline.plans.advance(id), sweepNow(pipeline)]);

  await pipeline.plans.cancel(await submit('after it'));
  await system.answerTo('after it');
  expect(system.replies.filter((reply) => reply.id === id).map(({ name }) => name)).toEqual([
    'progress',
    'progress',
    'result',
  ]);
});

test('a plan expires with all that refers to it, but not while it waits', async () => {
  const pipeline = await open({ RINGHAUL_RETENTION_DAYS: '0.000002' });
  const waiting = await pipeline.plans.submit(toSubmission(town()), sender);
  const ended = await pipeline.plans.cancel(await pipeline.plans.submit(toSubmission(town()), sender));
  await until(async () => !(await pipeline.store.read(ended.id)));
  expect((await pipeline.plans.list(NO_KEY, 10)).items).toMatchObject([{ id: waiting.id }]);
  await pipeline.plans.cancel(waiting);
  await until(async () => {
    await pipeline.plans.sweep();
    return (await leftovers(redis)).length === 0;
  });
  expect(await leftovers(redis)).toEqual([]);
});

describe('what Ringhaul stored in format 1', () => {
  /** The commands that write two plans: one that is done, and one that waits for its last stage. */
  const sample = JSON.parse(readFileSync(new URL('./fixtures/format-1.json', import.meta.url), 'utf8'));
  let client;

  beforeEach(async () => {
    for (const command of sample.commands)
      await redis.call(...command.map((part) => (part.base64 ? Buffer.from(part.base64, 'base64') : part)));
    client = new ApiClient(await startService({ args: ['--redis', redis.url] }));
  });

  test('is still read, a plan that was under way is finished, and a later format is refused', async () => {
    for (const id of [sample.done, sample.underWay]) {
      expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
      const [request, plan] = [(await client.call(`/v1/plans/${id}/request`)).body, await client.plan(id)];
      expect(faultsOf(request, plan)).toEqual([]);
      expect(await client.status(id)).toMatchObject({
        state: 'done',
        name: 'Two lanes',
        totals: { tonnes: 80, trips: 4 },
      });
    }
    expect((await client.status(sample.underWay)).rules.sourcing).toBe('nearest');
    expect((await client.call(`/v1/plans/${sample.done}/plan?format=html`)).status).toBe(200);
    expect((await client.call('/v1/plans')).body.items.map(({ id }) => id)).toEqual([
      sample.underWay,
      sample.done,
    ]);

    await redis.call('hset', `bull:ringhaul.store:plan:{${sample.done}}`, 'format', 99);
    expect(await client.status(sample.done)).toMatchObject({
      status: 500,
      detail: expect.stringMatching('format 99'),
    });
    expect((await client.call('/v1/plans')).body).toMatchObject({
      items: [{ id: sample.underWay }],
      unreadable: [sample.done],
    });
  });

  test('can be replanned', async () => {
    const { body } = await client.replan(sample.done, { now: '07:30' });
    expect(await client.reached(body.id)).toMatchObject({ state: 'done', replanOf: sample.done });
    const [request, plan] = [await client.request(body.id), await client.plan(body.id)];
    expect(faultsOf(request, plan)).toEqual([]);
    const driven = plan.shifts.flatMap((shift) => shift.driven ?? []);
    expect(driven).not.toEqual([]);
    expect(driven.reduce((sum, { tonnes }) => sum + tonnes, plan.totals.tonnes)).toBe(80);
  });
});
