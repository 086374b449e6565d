import { ApiClient } from '../support/api-client.js';
import { startEndpoint } from '../support/endpoint.js';
import { follow, startSentinel } from '../support/redis.js';
import { Ringhaul, startApi, startRedis, startWorker, until } from '../support/service.js';
import {
  cleanUpAll,
  expectWholeLog,
  freezeSolvers,
  healthIs,
  TEXTBOOK_STAGES,
  thaw,
  town,
} from './helpers.js';

let primary, replica;

beforeEach(async () => {
  [primary, replica] = await Promise.all([startRedis(), startRedis()]);
  await follow(replica, primary);
});
afterEach(cleanUpAll);

/** One plan is under way and followed while `failOver` runs, and another is sent after it. */
async function expectToSurvive(address, failOver) {
  const stages = TEXTBOOK_STAGES.join();
  const [api, worker] = await Promise.all([startApi(address), startWorker(address, { stages })]);
  const client = new ApiClient(api);
  const solvers = freezeSolvers(worker);
  const before = await client.submit(town());
  const following = client.events(before);
  await worker.logged({ planId: before, message: 'Stage started' });
  await until(
    async () => (await replica.call('hget', `bull:ringhaul.store:plan:{${before}}`, 'holder')) !== null,
  );

  await failOver(client, () => thaw(solvers));
  await healthIs(client, 200);
  const after = await client.submit(town());
  expectWholeLog(await following, TEXTBOOK_STAGES);
  expectWholeLog(await client.events(after), TEXTBOOK_STAGES);
  expect(await replica.call('hget', `bull:ringhaul.store:plan:{${after}}`, 'state')).toBe('done');
  expect([...api.logs({ level: 'error' }), ...worker.logs({ level: 'error' })]).toEqual([]);
}

test.each([
  ['read-only', () => follow(primary, replica)],
  ['silent', () => primary.signal('SIGSTOP')],
])('a failover leaves the connections on a %s old primary', async (_, demote) => {
  const endpoint = await startEndpoint(primary);
  await expectToSurvive(endpoint, async (client, goOnSolving) => {
    await replica.call('replicaof', 'no', 'one');
    await demote();
    goOnSolving();
    const answers = await Promise.all([client.call('/health'), client.post(town())]);
    expect(answers.map(({ status }) => status)).toEqual([503, 503]);
    endpoint.target = replica;
  });
});

test('Sentinel promotes the replica when the primary falls silent', async () => {
  await expectToSurvive(await startSentinel(primary), async (_, goOnSolving) => {
    primary.signal('SIGSTOP');
    goOnSolving();
  });
});

test('a replica, a Sentinel taken for a server, and a name that Sentinel does not know are refused', async () => {
  const sentinel = await startSentinel(primary);
  const refusals = [
    [replica.url, `it is a replica of 127.0.0.1:${primary.port}`],
    [`redis://127.0.0.1:${sentinel.port}`, 'it is a Sentinel'],
    [sentinel.url.replace('plans', 'other'), 'they know no primary of that name'],
  ].map(([url, words]) => [new Ringhaul(['worker', '--redis', url]), words]);
  for (const [refused, words] of refusals)
    expect([await refused.ended, refused.stderr]).toEqual([1, expect.stringContaining(words)]);
});
