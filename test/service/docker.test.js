import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, freePort, Process, scratchFolder } from '../support/processes.js';
import { expectWholeLog, TEXTBOOK_STAGES, town } from './helpers.js';

// These tests need no Docker engine, and so say nothing of whether the image builds.

const root = fileURLToPath(new URL('../../', import.meta.url));
const { services, volumes } = parse(readFileSync(`${root}docker-compose.yml`, 'utf8'), { merge: true });
const finalImage = readFileSync(root + services.api.build.dockerfile, 'utf8')
  .split(/^FROM /m)
  .at(-1);
const instruction = (name) => new RegExp(`^${name} (.*)$`, 'm').exec(finalImage)[1];

afterAll(cleanUp);

test('the image is not run as root, Redis keeps its data, and nothing stops workers from scaling', () => {
  expect(instruction('USER')).toBe('node');
  expect(services.redis.volumes).toEqual([`${Object.keys(volumes)[0]}:/data`]);
  expect([services.redis.ports, services.worker.ports, services.worker.container_name]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(services.api.ports[0]).toMatch(new RegExp(`:${instruction('EXPOSE')}$`));
});

test('no setting is required by compose itself, which would block "down" and "logs" too', () => {
  expect(JSON.stringify(services)).not.toMatch(/\$\{\w+:?\?/);
});

test("the compose file's commands plan a day as plain processes", async () => {
  const [redisPort, apiPort] = [await freePort(), await freePort()];
  const local = (text) =>
    text
      .replace('redis:6379', `127.0.0.1:${redisPort}`)
      .replace(':3000', `:${apiPort}`)
      .replace(/\$\{RINGHAUL_API_KEYS:-\}/, 'a-key')
      .replace(/\$\{\w+:-(.*)\}/, '$1');
  const start = ({ command, environment }) => {
    const [, ...entry] = JSON.parse(instruction('ENTRYPOINT'));
    const env = Object.fromEntries(Object.entries(environment).map(([name, value]) => [name, local(value)]));
    return new Process(process.execPath, [...entry, ...command], {
      cwd: root,
      env: { ...env, RINGHAUL_PORT: apiPort },
    });
  };

  const [server, ...args] = services.redis.command;
  new Process(server, [...args, '--port', redisPort, '--bind', '127.0.0.1'], { cwd: scratchFolder() });
  const [api, ...workers] = [services.api, services.worker, services.worker].map(start);
  const [, url] = await api.printed(/Ringhaul is at (\S+)\n/);
  await Promise.all(workers.map((worker) => worker.printed(/Worker ready/)));

  const [, , ...check] = services.api.healthcheck.test;
  expect(await new Process(process.execPath, check.map(local)).ended).toBe(0);
  const client = new ApiClient({ url }, 'a-key');
  expectWholeLog(await client.events(await client.submit(town())), TEXTBOOK_STAGES);
  expect(await Promise.all([api, ...workers].map((each) => each.stop()))).toEqual([0, 0, 0]);
});
