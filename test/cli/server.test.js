import { existsSync, readFileSync } from 'node:fs';
import { check, example } from 'ringhaul';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, freePort, Ringhaul, startApi, startRedis, startWorker, until } from '../support/service.js';
import { folderWith, ON_TERMINAL, partialDay, readJson, ringhaul, smallDay } from './support.js';

const KEY = 'a-key-that-is-long-enough';

afterEach(cleanUp);

async function startServer(env) {
  const redis = await startRedis();
  return { redis, api: await startApi(redis, { env }) };
}

test('gives the same plan and summary as planning here, and only to the right key', async () => {
  const { redis, api } = await startServer({ RINGHAUL_API_KEYS: KEY });
  await startWorker(redis);
  const at = folderWith({ 'day.json': partialDay() });
  const plan = (flags, key) =>
    ringhaul(['plan', at('day.json'), '--out', at('plan.json'), ...flags], { RINGHAUL_API_KEY: key });

  for (const [wrongKey, status] of [
    ['not-the-key', 1],
    ['not-the-key\nat-all', 2],
  ]) {
    const refused = await plan(['--server', api.url], wrongKey);
    expect(refused).toMatchObject({ status, stderr: expect.stringContaining('RINGHAUL_API_KEY') });
    expect(refused.stderr).not.toContain('not-the-key');
  }
  const remote = [await plan(['--server', api.url], KEY), readFileSync(at('plan.json'), 'utf8')];
  expect(remote).toEqual([await plan([]), readFileSync(at('plan.json'), 'utf8')]);
  expect(remote[0].status).toBe(3);
});

test('goes on from its last event when the API restarts', async () => {
  const { redis, api } = await startServer();
  await startWorker(redis, { stages: 'transport' });
  const at = folderWith({ 'day.json': smallDay() });
  const command = new Ringhaul(
    ['plan', at('day.json'), '--server', api.url, '--out', at('plan.json')],
    ON_TERMINAL,
  );
  await command.printed(/transport/);
  await api.stop('SIGKILL');
  await command.printed(/waiting for the server/);
  await startWorker(redis);
  const restarted = await startApi(redis, { port: api.port });

  expect(await command.ended).toBe(0);
  expect(command.stderr.slice(command.stderr.indexOf('waiting for the server'))).not.toMatch(/queued/);
  expect(check(smallDay(), readJson(at('plan.json'))).faults).toEqual([]);
  expect((await new ApiClient(restarted).call('/v1/plans')).body.items).toHaveLength(1);
});

test('Ctrl-C cancels a plan that still waits, and keeps the best of one that is searching', async () => {
  const { redis, api } = await startServer();
  const at = folderWith({ 'day.json': example('city') });
  const interruptAt = async (progress) => {
    const flags = ['--server', api.url, '--effort', 9000, '--out', at('plan.json')];
    const command = new Ringhaul(['plan', at('day.json'), ...flags], ON_TERMINAL);
    await command.printed(progress);
    return command.stop('SIGINT');
  };
  expect([await interruptAt(/queued/), existsSync(at('plan.json'))]).toEqual([1, false]);
  await startWorker(redis);
  expect(await interruptAt(/optimize +cost/)).toBe(0);
  expect(readJson(at('plan.json')).stoppedBy).toBe('interrupted');
});

test('a batch is sent all at once, and gives way to a single day that comes later', async () => {
  const { redis, api } = await startServer();
  const client = new ApiClient(api);
  const at = folderWith({ 'a.json': smallDay(), 'b.json': partialDay(), 'bad.json': {} });
  const batch = ringhaul([
    'plan',
    ...['a.json', 'bad.json', 'b.json'].map(at),
    '--server',
    api.url,
    '--out-dir',
    at(),
  ]);
  const listed = async () => (await client.call('/v1/plans')).body.items;
  await until(async () => (await listed()).length === 2);
  const single = await client.submit({ ...example('town'), options: { method: 'textbook' } });
  await startWorker(redis);

  expect(await batch).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('1 complete, 1 bad input, 1 partial'),
  });
  const startOf = async (id) => (await client.events(id)).find(({ state }) => state === 'running').at;
  const starts = await Promise.all((await listed()).map(({ id }) => startOf(id)));
  expect(await startOf(single)).toBe(starts.sort()[0]);
});

test('a server that is not there is an error of one line', async () => {
  const at = folderWith({ 'day.json': smallDay() });
  const run = await ringhaul(['plan', at('day.json'), '--server', `http://127.0.0.1:${await freePort()}`]);
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Cannot reach .*ECONNREFUSED.*\n$/),
  });
});
