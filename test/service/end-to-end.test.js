import { planDay } from '#planning';
import { ApiClient } from '../support/api-client.js';
import { startApi, startRedis, startWorker, until } from '../support/service.js';
import { cleanUpAll, expectWholeLog, faultsOf, leftovers, TEXTBOOK_STAGES, town } from './helpers.js';

let redis, client, early, late;

beforeAll(async () => {
  redis = await startRedis();
  let api;
  [api, early, late] = await Promise.all([
    startApi(redis),
    startWorker(redis, { stages: 'transport,empty-runs' }),
    startWorker(redis, { stages: 'chains,optimize,checks' }),
  ]);
  client = new ApiClient(api);
});
afterAll(cleanUpAll);

const collect = async (stream) => {
  const events = [];
  for await (const event of stream) events.push(event);
  return events;
};

describe('a day that goes through the API and two workers', () => {
  const request = town();
  let id, events;

  beforeAll(async () => {
    const { status, headers, body } = await client.post(request);
    id = body.id;
    expect([status, body.state, headers.get('location')]).toEqual([
      202,
      expect.stringMatching(/queued|running/),
      `/v1/plans/${id}`,
    ]);
    events = await collect(client.stream(id));
  });

  test('comes out as the legal plan that the library gives', async () => {
    const plan = await client.plan(id);
    expect(faultsOf(request, plan)).toEqual([]);
    expect(plan).toEqual(JSON.parse(JSON.stringify(await planDay(request))));
    expect(await client.status(id)).toMatchObject({
      id,
      state: 'done',
      error: null,
      name: request.name,
      method: 'textbook',
      status: plan.status,
      totals: plan.totals,
      rules: { maxLinks: 4 },
    });
    expect((await client.call(`/v1/plans/${id}/request`)).body).toEqual(request);
  });

  test('is solved by each worker in its own stages, which it logs with the id', () => {
    const stagesBy = (worker) =>
      worker.logs({ planId: id, message: 'Stage started' }).map(({ stage }) => stage);
    expect(stagesBy(early)).toEqual(['transport', 'empty-runs']);
    expect(stagesBy(late)).toEqual(['chains', 'checks']);
  });

  test('gives every event once and in order, to a client that comes late or comes back too', async () => {
    expectWholeLog(events, TEXTBOOK_STAGES);
    expect(await collect(client.stream(id))).toEqual(events);
    expect(await collect(client.stream(id, 4))).toEqual(events.slice(4));
    const pastTheEnd = await client.call(`/v1/plans/${id}/events`, {
      headers: { 'last-event-id': events.length },
    });
    expect(pastTheEnd.status).toBe(204);
  });

  test('can be had without compression', async () => {
    const plain = await client.call(`/v1/plans/${id}/plan`, { headers: { 'accept-encoding': 'identity' } });
    expect(plain.headers.get('content-encoding')).toBeNull();
    expect(plain.body).toEqual(await client.plan(id));
  });

  test('stays done when it is cancelled too late', async () => {
    expect((await client.act(id, 'cancel')).state).toBe('done');
    expect(await collect(client.stream(id))).toEqual(events);
  });

  test('shows in the metrics', async () => {
    const { body } = await client.call('/metrics');
    expect(body.split('\n')).toEqual(
      expect.arrayContaining([
        'ringhaul_plans_total{state="done"} 1',
        'ringhaul_queue_jobs{queue="ringhaul.transport",state="waiting"} 0',
        'ringhaul_stage_duration_seconds_bucket{stage="checks",le="+Inf"} 1',
        'ringhaul_stage_duration_seconds_count{stage="optimize"} 0',
        'ringhaul_stage_failures_total{stage="chains",cause="crash"} 0',
      ]),
    );
  });

  test('leaves only its record, events, request and plan, and nothing once it is deleted', async () => {
    const own = `bull:ringhaul.store:plan:{${id}}`;
    await until(async () => (await leftovers(redis)).length === 5);
    expect(await leftovers(redis)).toEqual([
      'bull:ringhaul.store:due',
      'bull:ringhaul.store:listed:anyone',
      own,
      `${own}:data`,
      `${own}:events`,
    ]);
    expect((await redis.call('hkeys', `${own}:data`)).sort()).toEqual(['plan', 'request']);
    expect(Math.round((await redis.call('ttl', `${own}:data`)) / 86_400)).toBe(30);

    expect((await client.call(`/v1/plans/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect((await client.call(`/v1/plans/${id}`)).status).toBe(404);
    expect(await leftovers(redis)).toEqual([]);
  });
});

test('plans are listed newest first, a page at a time', async () => {
  const ids = [];
  for (let count = 0; count < 5; count++) ids.unshift(await client.submit(town()));
  const pages = [];
  for (let after = ''; after !== null;) {
    const { body } = await client.call(`/v1/plans?limit=2&after=${after}`);
    pages.push(body.items.map(({ id }) => id));
    after = body.next;
  }
  expect(pages).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
});

test('a request that is repeated under one Idempotency-Key makes one plan, even at the same instant', async () => {
  const options = { headers: { 'idempotency-key': 'monday/north' } };
  const ids = await Promise.all(Array.from({ length: 20 }, () => client.submit(town(), options)));
  expect(new Set(ids).size).toBe(1);
  expectWholeLog(await client.events(ids[0]), TEXTBOOK_STAGES);

  const reordered = Object.fromEntries(Object.entries(town()).reverse());
  expect((await client.post(reordered, options)).body).toMatchObject({ id: ids[0], state: 'done' });
  const other = await client.post(town(undefined, 2), options);
  expect([other.status, other.body.type]).toEqual([422, 'urn:ringhaul:problem:idempotency-conflict']);
  expect(early.logs({ planId: ids[0], message: 'Stage started' })).toHaveLength(2);
});

test('a bad request gets a problem document with every mistake', async () => {
  const { status, headers, body } = await client.post({
    version: 1,
    orders: [{ from: 'a', to: 'b', tonnes: -1 }],
    fleet: [],
  });
  expect([status, body.status, headers.get('content-type')]).toEqual([
    400,
    400,
    'application/problem+json; charset=utf-8',
  ]);
  expect(body.errors.map(({ path }) => path)).toEqual(expect.arrayContaining(['/orders/0/tonnes', '/fleet']));
});

test.each([
  ['POST', '/v1/plans', 400, /empty/],
  ['POST', '/v1/plans?priority=soon', 400, /priority: must be a whole number from -100 to 100/],
  ['GET', '/v1/plans?after=x', 400, /after: must be a whole number/],
  ['GET', '/v1/plans?limit=1&limit=2', 400, /limit: must be a whole number/],
  ['GET', '/v1/plans/__proto__', 404, /no such plan/],
  ['GET', '/v1/plans/%E0%A4%A', 400, /decode/],
  ['GET', '/v1/plans/p000000000000000000000000/events', 404, /no such plan/],
  ['GET', '/v1/examples/village', 404, /town, city, metro/],
  ['GET', '/v1/examples/town?format=pdf', 400, /format: must be one of/],
  ['GET', '/v2/plans', 404, /v2/],
])('%s %s is answered with a problem document', async (method, path, status, detail) => {
  const answer = await client.call(path, { method });
  expect(answer.headers.get('content-type')).toMatch('application/problem+json');
  expect([answer.status, answer.body]).toEqual([
    status,
    expect.objectContaining({ status, detail: expect.stringMatching(detail) }),
  ]);
});
