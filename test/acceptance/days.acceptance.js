// Plans the days in ../shared, which are other people's data and no part of the project, and asks their referee.
import { execFile } from 'node:child_process';
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith, readJson, ringhaul } from '../cli/support.js';
import { cleanUp, startApi, startRedis, startWorker } from '../support/service.js';

// The referee prints nothing when it is started through a symbolic link.
const SHARED = realpathSync(
  process.env.RINGHAUL_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url)),
);
const dayAt = (name) => join(SHARED, 'days', name);
const ANSWERS = readJson(dayAt('published/answers.json'));
const PUBLISHED = readdirSync(dayAt('published')).filter((name) => name !== 'answers.json');
const LONG_MS = 10 * 60_000;

// From days/README.md.
const LEAST_TONNE_KM = {
  town: 48_012.94,
  district: 256_229.71,
  region: 1_063_206.88,
  city: 1_211_123.14,
  'city-timed': 1_211_123.14,
  metro: 6_532_001.78,
};

afterEach(cleanUp);

/** Plans a day whole, and gives the referee's figures once it and `ringhaul check` have found no fault. */
async function judged(name, ...flags) {
  const [day, out] = [dayAt(name), folderWith()('plan.json')];
  expect(await ringhaul(['plan', day, '--out', out, '--sourcing', 'nearest', ...flags])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const verdict = await new Promise((resolve) =>
    execFile(process.execPath, [join(SHARED, 'tools/check-plan.mjs'), day, out], (_, stdout, stderr) =>
      resolve(stdout + stderr),
    ),
  );
  expect(verdict).toMatch(/^\{"faults":0,/);
  expect(await ringhaul(['check', day, out])).toMatchObject({ status: 0 });
  return { ...JSON.parse(verdict), plan: readJson(out) };
}

describe.each(PUBLISHED)('published/%s', (name) => {
  const { tonneKm, workingsEmptyKm, trucks, totalKm } = ANSWERS[name].expect;

  test.each(['link-table', 'combined-matrix'])('gives its answers by the %s method', async (chains) => {
    const figures = await judged(`published/${name}`, '--method', 'textbook', '--chains', chains);
    expect(figures).toMatchObject({
      tonneKm: expect.closeTo(tonneKm, 2),
      workingsEmptyKm: expect.closeTo(workingsEmptyKm, 2),
    });
  });

  test(
    'is planned at least as well as its source by the optimal method',
    async () => {
      const figures = await judged(`published/${name}`, '--effort', 20);
      if (trucks === undefined) return expect(figures.emptyTonneKm).toBeCloseTo(workingsEmptyKm, 2);
      expect(figures.trucks).toBeLessThanOrEqual(trucks);
      expect(figures.loadedKm + figures.emptyKm + figures.zeroKm).toBeLessThanOrEqual(totalKm + 0.005);
    },
    LONG_MS,
  );
});

test.each(Object.keys(LEAST_TONNE_KM))(
  '%s is hauled whole by both methods, and optimal is cheaper',
  async (name) => {
    const textbook = await judged(`${name}.json`, '--method', 'textbook');
    expect(textbook.tonneKm).toBeCloseTo(LEAST_TONNE_KM[name], 1);
    const optimal = await judged(`${name}.json`, '--effort', name === 'metro' ? 10 : 4);
    expect(optimal.cost).toBeLessThan(textbook.cost);
    expect(optimal.plan.lowerBound).toBeGreaterThan(0);
  },
  LONG_MS,
);

test.each([
  ['district-slots.json', 'nearest'],
  ['benchmarks/trips-250.json', 'nearest'],
  ['district-sources.json', 'best'],
  ['district-trade.json', 'best'],
])('%s is hauled whole by both methods, with the %s sources', async (name, sourcing) => {
  const textbook = await judged(name, '--sourcing', sourcing, '--method', 'textbook');
  const optimal = await judged(name, '--sourcing', sourcing, '--effort', 2);
  expect(optimal.cost).toBeLessThan(textbook.cost);
  expect(optimal.plan.lowerBound).toBeGreaterThan(0.75 * optimal.cost);
});

test.each([1, 2, 3])('the last loads of concrete-30 are pressed in, with seed %d', async (seed) => {
  const { unassignedTonnes } = await judged('benchmarks/concrete-30.json', '--effort', 10, '--seed', seed);
  expect(unassignedTonnes).toBe(0);
});

test('on city-trade, the flatbeds leave the pavers their bays, so the rebuild of the tippers stands', async () => {
  const { cost, plan } = await judged('city-trade.json', '--sourcing', 'best', '--effort', 12);
  expect(cost).toBeLessThan(1.04 * plan.lowerBound);
});

test('city goes in over HTTP and through two workers, for at most 215,000 by the textbook', async () => {
  const redis = await startRedis();
  const [api] = await Promise.all([
    startApi(redis),
    startWorker(redis, { stages: 'transport,chains' }),
    startWorker(redis, { stages: 'empty-runs,optimize,checks' }),
  ]);
  const { cost } = await judged('city.json', '--method', 'textbook', '--server', api.url);
  expect(cost).toBeLessThanOrEqual(215_000);
});

test('town-sheets gives the plan of town.json', async () => {
  const at = folderWith();
  const planOf = async (name) => {
    await ringhaul(['plan', dayAt(name), '--effort', 0.5, '--out', at(`${name}.json`)]);
    return { ...readJson(at(`${name}.json`)), name: undefined };
  };
  expect(await planOf('town-sheets')).toEqual(await planOf('town.json'));
});
