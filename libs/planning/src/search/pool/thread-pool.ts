import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { PlanRequest } from '#contract';
import type { Flows } from '../../setup/setting.js';
import type { SearchPool, SearchResult, SearchTask } from './search-pool.js';

export interface ThreadSetup {
  request: PlanRequest;
  transport: Flows;
}

/** Searchers in worker threads. Its caller runs no more than `size()` tasks at once. */
export class ThreadPool implements SearchPool {
  private readonly threads: Worker[] = [];
  private readonly idle: Worker[] = [];
  private failure: unknown;

  constructor(
    private readonly setup: ThreadSetup,
    private readonly limit: number,
  ) {}

  /** Starts threads ahead of their first tasks, so that they load while this thread works. */
  warmUp(count: number): void {
    while (this.threads.length < Math.min(count, this.limit)) this.idle.push(this.start());
  }

  async size(): Promise<number> {
    return this.limit;
  }

  async run(task: SearchTask, signal: AbortSignal): Promise<SearchResult> {
    if (this.failure) throw this.failure;
    const thread = this.idle.pop() ?? this.start();
    thread.postMessage(task);
    const [result] = await once(thread, 'message', { signal });
    this.idle.push(thread);
    return result;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.terminate()));
  }

  private start(): Worker {
    // Flags of the parent, such as --input-type or --eval, can keep a thread from starting.
    const thread = new Worker(new URL('./search-thread.js', import.meta.url), {
      workerData: this.setup,
      execArgv: [],
    });
    thread.on('error', (error) => (this.failure = error));
    this.threads.push(thread);
    return thread;
  }
}
