import type { OnApplicationShutdown } from '@nestjs/common';
import type { Log } from '../log.js';
import { badSetting, type Settings } from '../settings.js';
import { connector, mastersOf, refuseEviction, whenReady, type Connection, type Outage } from './connect.js';
import type { Keys } from './keys.js';
import { Notices } from './notices.js';

/** One process's connections to Redis. */
export class RedisService implements OnApplicationShutdown {
  private isClosed = false;

  private constructor(
    readonly connection: Connection,
    private readonly subscriber: Connection,
    readonly notices: Notices,
    private readonly log: Log,
  ) {
    this.logOutages();
  }

  static async open(settings: Settings, keys: Keys, log: Log, outage: Outage): Promise<RedisService> {
    if (!settings.redisUrl) throw badSetting('--redis', 'is needed, or RINGHAUL_REDIS_URL in its place');
    const connect = await connector(settings.redisUrl, settings.prefix);
    const [connection, subscriber] = [connect(outage), connect('wait')];
    try {
      await whenReady(connection);
      await refuseEviction(connection);
      return new RedisService(connection, subscriber, await Notices.subscribe(subscriber, keys.notices), log);
    } catch (error) {
      connection.disconnect();
      subscriber.disconnect();
      throw error;
    }
  }

  get isConnected(): boolean {
    return this.connection.status === 'ready';
  }

  async answers(): Promise<boolean> {
    if (!this.isConnected) return false;
    const pings = await Promise.allSettled(mastersOf(this.connection).map((node) => node.ping()));
    return pings.length > 0 && pings.every(({ status }) => status === 'fulfilled');
  }

  onApplicationShutdown(): void {
    this.isClosed = true;
    this.connection.disconnect();
    this.subscriber.disconnect();
  }

  private logOutages(): void {
    this.connection.once('close', () => {
      if (this.isClosed) return;
      this.log.warn('Redis is out of reach');
      this.connection.once('ready', () => {
        this.log.info('Redis is back');
        this.logOutages();
      });
    });
  }
}
