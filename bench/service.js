// Measures the service with real processes, a durable Redis, and one thread for each worker.
//   node bench/service.js [part...] [--days DIR] [--quick]
// Parts: batch, spread, overhead, burst, faults, sizing. --quick only checks that the script works.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { parseJson, validateRequest } from '#contract';
import { planDay } from '#planning';
import { ApiClient } from '../test/support/api-client.js';
import { childrenOf, isAlive } from '../test/support/processes.js';
import { cleanUp, startApi, startRedis, startWorker, until } from '../test/support/service.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { days: { type: 'string', default: '../shared/days' }, quick: { type: 'boolean' } },
});
const SIZES = flags.quick
  ? { batch: 4, effort: 0.5, large: 'city', largeSec: 5, pairs: 1, burst: 20, citySec: 3 }
  : { batch: 20, effort: 6, large: 'metro', largeSec: 45, pairs: 3, burst: 200, citySec: 30 };

const day = (name, options) => ({
  ...JSON.parse(readFileSync(join(flags.days, `${name}.json`), 'utf8')),
  options,
});
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const figure = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const row = (measure, result) => console.log(`| ${measure} | ${result} |`);

async function secondsOf(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** Every measurement starts a service of its own, and plans a small day on each worker first. */
async function withService(workerCount, measure) {
  try {
    const redis = await startRedis({ appendfsync: 'always' });
    const [api, ...workers] = await Promise.all([
      startApi(redis),
      ...times(workerCount, () => startWorker(redis)),
    ]);
    const client = new ApiClient(api);
    const finish = async (id) => {
      const { state, error } = (await client.events(id)).at(-1);
      if (state !== 'done') throw new Error(`A plan ended as ${state}: ${error?.detail}`);
      return id;
    };
    const plan = async (request) => finish(await client.submit(request));
    await Promise.all(workers.map(() => plan(day('town', { effort: 0.1 }))));
    return await measure({ redis, client, workers, plan, finish });
  } finally {
    await cleanUp();
  }
}

const onOneThenTwo = async (measure) => [await withService(1, measure), await withService(2, measure)];

async function batch() {
  const requests = times(SIZES.batch, (index) => day('district', { effort: SIZES.effort, seed: index + 1 }));
  const [one, two] = await onOneThenTwo(({ plan }) => secondsOf(() => Promise.all(requests.map(plan))));
  const result = `${figure(one, 1)} s on one, ${figure(two, 1)} s on two: ${figure(one / two, 2)} times as fast`;
  row(`${SIZES.batch} \`district\` days at effort ${SIZES.effort}, by workers`, result);
}

async function spread() {
  const request = day(SIZES.large, { timeLimitSec: SIZES.largeSec });
  const [one, two] = await onOneThenTwo(
    async ({ client, plan }) => (await client.status(await plan(request))).totals.cost,
  );
  row(
    `Cost of \`${SIZES.large}\` in ${SIZES.largeSec} s, by workers`,
    `${figure(one)} on one, ${figure(two)} on two`,
  );
}

/** From the request's JSON to the plan's JSON, both ways, in turn. The first pair only warms up. */
async function overhead() {
  for (const [label, options] of [
    ['textbook', { method: 'textbook' }],
    ['effort 1', { effort: 1 }],
  ]) {
    const request = day('city', options);
    const pairs = await withService(1, async ({ client, plan }) => {
      const inProcess = async () =>
        JSON.stringify(await planDay(validateRequest(parseJson(JSON.stringify(request))), { threads: 1 }));
      const queued = async () => (await client.fetch(`/v1/plans/${await plan(request)}/plan`)).text();
      const measured = [];
      while (measured.length <= SIZES.pairs)
        measured.push([await secondsOf(inProcess), await secondsOf(queued)]);
      return measured.slice(1);
    });
    const [local, queued] = [0, 1].map((side) =>
      quantile(
        pairs.map((pair) => pair[side]),
        0.5,
      ),
    );
    const result = `${figure(queued - local, 2)} s: ${figure(queued, 2)} s against ${figure(local, 2)} s in process`;
    row(`What the service adds to \`city\`, ${label}`, result);
  }
}

/** On a thread of its own, so that sending the requests does not count as the API's delay. */
const STATUS_CALLER = `
  const { parentPort, workerData: url } = require('node:worker_threads');
  const call = async () => {
    const start = performance.now();
    const response = await fetch(url);
    await response.text();
    if (!response.ok) throw new Error('A status call got ' + response.status);
    return performance.now() - start;
  };
  call().then(() => {
    const calls = [];
    const timer = setInterval(() => calls.push(call()), 25);
    parentPort.once('message', async () => {
      clearInterval(timer);
      parentPort.postMessage(await Promise.all(calls));
    });
    parentPort.postMessage('ready');
  });`;

function burst() {
  const request = day('town', { effort: 0.1 });
  return withService(2, async ({ client, plan }) => {
    const caller = new Worker(STATUS_CALLER, {
      eval: true,
      workerData: `${client.url}/v1/plans/${await plan(request)}`,
    });
    await once(caller, 'message');
    const seconds = await secondsOf(() => Promise.all(times(SIZES.burst, () => plan(request))));
    caller.postMessage('stop');
    const [delays] = await once(caller, 'message');
    await caller.terminate();
    row(
      `${SIZES.burst} \`town\` days at once, at effort 0.1 on two workers`,
      `all done in ${figure(seconds, 1)} s`,
    );
    const [median, p99, worst] = [0.5, 0.99, 1].map((share) => figure(quantile(delays, share)));
    row(
      `${figure(delays.length)} status calls meanwhile`,
      `99th percentile ${p99} ms; median ${median}, worst ${worst}`,
    );
  });
}

function faults() {
  return withService(2, async ({ redis, client, workers }) => {
    const id = await client.submit(day('city', { timeLimitSec: 600 }));
    const started = { planId: id, stage: 'optimize', message: 'Stage started' };
    const searching = async () => {
      await client.reached(id, ({ progress }) => progress);
      await sleep(2000);
    };
    await searching();
    const [victim, rescuer] = workers[0].logs(started).length > 0 ? workers : workers.toReversed();
    const takeover = await secondsOf(() => Promise.all([victim.stop('SIGKILL'), rescuer.logged(started)]));
    row('Takeover after SIGKILL', `${figure(takeover, 1)} s`);

    await searching();
    row('Drain after SIGTERM', `${figure(await secondsOf(rescuer.stop), 1)} s`);

    const last = await startWorker(redis);
    await last.logged(started);
    // A job is active until its solver process has been killed.
    const isActive = (queue) => redis.call('llen', `bull:ringhaul.${queue}:active`);
    await searching();
    await until(() => isActive('search'));
    const solvers = childrenOf(last.pid);
    const isIdle = async () =>
      !solvers.every(isAlive) && !(await isActive('search')) && !(await isActive('optimize'));
    const cancel = await secondsOf(() => Promise.all([client.act(id, 'cancel'), until(isIdle)]));
    row('Cancel, until no process solves', `${figure(cancel, 2)} s`);
  });
}

const NIGHT = { plans: 1000, hours: 8, keptDays: 30 };

function sizing() {
  return withService(1, async ({ redis, client, finish }) => {
    const kilobytesOf = async (id) => {
      const keys = await redis.call('keys', `*:plan:{${id}}*`);
      const sizes = await Promise.all(keys.map((key) => redis.call('memory', 'usage', key, 'samples', 0)));
      return sizes.reduce((sum, size) => sum + size, 0) / 1000;
    };
    const id = await client.submit(day('city', { timeLimitSec: SIZES.citySec }));
    const seconds = await secondsOf(() => finish(id));
    const stored = await kilobytesOf(id);
    const workers = Math.ceil((NIGHT.plans * seconds) / (NIGHT.hours * 3600));
    const nightMb = (NIGHT.plans * stored) / 1000;
    row(
      `One \`city\` plan with a time limit of ${SIZES.citySec} s`,
      `${figure(seconds, 1)} s of one thread; ${figure(stored)} kB in Redis`,
    );
    row(
      `${figure(NIGHT.plans)} such plans in ${NIGHT.hours} hours`,
      `${figure((NIGHT.plans * seconds) / 3600, 1)} thread hours: ${workers} one-thread workers, or ${workers + 1} to survive the loss of one`,
    );
    row(
      'Redis memory for them',
      `${figure(nightMb)} MB a night; ${figure((nightMb * NIGHT.keptDays) / 1000, 1)} GB when kept for ${NIGHT.keptDays} days`,
    );
  });
}

const PARTS = { batch, spread, overhead, burst, faults, sizing };
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown)
  throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
row('Measure', 'Result');
row('---', '---');
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[name]();
