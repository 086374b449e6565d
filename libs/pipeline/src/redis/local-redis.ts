import { fork, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { Log } from '../log.js';
import type { KeeperNews } from './keeper.js';

const PREDECESSOR_WAIT_MS = 5000;
const DATA_FILES = ['appendonlydir', 'appendonly.aof', 'dump.rdb'];

const NOT_INSTALLED =
  'redis-server was not found. Install it (apt-get install redis-server, or brew install redis), ' +
  'or name a running Redis with --redis URL.';

/**
 * The `redis-server` that `ringhaul serve` runs for itself: on loopback, durable, and restarted if it dies.
 * Its password is new at each start, and stands only in files that no other user can read.
 */
export class LocalRedis {
  private readonly password = randomBytes(32).toString('hex');
  private keeper?: ChildProcess;
  private isStopping = false;

  private constructor(
    private readonly dir: string,
    private readonly port: number,
    private readonly log: Log,
  ) {}

  static async start(dataDir: string, log: Log): Promise<LocalRedis> {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const dir = await realpath(dataDir);
    await refuseIfInUse(dir);
    const redis = new LocalRedis(dir, await freePort(), log);
    await redis.writeFiles();
    await redis.launch();
    return redis;
  }

  get url(): string {
    return `redis://:${this.password}@127.0.0.1:${this.port}`;
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    if (!this.keeper?.connected) return;
    this.keeper.disconnect();
    await once(this.keeper, 'exit');
  }

  private async writeFiles(): Promise<void> {
    // The password is not among the arguments, since any user can list those.
    const files = {
      'redis.password.conf': `requirepass ${this.password}`,
      'redis.url': this.url,
      'redis.port': this.port,
    };
    for (const [name, content] of Object.entries(files)) {
      await rm(join(this.dir, name), { force: true });
      await writeFile(join(this.dir, name), `${content}\n`, { mode: 0o600, flag: 'wx' });
    }
    for (const path of DATA_FILES.map((name) => join(this.dir, name))) {
      const found = await stat(path).catch(() => undefined);
      if (found) await chmod(path, found.mode & 0o700);
    }
  }

  private async launch(): Promise<void> {
    const { dir, port } = this;
    const config = { port, bind: '127.0.0.1', dir, appendonly: 'yes', appendfsync: 'always', save: '' };
    const args = Object.entries(config).flatMap(([name, value]) => [`--${name}`, String(value)]);
    // Detached, so that Ctrl-C does not take Redis away before the workers have handed their jobs back.
    const keeper = fork(
      new URL('./keeper.js', import.meta.url),
      [join(dir, 'redis.password.conf'), ...args],
      {
        detached: true,
        execArgv: [],
        stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      },
    );
    this.keeper = keeper;
    const [redisPid] = await Promise.all([pidOfServer(keeper), untilAccepting(keeper)]);
    this.log.info('Redis started', { url: `redis://127.0.0.1:${port}`, dir, redisPid });
    // A keeper that was killed has left its server behind. The output closes when both are gone.
    keeper.once('exit', (_, signal) => signal && endIfAlive(redisPid));
    keeper.once('close', () => void this.relaunch());
  }

  private async relaunch(): Promise<void> {
    if (this.isStopping) return;
    this.log.warn('Redis has ended, and is started again');
    await this.launch().catch(async (error) => {
      this.log.error('Redis did not start', error);
      await sleep(1000);
      await this.relaunch();
    });
  }
}

function endIfAlive(pid: number): void {
  try {
    process.kill(pid);
  } catch {
    // It has ended by itself.
  }
}

async function pidOfServer(keeper: ChildProcess): Promise<number> {
  const [news] = (await once(keeper, 'message')) as [KeeperNews];
  if ('pid' in news) return news.pid;
  throw new Error(
    news.errorCode === 'ENOENT' ? NOT_INSTALLED : `redis-server did not start: ${news.errorCode}`,
  );
}

function untilAccepting(keeper: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-2000);
      if (/ready to accept connections/i.test(output)) resolve();
    };
    keeper.stdout!.on('data', read);
    keeper.stderr!.on('data', read);
    keeper.once('close', () => reject(new Error(`redis-server did not start:\n${output}`)));
  });
}

/** Two servers on one append-only file would ruin it. The last one may still be shutting down. */
async function refuseIfInUse(dir: string): Promise<void> {
  const read = (name: string): Promise<string> => readFile(join(dir, name), 'utf8').catch(() => '');
  const port = Number(await read('redis.port'));
  const password = /:(\w+)@/.exec(await read('redis.url'))?.[1];
  const deadline = Date.now() + PREDECESSOR_WAIT_MS;
  while (port > 0 && (await dirOfServerAt(port, password)) === dir) {
    if (Date.now() > deadline)
      throw new Error(
        `Another ringhaul serve keeps its data in ${dir}. Stop it, or give --data another folder.`,
      );
    await sleep(100);
  }
}

async function dirOfServerAt(port: number, password?: string): Promise<string | undefined> {
  const options = {
    password,
    retryStrategy: null,
    enableReadyCheck: false,
    commandTimeout: PREDECESSOR_WAIT_MS,
  };
  const redis = new Redis(port, '127.0.0.1', options).on('error', () => {});
  const reply = (await redis.config('GET', 'dir').catch(() => [])) as string[];
  redis.disconnect();
  return reply[1];
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
