import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '#contract';
import { ApiClient } from '../support/api-client.js';
import { Ringhaul, startApi, startRedis } from '../support/service.js';
import { cleanUpAll, expectWholeLog, town } from './helpers.js';

const KEYS = ['north-secret', 'south-secret', 'east-secret'];

// No worker runs, so every plan stays queued.
let redis, api, open, north, south, east;

beforeAll(async () => {
  redis = await startRedis();
  const env = { RINGHAUL_API_KEYS: KEYS.join(', '), RINGHAUL_MAX_QUEUED_PLANS: '3' };
  [api, open] = await Promise.all([startApi(redis, { env }), startApi(redis)]);
  [north, south, east] = KEYS.map((key) => new ApiClient(api, key));
});
afterAll(cleanUpAll);

/** Sends the headers alone, which `fetch` will not do, and gives the status. */
async function statusForHeaders({ url }, method, headers) {
  const request = httpRequest(`${url}/v1/plans`, { method, headers });
  request.on('error', () => {}).flushHeaders();
  const [{ statusCode }] = await once(request, 'response');
  request.destroy();
  return statusCode;
}

describe('with keys', () => {
  test.each([undefined, 'north', 'north-secret2'])('the key %s opens no /v1 route', async (key) => {
    for (const path of ['/v1/plans', '/V1/plans', '/v1/examples/town', '/v1/nowhere', '/v1/plans/%E0']) {
      const { status, headers, body } = await new ApiClient(api, key).call(path);
      expect([status, body.status, headers.get('www-authenticate')]).toEqual([401, 401, 'Bearer']);
    }
  });

  test('health and the settings of the page need none', async () => {
    expect((await new ApiClient(api).call('/health')).status).toBe(200);
    expect((await new ApiClient(api).call('/config.json')).body.needsKey).toBe(true);
    expect((await new ApiClient(open).call('/config.json')).body.needsKey).toBe(false);
  });

  test('a plan is private to its key, and so is an Idempotency-Key', async () => {
    const options = { headers: { 'idempotency-key': 'monday' } };
    const id = await north.submit(town(), options);
    const routes = [
      'GET ',
      'GET /plan',
      'GET /request',
      'GET /events',
      'POST /cancel',
      'POST /stop',
      'DELETE ',
    ];
    for (const stranger of [south, new ApiClient(open)]) {
      for (const [method, tail] of routes.map((route) => route.split(' ')))
        expect((await stranger.call(`/v1/plans/${id}${tail}`, { method })).status).toBe(404);
      expect((await stranger.call('/v1/plans')).body).toEqual({ items: [], next: null });
    }
    expect(await south.submit(town(), options)).not.toBe(id);
    expect((await north.call('/v1/plans')).body.items).toMatchObject([{ id, state: 'queued' }]);
    expect((await north.call(`/v1/plans/${id}/plan`)).status).toBe(409);
  });

  test('a key may have only so many plans queued, however they race', async () => {
    const repeat = { headers: { 'idempotency-key': 'first' } };
    const first = await east.submit(town(), repeat);
    const answers = await Promise.all(Array.from({ length: 8 }, () => east.post(town())));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 202, 429, 429, 429, 429, 429, 429]);
    expect(answers.find(({ status }) => status === 429).body.detail).toMatch('limit of 3');
    expect(await east.submit(town(), repeat)).toBe(first);
    expect((await north.post(town())).status).toBe(202);

    expect((await east.act(first, 'cancel')).state).toBe('cancelled');
    expectWholeLog(await east.events(first), [], 'cancelled');
    expect((await east.post(town())).status).toBe(202);
  });

  test('each request is logged under its id, and a key that strays into the URL is not', async () => {
    const id = await south.submit(town());
    const { headers } = await south.call(`/v1/plans/${id}?key=${KEYS[1]}`);
    expect(await api.logged({ requestId: headers.get('x-request-id') })).toMatchObject({
      message: 'Request',
      method: 'GET',
      route: '/v1/plans/:id',
      status: 200,
      keyNumber: 2,
      planId: id,
    });
    for (const [requestId, path] of Object.entries({ a: `/v1/plans/${KEYS[0]}`, b: `/${KEYS[0]}` })) {
      await north.call(path, { headers: { 'x-request-id': requestId } });
      expect(await api.logged({ requestId })).toMatchObject({ status: 404 });
    }
    const odd = await north.call('/health', { headers: { 'x-request-id': 'two "words"' } });
    expect(odd.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
  });

  test('no key is logged or stored', async () => {
    const names = await redis.call('keys', '*');
    const records = await Promise.all(
      names.filter((name) => name.endsWith('}')).map((name) => redis.call('hgetall', name)),
    );
    expect(records).not.toEqual([]);
    expect(api.stdout + api.stderr + JSON.stringify([names, records])).not.toMatch('secret');
  });
});

