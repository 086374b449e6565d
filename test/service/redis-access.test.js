import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { NEEDED_COMMANDS } from '#pipeline/redis/rights';
import { ApiClient } from '../support/api-client.js';
import { startEndpoint } from '../support/endpoint.js';
import { freePort, scratchFolder } from '../support/processes.js';
import { startCluster } from '../support/redis.js';
import { Ringhaul, startApi, startRedis, startService } from '../support/service.js';
import {
  cleanUpAll,
  connect,
  exampleIn,
  expectWholeLog,
  otherSystem,
  TEXTBOOK_STAGES,
  town,
} from './helpers.js';

afterEach(cleanUpAll);

async function expectToPlan(url, env) {
  const client = new ApiClient(await startService({ args: ['--redis', url], env }));
  expectWholeLog(await client.events(await client.submit(town())), TEXTBOOK_STAGES);
}

async function refusalAt(url, env) {
  const refused = new Ringhaul(['worker', '--redis', url], env);
  expect(await refused.ended).toBe(1);
  return refused.stderr;
}

describe('TLS', () => {
  /** It names `localhost`, and no address. */
  function certificate() {
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(scratchFolder(), name));
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
    return { cert, key, env: { NODE_EXTRA_CA_CERTS: cert } };
  }

  test("every connection sends the server's name, and a certificate of another name is refused", async () => {
    const { cert, key, env } = certificate();
    const serve = (accept) => createServer({ cert: readFileSync(cert), key: readFileSync(key) }, accept);
    const endpoint = await startEndpoint(await startRedis(), serve);
    await expectToPlan(`rediss://localhost:${endpoint.port}`, env);
    expect(new Set(endpoint.serverNames)).toEqual(new Set(['localhost']));
    expect(await refusalAt(`rediss://127.0.0.1:${endpoint.port}`, env)).toMatch('does not match certificate');
  });

  test('a cluster that announces addresses is checked against the name in the URL', async () => {
    const { cert, key, env } = certificate();
    const [node] = await startCluster(async () => ({
      'tls-port': await freePort(),
      'tls-cluster': 'yes',
      'tls-auth-clients': 'no',
      'tls-cert-file': cert,
      'tls-key-file': key,
      'tls-ca-cert-file': cert,
    }));
    const [, port] = await node
      .call('config', 'get', 'tls-port')
      .then((reply) => Object.entries(reply).at(-1));
    await expectToPlan(`rediss://localhost:${port}`, { ...env, RINGHAUL_PREFIX: '{ringhaul}' });
  });
});

describe('under the ACL of the docs', () => {
  const rules = exampleIn('operations.md', 'ACL SETUSER')
    .match(/[^\s'\\]+/g)
    .slice(4);
  let redis, url;

  beforeEach(async () => {
    redis = await startRedis();
    await redis.call('acl', 'setuser', 'ringhaul', ...rules);
    url = redis.url.replace('//', '//ringhaul:PASSWORD@');
  });

  test('nothing that the service does is refused', async () => {
    const service = await startService({ args: ['--redis', url] });
    const client = new ApiClient(service);
    const system = otherSystem(connect(redis));
    await system.send('searched', town({ effort: 0.2 }));
    const { id, state } = (await system.answerTo('searched')).result;
    expect(state).toBe('done');
    const { body } = await client.replan(id, { now: '10:00' });
    for (const action of ['stop', 'cancel']) await client.act(body.id, action);
    for (const path of ['/health', '/metrics', '/v1/plans'])
      expect((await client.call(path)).status).toBe(200);
    expect((await client.call(`/v1/plans/${id}`, { method: 'DELETE' })).status).toBe(204);
    expect(await service.stop()).toBe(0);
    // CLIENT only labels a connection, and ioredis does without it.
    const refused = (await redis.call('acl', 'log')).map((entry) => entry[entry.indexOf('object') + 1]);
    expect(refused.filter((name) => !name.startsWith('client'))).toEqual([]);
    expect(service.logs().filter(({ level }) => level !== 'info')).toEqual([]);
    expect(rules).toEqual(expect.arrayContaining(NEEDED_COMMANDS.map((name) => `+${name}`)));
  });

  test('start-up names each right that is missing', async () => {
    await redis.call('acl', 'setuser', 'ringhaul', '-zpopmin', '-xadd', 'resetchannels');
    expect(await refusalAt(url)).toMatch(
      'ACL SETUSER ringhaul +zpopmin +xadd &bull:ringhaul.store:notices\n',
    );
    expect(await refusalAt(url, { RINGHAUL_PREFIX: 'other' })).toMatch(' ~other:ringhaul.* ');
  });

  test('a reply queue that is closed to the user is named, and gets its replies once it is opened', async () => {
    const service = await startService({ args: ['--redis', url] });
    const system = otherSystem(connect(redis), { replyTo: 'accounts' });
    await system.send('held up', town());
    expect((await service.logged({ level: 'error' })).error).toMatch('needs the right ~bull:accounts:*');
    await redis.call('acl', 'setuser', 'ringhaul', '~bull:accounts:*');
    expectWholeLog((await system.answerTo('held up')).progress, TEXTBOOK_STAGES);
  });
});

test("serve's own Redis is closed to other users, and opens what was stored with no password", async () => {
  const data = scratchFolder();
  const unguarded = await startRedis({ dir: data, appendfsync: 'always' });
  const id = await new ApiClient(await startApi(unguarded)).submit(town());
  await unguarded.stop();

  const service = await startService({ data });
  expectWholeLog(await new ApiClient(service).events(id), TEXTBOOK_STAGES);
  const [{ url }] = service.logs({ message: 'Redis started' });
  const stranger = new Redis(url, { lazyConnect: true, retryStrategy: null });
  const refusal = new Promise((resolve) => stranger.on('error', resolve));
  await stranger.connect().catch(() => {});
  expect((await refusal).message).toMatch('NOAUTH');

  const ownUrl = readFileSync(join(data, 'redis.url'), 'utf8').trim();
  expect(await connect({ url: ownUrl }).exists(`bull:ringhaul.store:plan:{${id}}`)).toBe(1);
  expect(service.stdout + service.stderr).not.toMatch(new URL(ownUrl).password);
  expect(readdirSync(data).filter((name) => statSync(join(data, name)).mode & 0o077)).toEqual([]);
  await service.stop();
});
