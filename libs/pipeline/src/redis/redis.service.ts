import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Cluster } from 'ioredis';
import type { Log } from '../log.js';
import { messageOf } from '../problems.js';
import { badSetting, type Settings } from '../settings.js';
import { readRedisAddress } from '../redis-address.js';
import { checkServer, infoOf, refuseEviction, START_UP_WAIT_MS } from './check-server.js';
import { ANSWER_WITHIN_MS, connect, mastersOf, type Connection, type Outage } from './connect.js';
import { isFull } from './faults.js';
import type { Keys } from './keys.js';
import { Notices } from './notices.js';

/** `away` is whatever takes no writes at all. A Redis that is `full` can still be read and cleared. */
export type RedisState = 'ok' | 'full' | 'away';

const PROBE_EVERY_MS = 1000;

/** One process's connections to Redis, and the watch on them. */
export class RedisService implements OnApplicationShutdown {
  private state: RedisState = 'ok';
  private isClosed = false;
  private lastFault?: string;

  private constructor(
    readonly connection: Connection,
    private readonly subscriber: Connection,
    readonly notices: Notices,
    private readonly keys: Keys,
    private readonly log: Log,
  ) {
    connection.on('error', (error: Error) => (this.lastFault = error.message));
    // The subscriber never writes, so by itself it would stay on a primary that has been demoted.
    connection.on('ready', () => subscriber.status === 'ready' && subscriber.disconnect(true));
    void this.watch();
  }

  static async open(settings: Settings, keys: Keys, log: Log, outage: Outage): Promise<RedisService> {
    if (!settings.redisUrl) throw badSetting('--redis', 'is needed, or RINGHAUL_REDIS_URL in its place');
    const server = await checkServer(readRedisAddress(settings.redisUrl)!, keys, log);
    const [connection, subscriber] = [
      connect(server, outage, keys.probe),
      connect(server, 'wait', keys.probe),
    ];
    try {
      await whenReady(connection);
      await refuseEviction(connection);
      const notices = await Notices.subscribe(subscriber, keys.notices);
      return new RedisService(connection, subscriber, notices, keys, log);
    } catch (error) {
      connection.disconnect();
      subscriber.disconnect();
      throw error;
    }
  }

  get isConnected(): boolean {
    return this.connection.status === 'ready';
  }

  /** Asks Redis now. A replica or a server with a full disk answers PING, so this tries a write. */
  async probe(): Promise<RedisState> {
    if (!this.isConnected) return this.note('away', this.lastFault);
    try {
      // The key never exists, so with XX nothing is stored or synced to disk.
      await Promise.all([this.checkPrimaries(), this.connection.set(this.keys.probe, '', 'XX')]);
      return this.note('ok');
    } catch (error) {
      if (isFull(error)) return this.note('full');
      if (this.connection instanceof Cluster) this.connection.refreshSlotsCache();
      return this.note('away', messageOf(error));
    }
  }

  onApplicationShutdown(): void {
    this.isClosed = true;
    this.connection.disconnect();
    this.subscriber.disconnect();
  }

  private async checkPrimaries(): Promise<void> {
    const nodes = await Promise.all(mastersOf(this.connection).map((node) => infoOf(node, 'replication')));
    if (nodes.every(({ role }) => role !== 'slave')) return;
    if (!(this.connection instanceof Cluster)) this.connection.disconnect(true);
    throw new Error('the server is a replica');
  }

  /** Only a connection that asks something can find out that its server is silent, or no longer the primary. */
  private async watch(): Promise<void> {
    while (!this.isClosed) {
      if (this.subscriber.status === 'ready') this.subscriber.ping().catch(() => {});
      const overdue = setTimeout(() => this.note('away', this.lastFault ?? 'no answer'), ANSWER_WITHIN_MS);
      await this.probe();
      clearTimeout(overdue);
      await sleep(PROBE_EVERY_MS, undefined, { ref: false });
    }
  }

  /** Logs each change once. */
  private note(state: RedisState, cause?: string): RedisState {
    if (state !== 'away') this.lastFault = undefined;
    if (state === this.state || this.isClosed) return state;
    if (state === 'away') this.log.warn('Redis is out of reach', { cause });
    else if (state === 'full') this.log.warn('Redis is full');
    else this.log.info(this.state === 'full' ? 'Redis has room again' : 'Redis is back');
    return (this.state = state);
  }
}

async function whenReady(connection: Connection): Promise<void> {
  if (connection.status === 'ready') return;
  await once(connection, 'ready', { signal: AbortSignal.timeout(START_UP_WAIT_MS) }).catch((cause: Error) => {
    const reason = cause.name === 'AbortError' ? 'it did not become ready' : cause.message;
    throw new Error(`Cannot use Redis: ${reason}`, { cause });
  });
}