describe('with no keys', () => {
  test.each(['api', 'serve'])('%s refuses to listen beyond loopback', async (command) => {
    const refused = new Ringhaul([command, '--host', '0.0.0.0', '--port', 0, '--redis', redis.url]);
    expect(await refused.ended).toBe(2);
    expect(refused.stderr).toMatch('RINGHAUL_API_KEYS: must be set to listen on 0.0.0.0');
  });

  test("other sites' pages cannot use the API", async () => {
    expect(await statusForHeaders(open, 'GET', { host: 'localhost:3000' })).toBe(200);
    expect(await statusForHeaders(open, 'GET', { host: '[::1]:3000' })).toBe(200);
    expect(await statusForHeaders(open, 'GET', { host: 'elsewhere.example' })).toBe(403);
    expect(await statusForHeaders(open, 'POST', { 'sec-fetch-site': 'cross-site' })).toBe(403);
  });
});

test.each([
  ['/v1/plans?limit=0501&after=x', 400, 'limit: must be a whole number from 1 to 500, not "0501"'],
  ['/v1/plans?after=1&after=2', 400, 'after: must be a whole number of at least 0, not "1,2"'],
  ['/v1/plans?after=&other=1', 200, undefined],
  ['/v1/examples/town?seed=1.5&format=pdf', 400, 'format: must be one of json, xlsx, not "pdf"'],
  ['/v1/examples/village?seed=x', 404, 'The examples are town, city, metro, trade.'],
  [
    '/v1/plans/none/plan?format=pdf',
    404,
    'There is no such plan. It may have been deleted, or have expired.',
  ],
])('%s is answered by its first mistake', async (path, status, detail) => {
  const answer = await new ApiClient(open).call(path);
  expect([answer.status, answer.body.detail]).toEqual([status, detail]);
});

describe('limits', () => {
  const send = (body, headers) =>
    new ApiClient(open).call('/v1/plans', { method: 'POST', body, headers, duplex: 'half' });
  const oversized = Buffer.alloc(LIMITS.bodyBytes + 1, ' ');

  test('a body that is declared too large is refused before any of it is sent', async () => {
    expect(await statusForHeaders(open, 'POST', { 'content-length': oversized.length })).toBe(413);
  });

  test.each([
    ['whole', () => send(oversized)],
    ['in chunks', () => send(new Blob([oversized]).stream())],
    ['compressed', () => send(gzipSync(oversized, { level: 1 }), { 'content-encoding': 'gzip' })],
  ])('a body that is too large, sent %s, is refused by the name of the limit', async (_, sending) => {
    const { status, body } = await sending();
    expect([status, body.detail]).toEqual([413, expect.stringMatching('limit of 64 MiB')]);
  });

  test('a compressed body is read, and a broken one is explained', async () => {
    const packed = gzipSync(JSON.stringify(town()));
    expect((await send(packed, { 'content-encoding': 'gzip' })).status).toBe(202);
    expect((await send(packed.subarray(0, 100), { 'content-encoding': 'gzip' })).body.detail).toMatch(
      'cannot be read',
    );
    expect((await send(packed, { 'content-encoding': 'compress' })).status).toBe(415);
  });

  test.each([
    ['nesting', '{"a":'.repeat(100_000), /limit of 16/],
    ['time limit', JSON.stringify(town({ timeLimitSec: 1e6 })), /timeLimitSec.*3,?600/],
    [
      'trips',
      JSON.stringify({ ...town(), demands: [], orders: [{ ...town().orders[0], tonnes: 1e8 }] }),
      /limit of 500,000/,
    ],
  ])('a request past the limit on %s is refused by its name', async (_, json, detail) => {
    const { status, body } = await send(json);
    expect([status, body.detail]).toEqual([400, expect.stringMatching(detail)]);
  });
});
