import type { Log } from './log.js';
import { Metrics } from './metrics.js';
import { Plans } from './plans.js';
import { Queues } from './queues/queues.js';
import { Replies } from './queues/replies.js';
import { SearchTasks } from './queues/search-tasks.js';
import {
  connector,
  mastersOf,
  refuseEviction,
  whenReady,
  type Connection,
  type Outage,
} from './redis/connect.js';
import { Keys } from './redis/keys.js';
import { Notices } from './redis/notices.js';
import { badSetting, type Settings } from './settings.js';
import { Catalog } from './store/catalog.js';
import { PlanStore } from './store/plan-store.js';

const DAY_MS = 86_400_000;

/** One process's way into Redis: everything that the API and the workers share. */
export class Pipeline {
  readonly store: PlanStore;
  readonly queues: Queues;
  readonly searchTasks: SearchTasks;
  readonly metrics: Metrics;
  readonly plans: Plans;
  private isClosed = false;

  private constructor(
    readonly settings: Settings,
    readonly log: Log,
    readonly connection: Connection,
    private readonly subscriber: Connection,
    readonly notices: Notices,
    keys: Keys,
  ) {
    const store = (this.store = new PlanStore(connection, keys, Math.ceil(settings.retentionDays * DAY_MS)));
    const queues = (this.queues = new Queues(connection, settings.prefix));
    this.searchTasks = new SearchTasks(connection, keys, store, queues, notices);
    const metrics = (this.metrics = new Metrics(connection, keys, queues, this.searchTasks));
    const catalog = new Catalog(connection, keys);
    const replies = new Replies(connection, settings.prefix, store);
    this.plans = new Plans({ settings, log, store, catalog, queues, replies, notices, metrics });
    this.logOutages();
  }

  static async open(settings: Settings, log: Log, outage: Outage): Promise<Pipeline> {
    if (!settings.redisUrl) throw badSetting('--redis', 'is needed, or RINGHAUL_REDIS_URL in its place');
    const connect = await connector(settings.redisUrl, settings.prefix);
    const [connection, subscriber] = [connect(outage), connect('wait')];
    try {
      await whenReady(connection);
      await refuseEviction(connection);
      const keys = new Keys(settings.prefix);
      const notices = await Notices.subscribe(subscriber, keys.notices);
      const pipeline = new Pipeline(settings, log, connection, subscriber, notices, keys);
      await pipeline.queues.whenReady();
      return pipeline;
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

  close(): void {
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
