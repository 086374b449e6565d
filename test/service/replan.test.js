import { ApiClient } from '../support/api-client.js';
import { startApi, startRedis, startWorker } from '../support/service.js';
import { cleanUpAll, connect, faultsOf, otherSystem, queueOf, town } from './helpers.js';

const day = town({ effort: 0.1 });
let redis, api, client, worker, first, inForce;

beforeAll(async () => {
  redis = await startRedis();
  [api, worker] = await Promise.all([
    startApi(redis, { env: { RINGHAUL_API_KEYS: 'ours,theirs' } }),
    startWorker(redis),
  ]);
  client = new ApiClient(api, 'ours');
  first = await client.submit(day);
  await client.reached(first);
  inForce = await client.plan(first);
});
afterAll(cleanUpAll);

async function replanned(id, news) {
  const accepted = await client.replan(id, news);
  expect([accepted.status, accepted.headers.get('location')]).toEqual([202, `/v1/plans/${accepted.body.id}`]);
  const status = await client.reached(accepted.body.id);
  expect(status).toMatchObject({ state: 'done', replanOf: id });
  const [request, plan] = [await client.request(status.id), await client.plan(status.id)];
  expect(faultsOf(request, plan)).toEqual([]);
  return { status, plan };
}

const tonnesOfDay = ({ shifts }) =>
  shifts
    .flatMap(({ driven = [], trips }) => [...driven, ...trips])
    .reduce((sum, { tonnes }) => sum + tonnes, 0);

test('a replan takes news and a changed day, and is the start of the next one', async () => {
  const broken = inForce.shifts.find(({ leaveAt, backAt }) => leaveAt < 540 && backAt > 720).id;
  const second = await replanned(first, { now: '09:00', reports: [{ shift: broken, out: true }] });
  expect(second.status).toMatchObject({ replannedAt: 540, changedShifts: second.plan.changes.length });
  expect(second.plan.shifts.find(({ id }) => id === broken)).toMatchObject({ out: true, trips: [] });
  expect(tonnesOfDay(second.plan)).toBeCloseTo(inForce.totals.tonnes);

  const request = { ...day, orders: [...day.orders, { ...day.orders[0], id: 'one more', tonnes: 7 }] };
  const third = await replanned(second.status.id, { now: '10:00', request });
  expect(tonnesOfDay(third.plan)).toBeCloseTo(inForce.totals.tonnes + 7);
  expect(await client.plan(first)).toEqual(inForce);

  expect((await client.replan(third.status.id, { now: '08:00' })).body).toMatchObject({
    status: 400,
    errors: [{ path: '/now' }],
  });
});

test.each([
  [[], '', /must be an object/],
  [{}, '/now', /required/],
  [{ now: '10:00', reports: [{ shift: 'nobody', out: true }] }, '/reports/0/shift', /nobody/],
  [{ now: '10:00', request: { ...day, version: 2 } }, '/request/version', /must be 1/],
])('bad news %# is refused with its place in the body', async (news, path, message) => {
  const { status, body } = await client.replan(first, news);
  expect([status, body.errors]).toEqual([400, [{ path, message: expect.stringMatching(message) }]]);
});

test("another key's plan cannot be replanned", async () => {
  expect((await new ApiClient(api, 'theirs').replan(first, { now: '10:00' })).status).toBe(404);
});

test('a replan that is sent twice is one plan, and goes before days that came first', async () => {
  const transport = queueOf(connect(redis), 'ringhaul.transport');
  await transport.pause();
  const batch = await client.submit(town(), { query: '?priority=90' });
  expect((await client.replan(batch, { now: '10:00' })).status).toBe(409);
  const send = (now) => client.replan(first, { now }, { headers: { 'idempotency-key': 'call 1' } });
  const [once, twice, other] = [await send('11:00'), await send('11:00'), await send('11:30')];
  expect([twice.body.id, other.status]).toEqual([once.body.id, 422]);

  await transport.resume();
  await Promise.all([client.reached(batch), client.reached(once.body.id)]);
  const begun = worker.logs({ stage: 'transport', message: 'Stage started' }).map(({ planId }) => planId);
  expect(begun.slice(-2)).toEqual([once.body.id, batch]);
});

test('a queue message may be a replan, and may say of which plan', async () => {
  const system = otherSystem(connect(redis));
  const request = { ...day, replan: { now: '10:00', plan: inForce } };
  await system.send('news', request, { replanOf: first });
  await system.send('unclear', request, { replanOf: 'the morning plan' });
  const { result } = await system.answerTo('news');
  expect(faultsOf(request, result.plan)).toEqual([]);
  expect(await redis.call('hget', `bull:ringhaul.store:plan:{${result.id}}`, 'facts')).toMatch(first);
  expect((await system.answerTo('unclear')).result.error.detail).toMatch('replanOf must be the id of a plan');
});
