// Times roads from a map file, and holds the tables against single routes. It needs Valhalla's package, as `npm test` adds it.
//   node bench/roads.js
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MapProcess } from '#formats/roads/map-file/map-process';
import { Random } from '#planning/model/random';
import { childrenOf } from '../test/support/processes.js';

const MAPS = resolve(process.env.RINGHAUL_SHARED ?? '../shared', 'maps');
const [MAP, VALLEY] = ['liechtenstein.osm.pbf', 'valley.json'].map((name) => join(MAPS, name));
const MAIN = fileURLToPath(new URL('../dist/apps/cli/src/main.js', import.meta.url));
const TIME_LIMIT = 2;
const SCATTER_DEGREES = 0.004;

const folder = mkdtempSync(join(tmpdir(), 'ringhaul-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
process.env.RINGHAUL_CACHE = join(folder, 'cache');

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Of a process and all below it, on Linux. */
function megabytesOf(pid) {
  try {
    const own = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
    return own + sum(childrenOf(pid).map(megabytesOf));
  } catch {
    return 0;
  }
}

async function measure(label, ...args) {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [MAIN, ...args, '--map', MAP], { stdio: 'ignore' });
  let peak = 0;
  const sampler = setInterval(() => (peak = Math.max(peak, megabytesOf(child.pid))), 200);
  const [status] = await once(child, 'exit');
  clearInterval(sampler);
  if (status !== 0) throw new Error(`${label} ended with status ${status}`);
  row(label, ((performance.now() - startedAt) / 1000).toFixed(1), peak.toFixed(0));
}

/** Orders between points that are scattered around the valley's own. Half of the points load, and half unload. */
function dayOf(count) {
  const { points: known, fleets } = readJson(VALLEY);
  const random = new Random(count);
  const near = (degrees) => degrees + SCATTER_DEGREES * (2 * random.next() - 1);
  const points = Array.from({ length: count }, (_, index) => {
    const { lat, lon } = random.pick(known);
    return { id: `P${index}`, lat: near(lat), lon: near(lon) };
  });
  const orders = Array.from({ length: count / 2 }, (_, index) => ({
    from: `P${2 * index}`,
    to: `P${2 * index + 1}`,
    tonnes: 20,
  }));
  return { version: 1, points, orders, fleets: [{ ...fleets[0], depot: 'P0' }] };
}

/** How far each leg of a day's tables is from Valhalla's route for that leg alone. */
function deviationsOf({ points, distances }) {
  const place = (id) => points.filter((point) => point.id === id).map(({ lat, lon }) => ({ lat, lon }))[0];
  return MapProcess.lend(MAP, {}, async (engine) => {
    const deviations = [];
    for (const { from, to, km } of distances)
      for (const [origin, cells] of km.entries())
        for (const [target, cell] of cells.entries()) {
          if (!cell) continue;
          const locations = [place(from[origin]), place(to[target])];
          const costing_options = { truck: { top_speed: 90, speed_penalty_factor: 0 } };
          const { answer } = await engine.ask('route', { locations, costing: 'truck', costing_options });
          deviations.push(Math.abs(cell / answer.trip.summary.length - 1));
        }
    return deviations;
  });
}

row('Run', 'Seconds', 'Peak MB, all processes');
row('---', '---', '---');
for (const state of ['from the bare map', 'with the tiles cached'])
  await measure(
    `\`valley\` ${state}, limit ${TIME_LIMIT} s`,
    'plan',
    VALLEY,
    '--time-limit',
    `${TIME_LIMIT}`,
  );
const [dayPath, filledPath] = ['day.json', 'filled.json'].map((name) => join(folder, name));
for (const count of [100, 400, 1000]) {
  writeFileSync(dayPath, JSON.stringify(dayOf(count)));
  await measure(
    `the legs of ${count.toLocaleString('en')} points`,
    'distances',
    dayPath,
    '--out',
    filledPath,
  );
}
await measure('the legs of `valley`', 'distances', VALLEY, '--out', filledPath);

const deviations = await deviationsOf(readJson(filledPath));
const files = readdirSync(process.env.RINGHAUL_CACHE, { recursive: true });
const bytes = sum(files.map((name) => statSync(join(process.env.RINGHAUL_CACHE, name)).size));
console.log(
  `\nThe cache takes ${(bytes / 1e6).toFixed(1)} MB. The ${deviations.length} legs of valley are within ` +
    `${(100 * Math.max(...deviations)).toFixed(1)}% of their single routes.`,
);
