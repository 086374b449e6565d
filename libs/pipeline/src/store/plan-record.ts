import type { Method, Plan, PlanState, Problem, Progress, RulesInput, Stage } from '#contract';
import { ProblemError } from '../problems.js';

/**
 * The version of everything that is stored for a plan: its record, events and data. Format 2 only adds to format 1,
 * but a worker that knows no replans or rules of the trade would pass over them, and must leave such a plan alone.
 */
export const FORMAT = 2;

export interface ReplyAddress {
  replyTo: string;
  correlationId?: unknown;
}

/** What a list of plans shows of a finished one. */
export interface Outcome extends Pick<Plan, 'status' | 'totals' | 'lowerBound'> {
  rules: Required<RulesInput>;
  /** In a replan, how many drivers must be told. */
  changedShifts?: number;
}

/** What is fixed when a request is accepted. */
export interface PlanFacts {
  owner: string;
  createdAt: string;
  /** Of the request: it tells a repeat from another request under the same id. */
  digest: string;
  name?: string;
  method?: Method;
  priority: number;
  /** Its place in the queues: lower goes first. */
  rank: number;
  /** Whether legs must be fetched from the road server before planning. */
  needsRoads: boolean;
  reply?: ReplyAddress;
  /** Of a replan: its `now`, and the id of the plan that it starts from, where that is known. */
  replannedAt?: number;
  replanOf?: string;
}

export interface PlanRecord extends PlanFacts {
  id: string;
  format: number;
  state: PlanState;
  /** The stage that was last begun. */
  stage: Stage | null;
  /** The stage that must run, or is running. A plan in a final state has none. */
  next?: Stage;
  /** The token of the one run that may write to the plan. */
  holder?: string;
  /** Time spent planning, with the waits in queues left out. */
  spentMs: number;
  /** How often the solver has crashed in this stage. */
  crashes: number;
  stopWanted: boolean;
  /** Deleted, but for replies that could not be sent yet. */
  isDiscarded: boolean;
  /** How many messages have reached the reply queue. */
  replied: number;
  progress?: Omit<Progress, 'stage'>;
  outcome?: Outcome;
  error?: Problem;
  finishedAt?: string;
  expiresAt?: number;
}

/** Reads the fields of a plan's hash. */
export function decodeRecord(id: string, fields: Partial<Record<string, string>>): PlanRecord | undefined {
  if (fields.facts === undefined) return undefined;
  if (Number(fields.format) > FORMAT)
    throw ProblemError.of(
      'newer-format',
      `Plan ${id} is stored in format ${fields.format}, and this Ringhaul reads up to format ${FORMAT}. Upgrade it.`,
    );
  const parsed = <T>(json?: string): T | undefined => (json === undefined ? undefined : JSON.parse(json));
  return {
    ...parsed<PlanFacts>(fields.facts)!,
    id,
    format: Number(fields.format),
    state: fields.state as PlanState,
    stage: (fields.stage as Stage | undefined) ?? null,
    next: fields.next as Stage | undefined,
    holder: fields.holder,
    spentMs: Number(fields.spentMs ?? 0),
    crashes: Number(fields.crashes ?? 0),
    stopWanted: fields.stop !== undefined,
    isDiscarded: fields.discarded !== undefined,
    replied: Number(fields.replied ?? 0),
    progress: parsed(fields.progress),
    outcome: parsed(fields.outcome),
    error: parsed(fields.error),
    finishedAt: fields.finishedAt,
    expiresAt: parsed(fields.expiresAt),
  };
}
