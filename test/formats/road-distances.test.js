import { execFile } from 'node:child_process';
import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openDay, validateRequest } from '#contract';
import { fillDistances, RoadServerError } from '#formats';
import { exampleDay, planDay } from '#planning';
import { roadMetres, roadSeconds, startOsrm } from './support/osrm-stand-in.js';

const IDS = ['D', 'E', 'pit', 'site', 'works', 'tower', 'unused'];
const DAY = {
  version: 1,
  points: IDS.map((id, index) => ({ id, lat: 52 + (index % 3) / 100, lon: 19 + index / 100 })),
  distances: [{ from: ['pit'], to: ['D'], km: [[9]] }],
  supplies: [{ point: 'pit', cargo: 'sand', tonnes: 40 }],
  demands: [{ point: 'site', cargo: 'sand', tonnes: 40 }],
  orders: [{ from: 'works', to: 'tower', cargo: 'slabs', tonnes: 20 }],
  fleets: [
    { id: 'tipper', depot: 'D', capacityTonnes: 20, cargoes: ['sand'] },
    { id: 'flatbed', depot: 'E', capacityTonnes: 20, cargoes: ['slabs'] },
  ],
  options: { method: 'textbook' },
};
const idAt = ([lon]) => IDS[Math.round((lon - 19) * 100)];

let osrm;
afterEach(() => osrm?.stop());

async function fill(day, server, options) {
  osrm = await startOsrm(server);
  return fillDistances(day, { osrmUrl: osrm.url, retryDelaysMs: [1, 1], paceMs: 1, ...options });
}

const reply = (response, status, body) => Boolean(response.writeHead(status).end(JSON.stringify(body)));

test('only the legs that a truck can drive and no table gives are asked for, each once', async () => {
  const filled = await fill(DAY);
  const asked = osrm.tables.flatMap(({ sources, destinations }) =>
    sources.flatMap((a) => destinations.map((b) => `${idAt(a)}>${idAt(b)}`)),
  );
  expect(asked.sort()).toEqual([
    'E>works',
    'pit>site',
    'site>D',
    'site>pit',
    'tower>E',
    'tower>works',
    'works>tower',
  ]);
  expect(filled.distances[0]).toEqual(DAY.distances[0]);

  const requests = osrm.requests.length;
  expect(await fillDistances(filled, { osrmUrl: osrm.url })).toEqual(filled);
  expect(osrm.requests).toHaveLength(requests);
});

test.each([100, 7])(
  'with a table size of %d, every cell lands in its place and nothing is estimated',
  async (maxTableSize) => {
    const filled = validateRequest(
      await fill({ ...exampleDay('town', 1), options: DAY.options }, { maxTableSize }),
    );
    const { points, pointIndex } = openDay(filled);
    const at = (id) => [points[pointIndex.get(id)].lon, points[pointIndex.get(id)].lat];
    for (const { from, to, km, minutes } of filled.distances) {
      const metres = from.map((a) => to.map((b) => roadMetres(at(a), at(b))));
      expect(km).toEqual(metres.map((row) => row.map((cell) => cell / 1000)));
      expect(minutes).toEqual(
        metres.map((row) => row.map((cell) => expect.closeTo(roadSeconds(cell) / 60, 1))),
      );
    }
    expect(await planDay(filled)).toMatchObject({ status: 'complete', warnings: [] });
  },
);

test.each([
  [100, 100, [10_000]],
  [2, 400, [400, 400]],
])(
  "%d pits and %d sites fill the server's default limit, in requests that it can read",
  async (pits, sites, legs) => {
    const points = Array.from({ length: pits + sites }, (_, index) => ({
      id: `p${index}`,
      lat: -33 - index / 1e3,
      lon: -170,
    }));
    const loads = points.map(({ id }) => ({ point: id, cargo: 'sand', tonnes: 1 }));
    await fill({ version: 1, points, supplies: loads.slice(0, pits), demands: loads.slice(pits) });
    expect(osrm.tables.map(({ sources, destinations }) => sources.length * destinations.length)).toEqual([
      ...legs,
      ...legs,
    ]);
    expect(osrm.requests).toHaveLength(osrm.tables.length);
    expect(Math.max(...osrm.requests.map(({ url }) => url.length))).toBeLessThan(7500);
    expect(osrm.requests[0].headers['user-agent']).toMatch(/^Ringhaul\/\d/);
  },
);

