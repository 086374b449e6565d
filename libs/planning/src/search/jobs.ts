import type { SearchPool, SearchResult, SearchTask } from './pool/search-pool.js';

export interface Job {
  task: SearchTask;
  take(result: SearchResult): void;
}

export interface Running {
  threads: number;
  signal: AbortSignal;
  /** Takes results in the jobs' order, whichever ends first, so that the outcome does not depend on timing. */
  inOrder: boolean;
}

/** Runs the jobs, so many at once. Gives the seconds that they used together. */
export async function runJobs(
  pool: SearchPool,
  jobs: Job[],
  { threads, signal, inOrder }: Running,
): Promise<number> {
  const results: SearchResult[] = [];
  let started = 0;
  let taken = 0;
  const work = async (): Promise<void> => {
    while (started < jobs.length) {
      signal.throwIfAborted();
      const index = started++;
      results[index] = await pool.run(jobs[index].task, signal);
      signal.throwIfAborted();
      if (!inOrder) jobs[index].take(results[index]);
      else for (; results[taken]; taken++) jobs[taken].take(results[taken]);
    }
  };
  await Promise.all(Array.from({ length: threads }, work));
  return results.reduce((sum, { seconds }) => sum + seconds, 0);
}
