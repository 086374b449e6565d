import { once } from 'node:events';
import { createServer } from 'node:http';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startApi, startRedis, startService, startWorker, until } from '../support/service.js';
import { button, downloaded, figuresOn, link, planIdOn, shown, useBrowser } from './browser.js';
import { example } from './days.js';

const openTab = useBrowser();
const servers = [];

afterEach(async () => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
  await cleanUp();
});

async function startServer(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  servers.push(server);
  return `http://127.0.0.1:${server.address().port}`;
}

test('a key is asked for, travels only in a header, and shows only its own plans', async () => {
  const [key, otherKey] = ['north-depot-0123456789abcdef', 'south-depot-0123456789abcdef'];
  const service = await startService({ env: { RINGHAUL_API_KEYS: `${key},${otherKey}` } });
  const id = await new ApiClient(service, key).submit(example());
  const { page, requests } = await openTab(service.url);
  const enter = async (text) => {
    await page.getByLabel('Key').fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('a-mistyped-key');
  await shown(page, 'That key was not accepted');
  await enter(key);
  await page.getByRole('link', { name: /^Example town/ }).click();
  await link(page, 'Plan again').click();
  await button(page, 'Plan and compare').click();
  await link(page, 'Open plan A').click();
  await page.reload();
  expect(JSON.parse((await downloaded(page, 'JSON')).bytes).status).toBe('complete');
  expect([page.url(), ...requests.map((request) => request.url())].join()).not.toContain(key);

  await button(page, 'Forget my key').click();
  await enter(otherKey);
  await shown(page, 'There is no such plan');
  expect(await planIdOn(page)).toBe(id);
});

test('the page waits for a worker, rides out a restart of the API, and resumes its events', async () => {
  const redis = await startRedis();
  const api = await startApi(redis);
  const id = await new ApiClient(api).submit(example());
  const { page, requests } = await openTab(`${api.url}/#/plans/${id}`);
  await shown(page, 'Waiting for a worker');

  await api.stop('SIGKILL');
  await shown(page, 'No connection to the service');
  await startApi(redis, { port: api.port });
  await page.getByText('No connection to the service').waitFor({ state: 'detached' });
  const streams = requests.filter((request) => request.url().endsWith('/events'));
  expect(streams.at(-1).headers()['last-event-id']).toBe('1');

  await startWorker(redis);
  expect(await figuresOn(page)).toHaveProperty('Trucks');
});

test('the list of plans says when Redis is away, and comes back by itself', async () => {
  const redis = await startRedis();
  const api = await startApi(redis);
  await redis.stop();
  const { page } = await openTab(api.url);
  await shown(page, 'No connection to the service');
  await redis.restart();
  await shown(page, 'No plans yet');
});

test('a plan that fails gives its cause', async () => {
  const roadServer = await startServer((_, response) =>
    response.writeHead(400).end('{"code":"InvalidQuery"}'),
  );
  const service = await startService({ env: { RINGHAUL_OSRM_URL: roadServer } });
  const { page } = await openTab(service.url);
  await page.getByRole('button', { name: /^Town/ }).click();
  expect(await page.getByRole('alert').innerText()).toMatch(/Planning failed.*OSRM/s);
});

test("tiles come from the operator's server, without the key, under its credit", async () => {
  const asked = [];
  const tiles = await startServer(({ url, headers }, response) => {
    asked.push({ url, authorization: headers.authorization });
    response
      .writeHead(200, { 'content-type': 'image/svg+xml' })
      .end('<svg xmlns="http://www.w3.org/2000/svg"/>');
  });
  const key = 'north-depot-0123456789abcdef';
  const service = await startService({
    env: {
      RINGHAUL_TILE_URL: `${tiles}/{z}/{x}/{y}.svg`,
      RINGHAUL_TILE_ATTRIBUTION: '© <b>Tiles</b>',
      RINGHAUL_API_KEYS: key,
    },
  });
  const request = example();
  const id = await new ApiClient(service, key).submit(request);
  const { page } = await openTab(`${service.url}/#/plans/${id}`, { alsoAllowed: [tiles] });
  await page.getByLabel('Key').fill(key);
  await button(page, 'Continue').click();
  await shown(page, '© <b>Tiles</b>');

  // The formula of the common tile scheme, for the day's first point.
  const [{ lat, lon }] = request.points;
  const tileOf = (zoom) => {
    const y = (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2;
    return `/${zoom}/${Math.floor(((lon + 180) / 360) * 2 ** zoom)}/${Math.floor(y * 2 ** zoom)}.svg`;
  };
  await until(() => asked.some(({ url }) => [9, 10, 11, 12].map(tileOf).includes(url)));
  expect(asked.filter(({ authorization }) => authorization)).toEqual([]);
});