test('many orders with a pit each share their requests, and every leg gets its own km', async () => {
  const points = Array.from({ length: 120 }, (_, index) => ({
    id: `p${index}`,
    lat: 52,
    lon: 19 + index ** 2 / 1e4,
  }));
  const orders = points.slice(60).map(({ id }, index) => ({ from: `p${index}`, to: id, tonnes: 1 }));
  const { roads } = openDay(await fill({ version: 1, points, orders }));
  const place = (index) => [points[index].lon, 52];
  expect(orders.map((_, index) => roads.km(index, 60 + index))).toEqual(
    orders.map((_, index) => expect.closeTo(roadMetres(place(index), place(60 + index)) / 1000, 2)),
  );
  expect(osrm.requests.length).toBeLessThanOrEqual(3);
});

/** The legs of the added tables, as `from>to`. */
const legsAdded = (day, filled) =>
  filled.distances
    .slice(day.distances?.length)
    .flatMap(({ from, to }) => from.flatMap((a) => to.filter((b) => b !== a).map((b) => `${a}>${b}`)))
    .sort();

test('every tip of a removal, and the way to an end depot, are asked for', async () => {
  const day = {
    version: 1,
    points: DAY.points,
    removals: [{ point: 'site', cargo: 'soil', tonnes: 40 }],
    tips: ['pit', 'works'].map((point) => ({ point, cargo: 'soil' })),
    fleets: [{ id: 'tipper', depot: 'D', endDepot: 'E', capacityTonnes: 20 }],
  };
  expect(legsAdded(day, await fill(day)).join(' ')).toBe(
    'D>site pit>E pit>site site>pit site>works works>E works>site',
  );
});

test('a replan gets the legs from wherever a truck may resume', async () => {
  const trips = [{ flow: 'gone', tonnes: 20, loadAt: 500, unloadAt: 530 }];
  const replan = {
    now: '08:00',
    plan: {
      flows: [{ id: 'gone', from: 'works', to: 'tower', cargo: 'sand', tonnes: 20 }],
      shifts: [{ id: 'one', fleet: 'tipper', leaveAt: 420, backAt: 600, trips }],
    },
    reports: [{ shift: 'one', point: 'unused' }],
  };
  const day = { ...DAY, distances: undefined, orders: [], fleets: [DAY.fleets[0]], replan };
  expect(legsAdded(day, await fill(day))).toEqual(
    expect.arrayContaining(['works', 'tower', 'unused'].flatMap((point) => [`${point}>pit`, `${point}>D`])),
  );
});

test('a point far from its road gets a warning, and its way there is counted', async () => {
  const warnings = [];
  const snapMetres = (place) => ({ site: 1500, pit: 190 })[idAt(place)] ?? 3;
  const far = await fill(DAY, { snapMetres }, { onWarning: (warning) => warnings.push(warning) });
  await osrm.stop();
  const [moved, plain] = [far, await fill(DAY)].map(openDay);
  const added = (from, to) => {
    const ends = [from, to].map((id) => plain.pointIndex.get(id));
    return [
      moved.roads.km(...ends) - plain.roads.km(...ends),
      moved.roads.minutes(...ends) - plain.roads.minutes(...ends),
    ];
  };
  for (const leg of [added('pit', 'site'), added('site', 'D')])
    expect(leg).toEqual([expect.closeTo(1.5), expect.closeTo(6)]);
  expect(added('works', 'tower')).toEqual([0, 0]);
  expect(warnings).toEqual([
    {
      code: 'far-from-road',
      message: expect.stringContaining('1 point lies over 200 m from a road: "site" (1,500 m).'),
    },
  ]);
});

test.each([429, 503])(
  'a server that answers HTTP %i to requests that come too fast is asked more slowly',
  async (status) => {
    let [nextAt, refused] = [0, 0];
    const interfere = (response, number) => {
      if (number === 2 || performance.now() < nextAt) {
        refused++;
        return reply(response, status, {});
      }
      nextAt = performance.now() + 40;
    };
    const day = exampleDay('town', 1);
    const filled = await fill(day, { interfere, maxTableSize: 8 }, { paceMs: 45 });
    expect(osrm.tables.length).toBeGreaterThan(4);
    expect(refused).toBeLessThanOrEqual(8);
    await osrm.stop();
    expect(filled).toEqual(await fill(day));
  },
);

test('null is no road, not a straight line', async () => {
  const metres = (from, to) => (idAt(to) === 'tower' ? null : roadMetres(from, to));
  const { unassigned } = await planDay(await fill(DAY, { metres }));
  expect(unassigned).toEqual([expect.objectContaining({ flow: 'order-1', reason: 'no-road' })]);
});

