import type { Redis } from 'ioredis';
import { messageOf } from '../problems.js';
import type { Keys } from './keys.js';

/** Every command that Ringhaul and BullMQ's scripts send, by the least number of arguments that it takes. */
const COMMANDS_BY_ARGUMENTS = [
  'info ping time',
  'del exists get hgetall hkeys incr llen persist pttl rpop scard smembers subscribe unlink zcard zpopmin',
  'bzpopmin eval evalsha hdel hexists hget hmget lindex lpush pexpire pexpireat publish rpoplpush rpush sadd set srem zrem zscore',
  'hincrby hincrbyfloat hmset hset lrange lrem ltrim xtrim zadd zcount zrange zrangebyscore zremrangebyrank zremrangebyscore zrevrange zrevrangebyscore',
  'xadd',
].map((names) => names.split(' '));

export const NEEDED_COMMANDS = COMMANDS_BY_ARGUMENTS.flat().sort();

/**
 * The rights that the user lacks, as ACL rules, or undefined if that cannot be found out. From inside a script,
 * Redis does not say which command it has refused. It does when a transaction is queued, and this one is never run.
 * The connection is of no use afterwards.
 */
export async function missingRights(
  redis: Redis,
  keys: Keys,
  isCluster: boolean,
): Promise<string[] | undefined> {
  // With arguments that are open to it, a user who has every right leaves no refusal in the ACL log.
  const argumentOf = (name: string): string =>
    /^(publish|subscribe)$/.test(name) ? keys.notices : keys.probe;
  const trials: [rule: string, command: string, ...args: string[]][] = [
    ...COMMANDS_BY_ARGUMENTS.flatMap((names, count) =>
      names.map((name): [string, string, ...string[]] => [
        `+${name}`,
        name,
        ...Array(count).fill(argumentOf(name)),
      ]),
    ),
    ...keys.samples.map(({ pattern, key }): [string, string, string] => [`~${pattern}`, 'rpop', key]),
    [`&${keys.notices}`, 'publish', keys.notices, '0'],
  ];
  if (isCluster) trials.push(['+cluster|info', 'cluster', 'info'], ['+cluster|slots', 'cluster', 'slots']);

  // Were the transaction not open, the trials would run.
  if ((await redis.call('multi').catch(messageOf)) !== 'OK') return undefined;
  const answers = await Promise.all(
    trials.map(([, name, ...args]) => redis.call(name, args).catch(messageOf)),
  );
  const missing = trials
    .map(([rule]) => rule)
    .filter((rule, index) => {
      const answer = String(answers[index]);
      return answer.startsWith('NOPERM') && rule.startsWith('+') === answer.includes('to run the');
    });
  return [...new Set(missing)];
}
