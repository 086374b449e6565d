import { writeFileSync } from 'node:fs';
import { check } from 'ringhaul';
import { readSettings } from '#pipeline';
import { folderWith, ringhaul } from '../cli/support.js';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService } from '../support/service.js';
import { tinyDay, tinyMap } from './tiny-map.js';

let at, service, client;

beforeAll(async () => {
  at = folderWith({ 'map.osm.pbf': tinyMap(), 'short.osm.pbf': tinyMap().subarray(0, 300) });
  service = await startService({ env: { RINGHAUL_CACHE: at('cache'), RINGHAUL_MAP: at('map.osm.pbf') } });
  client = new ApiClient(service);
});
afterAll(cleanUp);

const outcomeOf = async (day) => client.reached(await client.submit(day));

test('the map is prepared before the service opens', () => {
  expect(service.stderr).toMatch(/step 7 of 7[^]*Worker ready/);
});

test('a plan has the roads, their warnings and their drawing, and checks out against its stored request', async () => {
  const { id } = await outcomeOf(tinyDay({ points: { site: [5, -0.6] } }));
  const plan = await client.plan(id);
  expect(plan).toMatchObject({
    totals: { loadedKm: expect.closeTo(4 * 5.1, 0) },
    warnings: [{ code: 'far-from-road' }],
    map: { legs: { length: 4 }, places: { length: 1 } },
  });
  expect(check((await client.call(`/v1/plans/${id}/request`)).body, plan).faults).toEqual([]);
});

test('a point off the map is a mistake of the request', async () => {
  expect((await outcomeOf(tinyDay({ points: { site: [40, 0] } }))).error).toMatchObject({
    status: 400,
    errors: [{ path: '/points/2', message: expect.stringContaining('"site"') }],
  });
});

test('a map that goes bad fails the plans that need it, until it is mended', async () => {
  writeFileSync(at('map.osm.pbf'), tinyMap().subarray(0, 300));
  expect((await outcomeOf(tinyDay())).error).toMatchObject({
    status: 502,
    detail: expect.stringContaining('is cut short'),
  });
  writeFileSync(at('map.osm.pbf'), tinyMap());
  expect((await outcomeOf(tinyDay())).state).toBe('done');
});

test.each(['serve', 'worker'])('%s refuses a bad map at start-up', async (command) => {
  const flags = ['--map', at('short.osm.pbf'), '--redis', 'redis://127.0.0.1:1'];
  expect(await ringhaul([command, ...flags], { RINGHAUL_CACHE: at('cache') })).toEqual({
    status: 2,
    stdout: '',
    stderr: `error: The map ${at('short.osm.pbf')} is cut short. Download it again\n`,
  });
});

test('two sources of roads are refused', () => {
  expect(() => readSettings({ map: 'a.pbf' }, { RINGHAUL_VALHALLA_URL: 'http://127.0.0.1:1' })).toThrow(
    'only one',
  );
});
