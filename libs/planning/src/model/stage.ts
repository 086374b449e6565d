import type {
  Chain,
  EmptyRun,
  Flow,
  Plan,
  Repair,
  Sourcing,
  StopCause,
  Unassigned,
  Warning,
} from '#contract';
import type { Draft } from './draft.js';

export interface TransportResult {
  flows: Flow[];
  /** The demands that no supply meets, and the removals that no tip takes. */
  unassigned: Unassigned[];
  warnings: Warning[];
  /** Stored data of format 1 has none, and goes on as `nearest`. */
  sourcing?: Sourcing;
  /** In a replan: by how many minutes paced jobs are put off, by their index among the day's jobs. */
  delays?: Record<number, number>;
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
  /** Over `flows` or, where there are none, over those of `transport`. */
  draft: Draft;
  /** The flows, where the search chose other sources or tips. */
  flows?: Flow[];
  /** `null` where the search has none that it can stand behind. */
  lowerBound: number | null;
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
