import type { Progress } from '#contract';
import type { OptimizeResult } from '../model/stage.js';
import type { SearchPool } from './pool/search-pool.js';

export interface StageContext {
  onProgress?: (progress: Progress) => void;
  /** Ends the search. Planning goes on to a legal plan from the best one so far. */
  signal?: AbortSignal;
  /** When the run began, in epoch milliseconds. The time limit counts from here; by default, from now. */
  startedAt?: number;
  /** Where search tasks run. By default, on `threads` worker threads. */
  pool?: SearchPool;
  /** By default, one for each core. */
  threads?: number;
  /** Called with each new best plan. Any of them can be handed to `checks`, or back as `resumeFrom`. */
  onBest?: (best: OptimizeResult) => void;
  resumeFrom?: OptimizeResult;
}
