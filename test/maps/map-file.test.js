import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fillDistances, MapFileError, RoadServerError } from '#formats';
import { MapProcess } from '#formats/roads/map-file/map-process';
import { folderWith, readJson, ringhaul } from '../cli/support.js';
import { childrenOf, cleanUp, isAlive, Process, until } from '../support/processes.js';
import { kmOf } from './support.js';
import { mapBlobs, tinyDay, tinyMap, WAYS } from './tiny-map.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MAIN = 'dist/apps/cli/src/main.js';

let at;
beforeEach(() => {
  at = folderWith({ 'map.osm.pbf': tinyMap(), 'day.json': tinyDay() });
  vi.stubEnv('RINGHAUL_CACHE', at('cache'));
});
afterEach(cleanUp);

const inCache = () => readdirSync(at('cache/maps')).filter((name) => !name.endsWith('.key'));

/** The km from the pit to the site, and whether the map had to be built for it. */
async function use(name = 'map.osm.pbf', options) {
  const steps = [];
  const day = await fillDistances(tinyDay(), {
    mapFile: at(name),
    onBuildStep: (step) => steps.push(step),
    ...options,
  });
  return { km: +kmOf(day, 'pit', 'site').toFixed(1), built: steps.some((step) => /step 7 of 7/.test(step)) };
}

describe('the cache', () => {
  test('is keyed by what the file holds, whatever its name', async () => {
    expect(await use()).toEqual({ km: 4.5, built: true });
    cpSync(at('map.osm.pbf'), at('copy.pbf'));
    expect(await use('copy.pbf')).toEqual({ km: 4.5, built: false });
    writeFileSync(
      at('copy.pbf'),
      tinyMap({ ...WAYS, bridge: { ...WAYS.bridge, tags: { highway: 'footway' } } }),
    );
    expect(await use('copy.pbf')).toEqual({ km: 9.5, built: true });
  });

  test('builds anew when a tile is gone, and then clears out what is dead or long unused', async () => {
    await use();
    const [key] = inCache();
    const tile = readdirSync(at(`cache/maps/${key}`), { recursive: true }).find((name) =>
      name.endsWith('.gph'),
    );
    rmSync(at(`cache/maps/${key}/${tile}`));
    for (const name of [`${key}.draft-dead`, 'f'.repeat(32), 'notes']) {
      mkdirSync(at(`cache/maps/${name}`));
      utimesSync(at(`cache/maps/${name}`), 0, 0);
    }
    expect(await use()).toEqual({ km: 4.5, built: true });
    expect(inCache().sort()).toEqual([key, 'notes']);
  });

  test('serves runs that start together', async () => {
    const flags = ['distances', at('day.json'), '--map', at('map.osm.pbf')];
    const runs = await Promise.all([1, 2].map(() => ringhaul(flags, { RINGHAUL_CACHE: at('cache') })));
    expect(runs).toMatchObject([{ status: 0 }, { status: 0, stdout: runs[0].stdout }]);
    expect(inCache()).toHaveLength(1);
  });

  test('that cannot be written is named, with the way to move it', async () => {
    vi.stubEnv('RINGHAUL_CACHE', at('day.json'));
    await expect(use()).rejects.toThrow(/day.json\/maps, cannot be written.*RINGHAUL_CACHE/);
  });
});

test.each([
  ['is empty', () => ''],
  ['is no OpenStreetMap extract', () => JSON.stringify(tinyDay())],
  ['is XML', () => '<?xml version="1.0"?><osm/>'],
  ['is a web page', () => '<!DOCTYPE html><title>Not found</title>'],
  ['is cut short', () => tinyMap().subarray(0, -20)],
  ['is cut short', () => Buffer.concat([tinyMap(), Buffer.alloc(2)])],
  ['has no roads. It may be cut short', () => Buffer.concat(mapBlobs().slice(0, 2))],
  ['is damaged', () => Buffer.concat([tinyMap(), Buffer.alloc(64)])],
  ['is damaged', () => tinyMap().fill(7, tinyMap().length - 250, tinyMap().length - 230)],
])('a file that %s is refused, and leaves nothing behind (%#)', async (cause, content) => {
  writeFileSync(at('bad.pbf'), content());
  const error = await use('bad.pbf').catch((thrown) => thrown);
  expect(error.message).toContain(`The map ${at('bad.pbf')} ${cause}`);
  expect(error).toBeInstanceOf(MapFileError);
  expect(inCache()).toEqual([]);
});

test('a router that dies is an error, and not a crash', async () => {
  const error = await MapProcess.lend(at('map.osm.pbf'), {}, (engine) => {
    for (const pid of childrenOf(process.pid)) process.kill(pid, 'SIGKILL');
    return engine.ask('locate', {});
  }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RoadServerError);
  expect(error.message).toMatch(/stopped with SIGKILL/);
});

