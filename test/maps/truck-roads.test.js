import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BadInputError, openDay, validateRequest } from '#contract';
import { addMap, fillDistances, RoadServerError, writePlan } from '#formats';
import { decodeLine, encodeLine, mercator, placeOf } from '#formats/view/geometry';
import { planDay } from '#planning';
import { folderWith } from '../cli/support.js';
import { cleanUp } from '../support/processes.js';
import { kmOf, startValhalla } from './support.js';
import { at, tinyDay, tinyMap, VILLAGE, WAYS } from './tiny-map.js';

let mapFile, tiles, filled, drawn;

beforeAll(async () => {
  const folder = folderWith({ 'Lake, side.MAP': tinyMap() });
  vi.stubEnv('RINGHAUL_CACHE', folder());
  mapFile = folder('Lake, side.MAP');
  filled = validateRequest(await fillDistances(tinyDay(), { mapFile }));
  drawn = await addMap(filled, await planDay(filled), { mapFile });
  tiles = join(
    folder('maps'),
    readdirSync(folder('maps')).find((name) => !name.includes('.')),
    'tiles',
  );
});
afterAll(cleanUp);

const fill = (day, options) => fillDistances(validateRequest(tinyDay(day)), { mapFile, ...options });
const about = (km) => expect.closeTo(km, 1);

