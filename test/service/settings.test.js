import { readSettings } from '#pipeline';
import { Ringhaul } from '../support/service.js';

test('a flag wins over its variable, and an empty variable counts as unset', () => {
  const env = {
    RINGHAUL_PORT: '81',
    RINGHAUL_THREADS: '3',
    RINGHAUL_PREFIX: '',
    RINGHAUL_STAGES: 'checks, chains,checks,',
  };
  expect(readSettings({ port: '82' }, env)).toMatchObject({
    port: 82,
    threads: 3,
    stages: ['checks', 'chains'],
    prefix: 'bull',
    host: '127.0.0.1',
    retentionDays: 30,
    apiKeys: [],
  });
});

test.each([
  ['RINGHAUL_API_KEYS', ' , '],
  ['RINGHAUL_API_KEYS', 'two words'],
  ['RINGHAUL_PREFIX', '{}'],
  ['RINGHAUL_PORT', '80.5'],
  ['RINGHAUL_RETENTION_DAYS', '30d'],
  ['RINGHAUL_OSRM_URL', 'localhost:5000'],
  ['RINGHAUL_TILE_URL', 'https://tiles;script-src/{z}/{x}/{y}.png'],
])('%s=%s is refused', (name, value) => {
  expect(() => readSettings({}, { [name]: value })).toThrow(`${name}: must be`);
});

test('start-up lists every bad setting, and repeats no secret', async () => {
  const env = { RINGHAUL_REDIS_URL: 'http://user:secret@127.0.0.1', RINGHAUL_THREADS: '0' };
  const worker = new Ringhaul(['worker', '--stages', 'transport,optimise'], env);
  expect(await worker.ended).toBe(2);
  expect(worker.stderr).toMatch(
    /RINGHAUL_REDIS_URL: must be.*--stages: must be.*optimize.*RINGHAUL_THREADS: must be/s,
  );
  expect(worker.stderr).not.toMatch('secret');
});

test('the API alone needs to be told of a Redis', async () => {
  const api = new Ringhaul(['api']);
  expect([await api.ended, api.stderr]).toEqual([2, expect.stringMatching('--redis: is needed')]);
});
