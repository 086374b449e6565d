import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { messageOf } from '../problems.js';
import { badSetting } from '../settings.js';

export type Connection = Redis | Cluster;

/** The injection token of a process's `Connection`. */
export const REDIS = Symbol('REDIS');

/** What a command does while Redis is away: the API must answer at once, and a worker has time. */
export type Outage = 'fail' | 'wait';

const START_UP_WAIT_MS = 10_000;
const COMMAND_TIMEOUT_MS = 3000;

const retryDelay = (attempt: number): number => Math.min(attempt * 100, 1000);

/** Checks the server, and gives a function that opens connections to it, or to its whole cluster. */
export async function connector(url: string, prefix: string): Promise<(outage: Outage) => Connection> {
  const probe = await reach(url);
  const info = await readInfo(probe).finally(() => probe.disconnect());
  const isCluster = /^cluster_enabled:1/m.test(info);
  if (isCluster && !prefix.includes('{'))
    throw badSetting('RINGHAUL_PREFIX', 'must have a hash tag on Redis Cluster, as in {ringhaul}');

  return (outage) => {
    const enableOfflineQueue = outage === 'wait';
    const options: RedisOptions = enableOfflineQueue
      ? { maxRetriesPerRequest: null }
      : { maxRetriesPerRequest: 0, commandTimeout: COMMAND_TIMEOUT_MS };
    const { host, port, username, password, tls } = probe.options;
    const connection = isCluster
      ? new Cluster([{ host, port }], {
          enableOfflineQueue,
          clusterRetryStrategy: retryDelay,
          // This also counts the tries, 100 ms apart, at a node that is down.
          maxRedirections: enableOfflineQueue ? 600 : 4,
          redisOptions: { ...options, username, password, tls },
        })
      : new Redis(url, { ...options, enableOfflineQueue, retryStrategy: retryDelay });
    // Each failed reconnection is an error event. The outage is logged once, where the connection is used.
    return connection.on('error', () => {});
  };
}

export const mastersOf = (connection: Connection): Redis[] =>
  connection instanceof Cluster ? connection.nodes('master') : [connection];

export async function whenReady(connection: Connection): Promise<void> {
  if (connection.status !== 'ready') await once(connection, 'ready');
}

/** BullMQ only warns of this, but an evicted key is a lost plan. */
export async function refuseEviction(connection: Connection): Promise<void> {
  for (const node of mastersOf(connection)) {
    const policy = /^maxmemory_policy:(\S+)/m.exec(await readInfo(node))?.[1] ?? 'noeviction';
    if (policy !== 'noeviction')
      throw new Error(
        `Redis at ${addressOf(node)} may evict keys, which would lose plans: ` +
          `its maxmemory-policy is ${policy}. Set it to noeviction.`,
      );
  }
}

const addressOf = ({ options }: Redis): string => `${options.host}:${options.port}`;

/** INFO, since hosted servers often switch CONFIG off. */
const readInfo = (node: Redis): Promise<string> => node.info().catch(() => '');

/** Redis may be starting at the same moment, so a refused connection is tried again for a while. */
async function reach(url: string): Promise<Redis> {
  const deadline = Date.now() + START_UP_WAIT_MS;
  for (;;) {
    const probe = new Redis(url, {
      lazyConnect: true,
      retryStrategy: null,
      commandTimeout: START_UP_WAIT_MS,
    });
    let cause: unknown;
    probe.on('error', (error) => (cause ??= error));
    try {
      await probe.connect();
      await probe.ping();
      return probe;
    } catch (error) {
      probe.disconnect();
      const reason = messageOf(cause ?? error) || 'the connection was refused';
      if (Date.now() > deadline || /^(NOAUTH|WRONGPASS)/.test(reason))
        throw new Error(`Cannot use Redis at ${addressOf(probe)}: ${reason}`, { cause: error });
      await sleep(250);
    }
  }
}

const PASSING_REPLIES = /^(LOADING|CLUSTERDOWN|TRYAGAIN|READONLY|MASTERDOWN|MISCONF|BUSY|OOM) /;

/** ioredis gives most of these no class of their own. */
const CONNECTION_FAULTS = [
  'Command timed out',
  'Connection is closed',
  'max retries per request',
  'enableOfflineQueue',
  'Too many Cluster redirections',
  'None of startup nodes is available',
];

/** Whether a command failed because Redis is away, starting, full or failing over: all states that pass. */
export function isOutage(error: unknown): boolean {
  const message = messageOf(error);
  return PASSING_REPLIES.test(message) || CONNECTION_FAULTS.some((fault) => message.includes(fault));
}