test.each([
  ['HTTP 503', (response) => reply(response, 503, {})],
  ['HTTP 429', (response) => reply(response, 429, {})],
  ['a dropped connection', (response) => Boolean(response.destroy())],
])('%s is tried again', async (_name, fail) => {
  const filled = await fill(DAY, { interfere: (response, number) => number <= 2 && fail(response) });
  expect(filled).toEqual(await fillDistances(DAY, { osrmUrl: osrm.url }));
});

test.each([
  [
    'keeps failing',
    { interfere: (response) => reply(response, 500, {}) },
    'failed 3 times, the last with HTTP 500',
  ],
  ['never has time', { interfere: (response) => reply(response, 429, {}) }, 'however slowly'],
  ['never answers', { interfere: () => true }, 'no answer in 0.05 s', { timeoutMs: 50 }],
  ['is something else', { interfere: (response) => reply(response, 200, 'Welcome') }, 'not as OSRM does'],
  [
    'refuses',
    { interfere: (response) => reply(response, 400, { code: 'NotImplemented', message: 'No tables' }) },
    '"NotImplemented": "No tables"',
  ],
  [
    'sends no distances',
    { interfere: (response) => reply(response, 200, { code: 'Ok', durations: [[1]] }) },
    'sent no table',
  ],
  ['takes no table at all', { maxTableSize: 0 }, 'even a single leg'],
  [
    'has a point far off its map',
    { snapMetres: (place) => (idAt(place) === 'site' ? 80_000 : 3) },
    'within 80 km of the point "site"',
  ],
])('a server that %s is an error', async (_name, server, cause, options = {}) => {
  const error = await fill(DAY, server, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RoadServerError);
  expect(error.message).toContain(osrm.url);
  expect(error.message).toContain(cause);
});

test("a URL's profile, password and key reach the server, and stay out of errors", async () => {
  osrm = await startOsrm({ interfere: (response) => reply(response, 403, {}) });
  const osrmUrl = `${osrm.url.replace('//', '//me:secret@')}/maps/table/v1/truck/?key=secret`;
  const { message } = await fillDistances(DAY, { osrmUrl }).catch((thrown) => thrown);
  expect(message).toMatch(/HTTP 403/);
  expect(message).not.toMatch(/secret/);
  expect(osrm.requests[0].url).toMatch(/^\/maps\/table\/v1\/truck\/19\.[^?]*\?key=secret&sources=/);
  expect(osrm.requests[0].headers.authorization).toBe(`Basic ${btoa('me:secret')}`);
});

test('a signal ends the wait', async () => {
  const stop = new AbortController();
  const interfere = () => !stop.abort();
  await expect(fill(DAY, { interfere }, { signal: stop.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

describe('ringhaul distances', () => {
  const main = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));
  let cwd;
  const ringhaul = (...args) =>
    new Promise((resolve) => {
      execFile(process.execPath, [main, ...args], { cwd }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  beforeEach(async () => {
    cwd = await mkdtemp(join(tmpdir(), 'ringhaul-distances-'));
    await writeFile(join(cwd, 'day.json'), JSON.stringify(DAY));
    osrm = await startOsrm();
  });
  afterEach(() => rm(cwd, { recursive: true }));

  test('saves a day on which a plan from the server checks out offline', async () => {
    const saved = await ringhaul('distances', 'day.json', '--osrm', osrm.url, '--out', 'roads.xlsx');
    expect(saved).toMatchObject({ status: 0, stdout: 'Wrote roads.xlsx with 7 legs from the server.\n' });
    const planned = await ringhaul('plan', 'day.json', '--osrm', osrm.url, '--out', 'plan.json');
    expect(planned.stdout).not.toMatch(/estimated/);
    await osrm.stop();
    expect(await ringhaul('check', 'roads.xlsx', 'plan.json')).toMatchObject({ status: 0 });
    expect((await ringhaul('plan', 'day.json')).stdout).toMatch(/estimated/);
  });

  test('fails, and writes nothing, when the server is down', async () => {
    await osrm.stop();
    const { status, stderr } = await ringhaul(
      'distances',
      'day.json',
      '--osrm',
      osrm.url,
      '--out',
      'roads.json',
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('ECONNREFUSED')]);
    expect(await readdir(cwd)).toEqual(['day.json']);
  });
});
