import { once } from 'node:events';
import { createServer } from 'node:http';
import { readDay } from '#formats';
import { exampleDay } from '#planning';
import { ApiClient } from '../support/api-client.js';
import { startApi, startRedis, startService, startWorker, until } from '../support/service.js';
import { atCleanUp, cleanUpAll, expectWholeLog, faultsOf, TEXTBOOK_STAGES, town } from './helpers.js';

afterAll(cleanUpAll);

function upload(files, field = 'files') {
  const body = new FormData();
  for (const [name, content] of Object.entries(files)) body.append(field, new Blob([content]), name);
  return { method: 'POST', body };
}

describe('uploads and downloads', () => {
  const orders = 'Откуда;Куда;Тонн;km;Заметка\nКарьер;Стройка;40,5;12;срочно\n';
  const env = {
    RINGHAUL_TILE_URL: 'https://{s}.tiles.example/{z}/{x}/{y}.png',
    RINGHAUL_TILE_ATTRIBUTION: 'Tiles',
  };
  let client;

  beforeAll(async () => (client = new ApiClient(await startService({ env }))));

  test('CSV files are read into a request, with what was passed over', async () => {
    const files = { 'Заказы.csv': orders, 'fleets.csv': 'id,depot,capacityTonnes\ntippers,Карьер,20\n' };
    const { status, body } = await client.call('/v1/days', upload(files));
    expect([status, body.request]).toMatchObject([
      200,
      { orders: [{ from: 'Карьер', tonnes: 40.5 }], fleets: [{ id: 'tippers' }] },
    ]);
    expect(JSON.stringify(body.warnings)).toMatch(/Заметка/);
    const bare = await client.call('/v1/days', {
      method: 'POST',
      body: orders,
      headers: { 'content-type': 'text/csv' },
    });
    expect(bare.body.request.orders).toEqual(body.request.orders);
  });

  test('a mistake in an upload points at its cell', async () => {
    const { status, body } = await client.call(
      '/v1/plans',
      upload({ 'Заказы.csv': orders.replace('40,5', 'много') }),
    );
    expect([status, body.errors[0].place]).toEqual([400, expect.stringMatching(/Заказы\.csv.*row 2.*C/)]);
  });

  test.each([
    ['in another field', () => upload({ 'orders.csv': orders }, 'day'), /field "files"/],
    [
      'cut short',
      () => ({
        method: 'POST',
        body: '--x\r\nContent',
        headers: { 'content-type': 'multipart/form-data; boundary=x' },
      }),
      /not valid multipart/,
    ],
  ])('an upload that is %s is explained', async (_, init, detail) => {
    expect((await client.call('/v1/days', init())).body).toMatchObject({
      status: 400,
      detail: expect.stringMatching(detail),
    });
  });

  test('JSON in UTF-16 is the same request', async () => {
    const body = Buffer.from(`\ufeff${JSON.stringify(town())}`, 'utf16le');
    expect((await client.call('/v1/days', { method: 'POST', body })).body.request).toEqual(town());
  });

  test('an example comes as JSON or as a workbook, and one upload under one key is one plan', async () => {
    expect((await client.call('/v1/examples/town?seed=3')).body).toEqual(exampleDay('town', 3));
    const bytes = new Uint8Array(await (await client.fetch('/v1/examples/town?format=xlsx')).arrayBuffer());
    const send = () =>
      client.call('/v1/plans', {
        ...upload({ 'day.xlsx': bytes }),
        headers: { 'idempotency-key': 'upload' },
      });
    const { id } = (await send()).body;
    expect((await send()).body.id).toBe(id);
    const { request } = await readDay([{ name: 'day.xlsx', bytes }]);
    expect((await client.call(`/v1/plans/${id}/request`)).body).toEqual(request);
    await client.act(id, 'cancel');
  });

  test("a plan comes in every format, and the day's name stays text in the header", async () => {
    const id = await client.submit({ ...town(), name: '../Север "1"\r\nSet-Cookie: x' });
    await client.reached(id);
    const formats = {
      xlsx: [/spreadsheetml/, /^PK/],
      csv: [/text\/csv/, /,/],
      html: [/text\/html/, /^<!doctype/],
      geojson: [/geo\+json/, /FeatureCollection/],
    };
    for (const [format, [type, content]] of Object.entries(formats)) {
      const response = await client.fetch(`/v1/plans/${id}/plan?format=${format}`);
      expect(response.headers.get('content-type')).toMatch(type);
      expect(decodeURIComponent(response.headers.get('content-disposition'))).toMatch(
        `UTF-8''Север-1-Set-Cookie-x-plan.${format}`,
      );
      expect(response.headers.get('content-security-policy')).toMatch(/^sandbox;/);
      expect(await response.text()).toMatch(content);
    }
    expect((await client.call(`/v1/plans/${id}/plan?format=csv&decimal=comma`)).body).toMatch(/;\d+,\d+;/);
  });

  test("the page may load nothing from elsewhere but the operator's tiles", async () => {
    const { headers, body } = await client.call('/config.json');
    expect(body).toEqual({ needsKey: false, tileUrl: env.RINGHAUL_TILE_URL, tileAttribution: 'Tiles' });
    const policy = headers.get('content-security-policy');
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(policy.match(/https?:[^; ]+|'unsafe[^;]+/g)).toEqual(['https://*.tiles.example']);
  });
});

describe("the operator's road server", () => {
  const request = {
    version: 1,
    points: [
      { id: 'pit', lat: 52.5, lon: 13.4 },
      { id: 'site', lat: 52.51, lon: 13.41 },
    ],
    orders: [{ from: 'pit', to: 'site', tonnes: 40 }],
    fleets: [{ id: 'tippers', depot: 'pit', capacityTonnes: 20 }],
    options: { method: 'textbook' },
  };
  const asked = [];
  let redis, client, env;

  /** Answers a question to the table service: every road is 7 km long. */
  function answer({ url }, response) {
    const query = new URL(url, 'http://127.0.0.1').searchParams;
    const [sources, destinations] = ['sources', 'destinations'].map((name) => query.get(name).split(';'));
    const table = (value) => sources.map(() => destinations.map(() => value));
    response.end(JSON.stringify({ code: 'Ok', distances: table(7000), durations: table(600) }));
  }

  async function finishing(id, reply) {
    return until(async () => {
      for (const question of asked.splice(0)) reply(...question);
      const status = await client.status(id);
      return status.finishedAt && status;
    });
  }

  beforeAll(async () => {
    const server = createServer((...question) => asked.push(question)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    atCleanUp(() => server.close().closeAllConnections());
    env = { RINGHAUL_OSRM_URL: `http://127.0.0.1:${server.address().port}` };
    redis = await startRedis();
    client = new ApiClient(await startApi(redis, { env }));
  });

  test('is never passed over by a worker that was not told of it', async () => {
    const worker = await startWorker(redis);
    const { error } = await client.reached(await client.submit(request));
    expect(error).toMatchObject({ status: 502, detail: expect.stringMatching('RINGHAUL_OSRM_URL') });
    await worker.stop();
  });

  test('is asked after the request is accepted, and its distances are stored with the request', async () => {
    await startWorker(redis, { env });
    const id = await client.submit(request);
    expect((await finishing(id, answer)).totals.loadedKm).toBe(14);
    const filled = (await client.call(`/v1/plans/${id}/request`)).body;
    expect(faultsOf(filled, await client.plan(id))).toEqual([]);
    expectWholeLog(await client.events(id), TEXTBOOK_STAGES);
  });

  test('fails the plan by its name when it fails', async () => {
    const refuse = (_, response) => response.writeHead(400).end('{"code":"InvalidQuery"}');
    const { state, error } = await finishing(await client.submit(request), refuse);
    expect([state, error.status, error.detail]).toEqual([
      'failed',
      502,
      expect.stringMatching('The OSRM server at'),
    ]);
  });
});
