import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Log } from '../log.js';
import { messageOf } from '../problems.js';
import { badSetting } from '../settings.js';
import type { RedisAddress } from '../redis-address.js';
import { clientFor, mastersOf, type Connection, type Server } from './connect.js';
import type { Keys } from './keys.js';
import { missingRights } from './rights.js';

export const START_UP_WAIT_MS = 10_000;
const LEAST_VERSION = 6;

/** Waiting would not change these. */
const LASTING_FAULT = /NOAUTH|WRONGPASS|NOPERM|DB index|certificate|no primary/;

type Info = Partial<Record<string, string>>;

/** INFO, since hosted servers often switch CONFIG off. */
export async function infoOf(node: Redis, ...sections: string[]): Promise<Info> {
  const lines = (await node.info(...sections)).split('\r\n');
  return Object.fromEntries(lines.map((line) => line.split(/:(.*)/, 2)));
}

const refusal = ({ sentinel }: RedisAddress, { options }: Redis, reason: string): Error => {
  const place = sentinel
    ? `"${sentinel.name}" by the Sentinels at ${sentinel.sentinels.map(({ host, port }) => `${host}:${port}`).join(', ')}`
    : `at ${options.host}:${options.port}`;
  return new Error(`Cannot use Redis ${place}: ${reason}`);
};

/** Finds out what kind of server the address names, and throws the reason if Ringhaul cannot work with it. */
export async function checkServer(address: RedisAddress, keys: Keys, log: Log): Promise<Server> {
  const redis = await reach(address);
  try {
    const info = await infoOf(redis).catch((error): Info => {
      if (!messageOf(error).startsWith('NOPERM')) throw error;
      return {};
    });
    const isCluster = info.cluster_enabled === '1';
    const unfit = unfitness(info, isCluster);
    if (unfit) throw refusal(address, redis, unfit);
    if (isCluster && !keys.haveHashTag)
      throw badSetting('RINGHAUL_PREFIX', 'must have a hash tag on Redis Cluster, as in {ringhaul}');

    const missing = await missingRights(redis, keys, isCluster);
    if (!missing) log.warn('The rights of the Redis user were not checked: that needs +multi');
    else if (missing.length > 0) {
      const user = redis.options.username || 'default';
      throw refusal(
        address,
        redis,
        `the user ${user} lacks rights. Add them: ACL SETUSER ${user} ${missing.join(' ')}`,
      );
    }
    return { address, clusterNode: isCluster ? redis.options : undefined };
  } finally {
    redis.disconnect();
  }
}

function unfitness(info: Info, isCluster: boolean): string | undefined {
  if (parseInt(info.redis_version ?? '') < LEAST_VERSION)
    return `it is version ${info.redis_version}, and Ringhaul needs ${LEAST_VERSION}.0 or later.`;
  if (info.redis_mode === 'sentinel')
    return 'it is a Sentinel. Write its address as redis+sentinel://HOST:PORT/NAME, with the name of the primary.';
  if (info.role === 'slave' && !isCluster)
    return `it is a replica of ${info.master_host}:${info.master_port}, and takes no writes. Name the primary, or its Sentinels.`;
  return undefined;
}

/** BullMQ only warns of this, but an evicted key is a lost plan. */
export async function refuseEviction(connection: Connection): Promise<void> {
  for (const node of mastersOf(connection)) {
    const { maxmemory_policy: policy = 'noeviction' } = await infoOf(node, 'memory');
    if (policy !== 'noeviction')
      throw new Error(
        `Redis at ${node.stream.remoteAddress}:${node.stream.remotePort} may evict keys, which would lose plans: ` +
          `its maxmemory-policy is ${policy}. Set it to noeviction.`,
      );
  }
}

/** Redis may be starting at the same moment, so a refused connection is tried again for a while. */
async function reach(address: RedisAddress): Promise<Redis> {
  const deadline = Date.now() + START_UP_WAIT_MS;
  for (;;) {
    const redis = clientFor(address, {
      lazyConnect: true,
      retryStrategy: null,
      sentinelRetryStrategy: () => null,
      commandTimeout: START_UP_WAIT_MS,
    });
    let [cause, sentinelsSay]: (string | undefined)[] = [];
    redis.on('error', (error) => (cause ??= messageOf(error)));
    redis.on('sentinelError', (error: Error) => {
      sentinelsSay ??= /invalid reply: null|No such master/.test(error.message)
        ? 'they know no primary of that name'
        : error.message;
    });
    // A database that cannot be selected is only an error event, and ioredis would go on in database 0.
    await redis.connect().catch((error) => (cause = sentinelsSay ?? cause ?? messageOf(error)));
    if (cause === undefined) return redis;
    redis.disconnect();
    if (Date.now() > deadline || LASTING_FAULT.test(cause))
      throw refusal(address, redis, cause || 'the connection was refused');
    await sleep(250);
  }
}