describe('on a map file', () => {
  test('legs follow the roads, and none is estimated', () => {
    expect([kmOf(filled, 'pit', 'site'), kmOf(filled, 'yard', 'pit')]).toEqual([about(4.5), about(1.5)]);
    expect(drawn).toMatchObject({ status: 'complete', warnings: [] });
  });

  test.each([{ grossTonnes: 32 }, { capacityTonnes: 28 }, { heightM: 4.6 }, { lengthM: 26 }])(
    'a truck of %j goes around the bridge, and not by the road for cars',
    async (fleet) => {
      expect(kmOf(await fill({ fleet }), 'pit', 'site')).toEqual(about(9.5));
    },
  );

  test('a truck takes a motorway, and does 90 km/h on it', async () => {
    const fast = { highway: 'motorway', oneway: 'no', maxspeed: '130' };
    const ways = {
      ...WAYS,
      bypass: {
        tags: fast,
        path: [
          [0, 0],
          [3, -0.9],
          [6, 0],
        ],
      },
    };
    const folder = folderWith({ 'fast.pbf': tinyMap(ways) });
    const day = openDay(
      await fill({ points: { pit: [0, 0], site: [6, 0] } }, { mapFile: folder('fast.pbf') }),
    );
    expect([day.roads.km(1, 2), (60 * day.roads.km(1, 2)) / day.roads.minutes(1, 2)]).toEqual([
      about(6.26),
      expect.closeTo(90, -0.5),
    ]);
  });

  test('where fleets differ, a leg is routed for the largest truck that may drive it', async () => {
    const day = await fill({
      points: { garden: [3.5, 0] },
      orders: [
        { from: 'pit', to: 'site', tonnes: 20 },
        { from: 'pit', to: 'garden', tonnes: 5, fleets: ['light'] },
      ],
      fleets: [
        { id: 'light', depot: 'yard', capacityTonnes: 5, grossTonnes: 12 },
        { id: 'heavy', depot: 'yard', capacityTonnes: 20, grossTonnes: 40 },
      ],
    });
    expect([kmOf(day, 'pit', 'site'), kmOf(day, 'pit', 'garden')]).toEqual([about(9.5), about(3)]);
  });

  test('a point over 200 m from a road gets a warning, and its way there counts', async () => {
    const warnings = [];
    const points = { site: [5, -0.6], pit: [0.5, -0.15] };
    const day = await fill({ points }, { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([
      expect.stringMatching(/^1 point lies over 200 m from a road: "site" \(60\d m\)/),
    ]);
    expect(kmOf(day, 'pit', 'site')).toEqual(about(5.1));
  });

  test('every point that is off the map is named', async () => {
    const error = await fill({ points: { yard: [-1, 1], site: [40, 0] } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BadInputError);
    expect(error.errors).toEqual([
      {
        path: '/points/0',
        message: expect.stringMatching(/^"yard", at .* off the map Lake, side.MAP: .* edge/),
      },
      { path: '/points/2', message: expect.stringMatching(/^"site", at .*within 2 km/) },
    ]);
  });

  test('a point that no road leads to has no road, and not one of 0 km', async () => {
    const warnings = [];
    const { unassigned } = await planDay(
      await fill({ points: { site: [8.5, 0] } }, { onWarning: (warning) => warnings.push(warning) }),
    );
    expect(warnings).toEqual([{ code: 'cut-off', message: expect.stringContaining('to or from "site". ') }]);
    expect(unassigned).toMatchObject([{ reason: 'no-road', tonnes: 40 }]);
  });

  test("the day's own tables stand, also for a point that is off the map", async () => {
    const distances = [{ from: ['site'], to: ['pit', 'yard'], km: [[70, 71]] }];
    const day = await fill({ points: { site: [60, 0] }, distances });
    expect([kmOf(day, 'pit', 'site'), kmOf(day, 'yard', 'pit')]).toEqual([70, about(1.5)]);
    const { map, warnings } = await addMap(day, await planDay(day), { mapFile });
    expect([map.legs.map(({ to }) => to), warnings]).toEqual([['pit'], []]);
  });
});

describe('the drawing', () => {
  const written = async (format) => Buffer.from(await writePlan(format, filled, drawn)).toString();

  test("lines are encoded as in the example of Google's specification", () => {
    const places = [
      [38.5, -120.2],
      [40.7, -120.95],
      [43.252, -126.453],
    ].map(([lat, lon]) => ({ lat, lon }));
    const text = '_p~iF~ps|U_ulLnnqC_mqNvxq`@';
    expect(encodeLine(places.map(mercator))).toBe(text);
    expect(decodeLine(text).map(placeOf)).toEqual(
      places.map(({ lat, lon }) => ({ lat: expect.closeTo(lat, 6), lon: expect.closeTo(lon, 6) })),
    );
  });

  test('GeoJSON has each leg along its road, and the credit', async () => {
    const { features, attribution } = JSON.parse(await written('geojson'));
    const { geometry } = features.find(({ properties }) => properties.from === 'yard');
    expect(geometry.coordinates).toEqual(
      [at(0, 1), at(0, 0), at(0.5, 0)].map(({ lon, lat }) => [
        expect.closeTo(lon, 4),
        expect.closeTo(lat, 4),
      ]),
    );
    expect(attribution).toBe('© OpenStreetMap contributors');
  });

  test('the base map has the roads, the water, and the wood with its glade as a hole', () => {
    const rings = Object.fromEntries(
      drawn.map.ground.map(({ kind, lines }) => [kind, lines.map((line) => decodeLine(line))]),
    );
    const turnOf = ([a, b, c]) => Math.sign((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x));
    expect(Object.keys(rings).sort()).toEqual(['main-road', 'water', 'wood']);
    expect([rings.water.map(turnOf), rings.wood.map(turnOf)]).toEqual([[1], [1, -1]]);
    expect(drawn.map.places).toEqual([{ name: VILLAGE.tags.name, ...at(...VILLAGE.spot) }]);
  });

  test('each map of the report has the base map, legs with no curves, and the credit', async () => {
    const html = await written('html');
    const maps = 1 + drawn.shifts.length;
    for (const part of ['class="water"', 'class="main-road"', '© OpenStreetMap contributors'])
      expect(html.split(part)).toHaveLength(maps + 1);
    expect(html).toContain('Au &lt;am&gt; See');
    expect(html).not.toMatch(/class="leg \w+" d="[^"]*Q/);
  });

  test('that is interrupted leaves the plan whole', async () => {
    const { warnings, totals } = await addMap(filled, drawn, { mapFile, signal: AbortSignal.abort() });
    expect([warnings, totals]).toEqual([
      [{ code: 'no-map', message: expect.stringContaining('interrupted') }],
      drawn.totals,
    ]);
  });

  test('that fails costs a warning, and not the plan', async () => {
    const plan = { ...drawn, map: undefined };
    expect(await addMap(filled, plan, { mapFile: `${mapFile}.gone` })).toEqual({
      ...plan,
      warnings: [{ code: 'no-map', message: expect.stringContaining('does not exist') }],
    });
  });
});

describe('a Valhalla server', () => {
  const fillFrom = ({ valhallaUrl }, day) => fill(day, { mapFile: undefined, valhallaUrl });
  const TWO_SITES = {
    points: { farm: [4, 1], works: [0, 1.5] },
    orders: [
      { from: 'pit', to: 'site', tonnes: 10 },
      { from: 'works', to: 'farm', tonnes: 10 },
    ],
  };
  const allKm = ({ distances }) => distances.flatMap(({ km }) => km.flat());

  test('gives the legs and the roads that the file gives', async () => {
    const server = await startValhalla(tiles);
    const valhallaUrl = `${server.valhallaUrl}/routing/?api_key=secret`;
    expect(await fillFrom({ valhallaUrl })).toEqual(filled);
    const { map } = await addMap(filled, drawn, { valhallaUrl });
    expect(map).toEqual({ ...drawn.map, ground: drawn.map.ground.slice(-1), places: [] });
    expect(server.asked[0].request).toMatchObject({
      url: '/routing/status?api_key=secret',
      headers: { 'user-agent': expect.stringMatching(/^Ringhaul/) },
    });
  });

  test.each([
    ['few pairs', { max_matrix_location_pairs: 2 }],
    ['only short legs', { max_matrix_distance: 2000 }],
  ])('whose matrices take %s gives the same', async (_, limits) => {
    const day = await fillFrom(await startValhalla(tiles, { limits }), TWO_SITES);
    expect(allKm(day)).toEqual(allKm(await fill(TWO_SITES)).map(about));
  });

  test.each([
    ['3.10.0-1a2b3c', 90],
    ['3.6.2', 90],
    ['3.6.1', undefined],
  ])('of version %s is asked for a top speed of %s', async (version, speed) => {
    const server = await startValhalla(tiles, {
      tamper: (action, answer) => (action === 'status' ? { version } : answer),
    });
    await fillFrom(server);
    expect(server.asked.at(-1).query.costing_options.truck.top_speed).toBe(speed);
  });

  test('that gives a leg 0 km and no time is asked for its route', async () => {
    const tamper = (action, answer) =>
      action === 'sources_to_targets'
        ? { sources_to_targets: { distances: [[0]], durations: [[null]] } }
        : answer;
    const server = await startValhalla(tiles, { tamper, limits: { max_matrix_location_pairs: 1 } });
    expect(kmOf(await fillFrom(server), 'pit', 'site')).toEqual(about(4.5));
    expect(kmOf(await fillFrom(server, { points: { site: [8.5, 0] } }), 'pit', 'site')).toBe(Infinity);
  });

  test('that has no tiles still draws the legs', async () => {
    const tamper = (action, answer) => {
      if (action === 'tile') throw Object.assign(new Error('Try any of: /locate /route'), { code: 106 });
      return answer;
    };
    const { map } = await addMap(filled, drawn, await startValhalla(tiles, { tamper }));
    expect(map).toMatchObject({ legs: drawn.map.legs, ground: [] });
  });

  test.each([
    ['locate', 'did not locate'],
    ['sources_to_targets', 'sent no table'],
  ])('that answers %s with something else is an error', async (wrong, cause) => {
    const server = await startValhalla(tiles, {
      tamper: (action, answer) => (action === wrong ? {} : answer),
    });
    const error = await fillFrom(server).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RoadServerError);
    expect(error.message).toContain(`The Valhalla server at ${server.valhallaUrl} ${cause}`);
  });
});