describe('the command line', () => {
  const run = (...args) => ringhaul(args, { RINGHAUL_CACHE: at('cache') });

  /** A copy of the build with all packages but Valhalla. */
  function installWithoutValhalla() {
    for (const part of ['dist/apps/cli', 'dist/libs', 'package.json'])
      cpSync(join(ROOT, part), at(`copy/${part}`), { recursive: true });
    mkdirSync(at('copy/node_modules'));
    for (const name of readdirSync(join(ROOT, 'node_modules')).filter((each) => each !== '@valhallajs'))
      symlinkSync(join(ROOT, 'node_modules', name), at(`copy/node_modules/${name}`));
    return (...args) => new Process(process.execPath, [MAIN, ...args], { cwd: at('copy') });
  }

  test('plans, checks and saves distances on a map', async () => {
    writeFileSync(at('day.json'), JSON.stringify(tinyDay({ points: { site: [5, -0.6] } })));
    const map = ['--map', at('map.osm.pbf')];
    const planned = await run('plan', at('day.json'), ...map, '--out', at('plan.json'));
    expect(planned).toMatchObject({ status: 0, stderr: expect.stringContaining('step 1 of 7') });
    expect(readJson(at('plan.json'))).toMatchObject({
      totals: { loadedKm: expect.closeTo(4 * 5.1, 0) },
      warnings: [{ code: 'far-from-road' }],
      map: { legs: { length: 4 } },
    });
    const [checked, saved] = await Promise.all([
      run('check', at('day.json'), at('plan.json'), ...map),
      run('distances', at('day.json'), ...map, '--out', at('roads.json')),
    ]);
    const warning = expect.stringMatching(/^warning: 1 point lies/);
    expect(checked).toMatchObject({ status: 0, stderr: warning });
    expect(saved).toMatchObject({
      status: 0,
      stderr: warning,
      stdout: expect.stringContaining('4 legs from the map'),
    });
    expect(await run('check', at('roads.json'), at('plan.json'))).toMatchObject({
      status: 0,
      stdout: checked.stdout,
    });
  });

  test('takes a bad map, a point off the map and two sources for bad input', async () => {
    writeFileSync(at('far.json'), JSON.stringify(tinyDay({ points: { site: [40, 0] } })));
    const runs = await Promise.all([
      run('plan', at('day.json'), '--map', at('none.pbf')),
      run('plan', at('far.json'), '--map', at('map.osm.pbf')),
      run('plan', at('day.json'), '--map', at('map.osm.pbf'), '--osrm', 'http://127.0.0.1:1'),
      run('distances', at('day.json')),
    ]);
    const causes = [
      /^error: The map \S+ does not exist\n$/,
      /mistake in \S+far.json\n.*"site"/,
      /cannot be used with/,
      /--map FILE/,
    ];
    expect(runs).toMatchObject(causes.map((cause) => ({ status: 2, stderr: expect.stringMatching(cause) })));
  });

  test('plans without the package, and with a map gives the command that adds it', async () => {
    const start = installWithoutValhalla();
    const [plain, mapped] = [
      start('plan', at('day.json')),
      start('plan', at('day.json'), '--map', at('map.osm.pbf')),
    ];
    expect([await plain.ended, await mapped.ended]).toEqual([0, 1]);
    const { version } = readJson(join(ROOT, 'node_modules/@valhallajs/valhallajs/package.json'));
    const command = `npm install --no-save @valhallajs/valhallajs@${version}`;
    expect(mapped.stderr).toContain(`Add it with:\n  ${command}\n`);
    expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(command);
  });

  test.each(['SIGINT', 'SIGKILL'])(
    'that gets %s during a build leaves no builder and no draft',
    async (signal) => {
      const start = installWithoutValhalla();
      // A builder that never ends, so that the signal is sure to find it at work.
      const standIn = at('copy/node_modules/@valhallajs/valhallajs');
      const builder = join(standIn, process.platform, process.arch, 'valhalla_build_tiles');
      mkdirSync(join(builder, '..'), { recursive: true });
      writeFileSync(join(standIn, 'index.js'), '');
      writeFileSync(builder, '#!/bin/sh\necho Parsing ways\nexec sleep 300\n');
      chmodSync(builder, 0o755);
      const command = start('plan', at('day.json'), '--map', at('map.osm.pbf'));
      await command.printed(/step 1 of 7/);
      const helpers = childrenOf(command.pid).flatMap((pid) => [pid, ...childrenOf(pid)]);
      expect([helpers.length, inCache()]).toEqual([2, [expect.stringContaining('draft')]]);
      await command.stop(signal);
      await until(() => !helpers.some(isAlive));
      expect(inCache()).toEqual([]);
    },
  );
});
