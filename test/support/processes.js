import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 90_000;

/** Resolves with the first truthy value of `look`. */
export async function until(look, what = String(look)) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await look();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(20);
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const running = new Set();
const folders = new Set();

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ringhaul-'));
  folders.add(folder);
  return folder;
}

/** A child process whose output is kept. */
export class Process {
  stdout = '';
  stderr = '';

  constructor(command, args, options) {
    this.child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    this.pid = this.child.pid;
    this.child.stdout.on('data', (chunk) => (this.stdout += chunk));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    running.add(this);
    /** The exit status, or the name of the signal that ended it. */
    this.ended = once(this.child, 'close')
      .then(([status, signal]) => status ?? signal)
      .finally(() => running.delete(this));
  }

  /** Resolves with the match. It fails if the process ends without printing it. */
  printed(pattern) {
    return until(async () => {
      const match = pattern.exec(this.stdout + this.stderr);
      if (match || running.has(this)) return match;
      throw new Error(
        `Ended with ${await this.ended} before printing ${pattern}:\n${this.stdout}${this.stderr}`,
      );
    }, `${pattern}`);
  }

  stop = (signal = 'SIGTERM') => {
    this.child.kill(signal);
    return this.ended;
  };
}

/** Ends every process that was started here, newest first, and removes the scratch folders. */
export async function cleanUp() {
  for (const child of [...running].reverse()) await child.stop('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  folders.clear();
}

export function childrenOf(pid) {
  const list = existsSync('/proc/self/task')
    ? readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    : spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout;
  return list.split(/\s+/).filter(Boolean).map(Number);
}

/** A zombie counts as ended: in a container, there may be nothing to reap an orphan. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc/self/stat') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
