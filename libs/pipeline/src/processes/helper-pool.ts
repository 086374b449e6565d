import { ProblemError } from '../problems.js';
import { Helper, type Host } from './helper.js';
import type { Work } from './messages.js';
import { Slots } from './slots.js';

const IDLE_FOR_MS = 60_000;

export interface PoolOptions {
  /** A module that calls `serveParent`. */
  entry: URL;
  /** How many helpers work at once. See `Slots`. */
  size: number;
  /** How many are kept ready while there is no work. */
  warm: number;
  memoryMb: number;
}

export interface RunOptions<H> {
  /** Kills the helper. The run rejects with the signal's reason. */
  signal: AbortSignal;
  rank?: number;
  host?: H;
  /** Runs that share this go to the same helper where they can, for the sake of its caches. */
  affinity?: string;
}

interface Idle {
  helper: Helper;
  affinity?: string;
  timer?: NodeJS.Timeout;
}

/** Child processes for whatever would block the event loop. */
export class HelperPool<W extends Work> {
  private readonly slots: Slots;
  private readonly busy = new Set<Helper>();
  private idle: Idle[] = [];
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.slots = new Slots(options.size);
    this.warmUp();
  }

  run<M extends keyof W & string>(
    method: M,
    input: Parameters<W[M]>[0],
    { signal, rank = 0, host, affinity }: RunOptions<Parameters<W[M]>[1]>,
  ): Promise<Awaited<ReturnType<W[M]>>> {
    return this.slots.use(rank, signal, async (): Promise<Awaited<ReturnType<W[M]>>> => {
      const helper = this.take(affinity);
      const kill = (): void => helper.end(signal.reason);
      signal.addEventListener('abort', kill);
      try {
        return (await helper.run(method, input, (host ?? {}) as Host)) as Awaited<ReturnType<W[M]>>;
      } catch (error) {
        // After a crash, nothing in the process can be trusted: WebAssembly memory least of all.
        if (!(error instanceof ProblemError)) helper.end();
        throw error;
      } finally {
        signal.removeEventListener('abort', kill);
        this.putBack(helper, affinity);
      }
    });
  }

  close(): void {
    this.isClosed = true;
    for (const helper of this.busy) helper.end(new Error('the service is shutting down'));
    for (const entry of this.idle) this.retire(entry);
  }

  private take(affinity?: string): Helper {
    const alive = (this.idle = this.idle.filter(({ helper }) => helper.isAlive));
    const entry = alive.findLast((each) => each.affinity === affinity) ?? alive.at(-1);
    this.idle = alive.filter((each) => each !== entry);
    clearTimeout(entry?.timer);
    const helper = entry?.helper ?? this.spawn();
    this.busy.add(helper);
    return helper;
  }

  private putBack(helper: Helper, affinity?: string): void {
    this.busy.delete(helper);
    if (this.isClosed) return helper.end();
    if (helper.isAlive) {
      const entry: Idle = { helper, affinity };
      // WebAssembly never gives memory back, so even a helper that stays warm is replaced by a fresh one.
      entry.timer = setTimeout(() => this.retire(entry), IDLE_FOR_MS).unref();
      this.idle.push(entry);
    }
    this.warmUp();
  }

  private retire(entry: Idle): void {
    this.idle = this.idle.filter((each) => each !== entry);
    entry.helper.end();
    this.warmUp();
  }

  private warmUp(): void {
    while (!this.isClosed && this.idle.length + this.busy.size < this.options.warm)
      this.idle.unshift({ helper: this.spawn() });
  }

  private spawn(): Helper {
    return new Helper(this.options.entry, this.options.memoryMb);
  }
}
