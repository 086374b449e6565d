import type {
  Chain,
  EmptyRun,
  Flow,
  Plan,
  Progress,
  Repair,
  StopCause,
  Unassigned,
  Warning,
} from '#contract';
import type { SearchPool } from '../optimize/search-pool.js';
import type { Draft } from './draft.js';

export interface TransportResult {
  flows: Flow[];
  /** The demands that no supply meets. */
  unassigned: Unassigned[];
  warnings: Warning[];
}

export interface EmptyRunsResult {
  /** The loads that the empty runs close, in trips or tonnes. `flow` indexes the flows. */
  loadedRuns: { group: string; flow: number; amount: number }[];
  emptyRuns: EmptyRun[];
  warnings: Warning[];
}

export interface ChainsResult {
  chains: Chain[];
}

export interface TextbookResult {
  draft: Draft;
  repairs: Repair[];
}

export interface OptimizeResult {
  draft: Draft;
  lowerBound: number;
  stoppedBy: StopCause;
  /** What the search started from. */
  textbook: TextbookResult;
  warnings: Warning[];
}

/** What each stage hands on. All of it survives JSON. */
export interface StageResults {
  transport: TransportResult;
  'empty-runs': EmptyRunsResult;
  chains: ChainsResult;
  optimize: OptimizeResult;
  checks: Plan;
}

/** The results of the three stages that both methods share. */
export type ChainedResults = Pick<StageResults, 'transport' | 'empty-runs' | 'chains'>;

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
