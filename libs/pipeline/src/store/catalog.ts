import { Inject, Injectable } from '@nestjs/common';
import { REDIS, type Connection } from '../redis/connect.js';
import { Keys } from '../redis/keys.js';
import { script } from '../redis/script.js';

/** How long a plan that is not settled goes without a look from the sweeper. */
const LOOK_AGAIN_MS = 15_000;

export interface Entry {
  owner: string;
  id: string;
}

/** An entry that one process has taken to look at. `stamp` tells whether anyone has touched it since. */
export interface Lease extends Entry {
  stamp: number;
}

const PRELUDE = `
  local due, listed, open = unpack(KEYS)
  local member, id, value = unpack(ARGV)`;

const enter = script(`${PRELUDE}
  if not value or redis.call('ZSCORE', listed, id) then evenIfFull()
  elseif redis.call('SCARD', open) >= tonumber(value) then return 0 end
  local newest = tonumber(redis.call('ZREVRANGE', listed, 0, 0, 'WITHSCORES')[2] or 0)
  redis.call('ZADD', listed, 'NX', math.max(newest + 1, now()), id)
  redis.call('SADD', open, id)
  local before = tonumber(redis.call('ZSCORE', due, member))
  local stamp = now() + ${LOOK_AGAIN_MS}
  redis.call('ZADD', due, stamp == before and stamp + 1 or stamp, member)
  return 1`);

const settle = script(`${PRELUDE}
  redis.call('SREM', open, id)
  redis.call('ZADD', due, 'XX', value, member)`);

const leaseOne = script(`${PRELUDE}
  evenIfFull()
  local stamp = now()
  redis.call('ZADD', due, stamp, member)
  return stamp`);

const forget = script(`${PRELUDE}
  if tonumber(redis.call('ZSCORE', due, member)) ~= tonumber(value) then return end
  redis.call('ZREM', due, member)
  redis.call('ZREM', listed, id)
  redis.call('SREM', open, id)`);

const leaseDue = script<[stamp: number, members: string[]]>(`
  evenIfFull()
  local stamp = now() + ${LOOK_AGAIN_MS}
  local members = redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', now(), 'LIMIT', 0, ARGV[1])
  for _, member in ipairs(members) do redis.call('ZADD', KEYS[1], stamp, member) end
  return { stamp, members }`);

/**
 * What spans plans: each owner's list and count of open plans, and when each plan is next due for a look.
 * A plan is entered before it is stored and forgotten after it is gone, so no plan can escape the sweeper.
 */
@Injectable()
export class Catalog {
  constructor(
    @Inject(REDIS) private readonly redis: Connection,
    private readonly keys: Keys,
  ) {}

  /** False if the owner already has `mostOpen` plans that are not in a final state. */
  async enter(entry: Entry, mostOpen?: number): Promise<boolean> {
    const limit = mostOpen === undefined ? [] : [mostOpen];
    return (await enter(...this.about(entry), ...limit)) === 1;
  }

  /** Nothing is left to do for this plan until it expires. */
  async settle(entry: Entry, expiresAt: number): Promise<void> {
    await settle(...this.about(entry), expiresAt + 1);
  }

  async lease({ owner, id }: Entry): Promise<Lease> {
    return { owner, id, stamp: await leaseOne(...this.about({ owner, id })) };
  }

  async leaseDue(most: number): Promise<Lease[]> {
    const [stamp, members] = await leaseDue(this.redis, [this.keys.due], most);
    return members.map((member) => member.split('/')).map(([owner, id]) => ({ owner, id, stamp }));
  }

  /** Does nothing if the id has been entered again since it was leased. */
  async forget(lease: Lease): Promise<void> {
    await forget(...this.about(lease), lease.stamp);
  }

  countOpen(owner: string): Promise<number> {
    const [, , open] = this.keys.catalog(owner);
    return this.redis.scard(open);
  }

  /** Newest first. */
  async page(owner: string, size: number, after?: number): Promise<{ ids: string[]; next: string | null }> {
    const [, listed] = this.keys.catalog(owner);
    const newest = after === undefined ? '+inf' : `(${after}`;
    const flat = await this.redis.zrevrangebyscore(
      listed,
      newest,
      '-inf',
      'WITHSCORES',
      'LIMIT',
      0,
      size + 1,
    );
    const ids = flat.filter((_, index) => index % 2 === 0);
    return { ids: ids.slice(0, size), next: ids.length > size ? flat[2 * size - 1] : null };
  }

  private about({ owner, id }: Entry): [Connection, string[], string, string] {
    return [this.redis, this.keys.catalog(owner), `${owner}/${id}`, id];
  }
}
