import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { Log } from '../log.js';

/** Ends the server when its input closes, which happens even if this process is killed outright. */
const WITH_KEEPER = 'exec 3<&0; (read line <&3; kill $$) >/dev/null 2>&1 & exec redis-server "$@"';
const COMMAND_NOT_FOUND = 127;
const PREDECESSOR_WAIT_MS = 5000;

/** The `redis-server` that `ringhaul serve` runs for itself: on loopback, durable, and restarted if it dies. */
export class LocalRedis {
  private server?: ChildProcess;
  private isStopping = false;

  private constructor(
    private readonly dir: string,
    private readonly port: number,
    private readonly log: Log,
  ) {}

  static async start(dataDir: string, log: Log): Promise<LocalRedis> {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const dir = await realpath(dataDir);
    const portFile = join(dir, 'redis.port');
    await refuseIfInUse(dir, Number(await readFile(portFile, 'utf8').catch(() => 0)));
    const redis = new LocalRedis(dir, await freePort(), log);
    await writeFile(portFile, `${redis.port}\n`);
    await redis.launch();
    return redis;
  }

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    if (this.server?.kill()) await once(this.server, 'exit');
  }

  private async launch(): Promise<void> {
    const config = {
      port: this.port,
      bind: '127.0.0.1',
      dir: this.dir,
      appendonly: 'yes',
      appendfsync: 'always',
    };
    const args = Object.entries(config).flatMap(([name, value]) => [`--${name}`, String(value)]);
    // Detached, so that Ctrl-C does not take Redis away before the workers have handed their jobs back.
    const server = spawn('sh', ['-c', WITH_KEEPER, 'sh', ...args, '--save', ''], { detached: true });
    this.server = server;
    await untilAccepting(server);
    this.log.info('Redis started', { url: this.url, dir: this.dir, redisPid: server.pid });
    server.once('exit', () => void this.relaunch());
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

function untilAccepting(server: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-2000);
      if (/ready to accept connections/i.test(output)) resolve();
    };
    server.stdout!.on('data', read);
    server.stderr!.on('data', read);
    server.once('error', reject).once('close', (code) => {
      const missing =
        'redis-server was not found. Install it (apt-get install redis-server, or brew install redis), ' +
        'or name a running Redis with --redis URL.';
      reject(new Error(code === COMMAND_NOT_FOUND ? missing : `redis-server did not start:\n${output}`));
    });
  });
}

/** Two servers on one append-only file would ruin it. The last one may still be shutting down. */
async function refuseIfInUse(dir: string, lastPort: number): Promise<void> {
  const deadline = Date.now() + PREDECESSOR_WAIT_MS;
  while (lastPort > 0 && (await dirOfServerAt(lastPort)) === dir) {
    if (Date.now() > deadline)
      throw new Error(
        `Another ringhaul serve keeps its data in ${dir}. Stop it, or give --data another folder.`,
      );
    await sleep(100);
  }
}

async function dirOfServerAt(port: number): Promise<string | undefined> {
  const options = { retryStrategy: null, enableReadyCheck: false, commandTimeout: PREDECESSOR_WAIT_MS };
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
