import type { ImproveTask, PriceTask, ProveTask, TaskResult } from '../tasks.js';

/** A piece of the search. It survives JSON, and only a `Searcher` looks inside. */
export type SearchTask = ProveTask | ImproveTask | PriceTask;

export type SearchResult = TaskResult;

/** Runs the tasks of one plan, each on a `Searcher` for that plan: in threads, or on other machines. */
export interface SearchPool {
  /** How many tasks can run at once. It is asked before every round, so workers may join and leave. */
  size(): Promise<number>;
  /** Once `signal` aborts, the result is no longer wanted and the promise need not settle. */
  run(task: SearchTask, signal: AbortSignal): Promise<SearchResult>;
}
