import type { StopCause } from '#contract';

/** What a look at one place in a shift counts as, and one trip that the scheduler tries. */
export const LOOK_SECONDS = 2e-8;
export const TRY_SECONDS = 3e-7;

/** What a piece of work may use. It survives JSON. */
export interface Allowance {
  /** Seconds on the clock, or with no `deadline`, of counted work. */
  seconds: number;
  /** In epoch milliseconds. */
  deadline?: number;
}

export interface SearchLimits {
  /** In epoch milliseconds. It does not count once `effort` is given. */
  deadline?: number;
  effort?: number;
  signal?: AbortSignal;
}

/**
 * How far a piece of work is through its allowance. Work is counted in the seconds that it takes on a typical
 * core, so a budget with no deadline runs out at the same step on every machine.
 */
export class Budget {
  readonly seconds: number;
  readonly deadline: number | undefined;
  /** The work counted so far, whichever way the budget is kept. */
  counted = 0;
  private readonly startedAt = Date.now();

  constructor(
    { seconds, deadline }: Allowance,
    private readonly whole?: Budget,
  ) {
    this.deadline = deadline;
    this.seconds = deadline === undefined ? seconds : Math.min(seconds, (deadline - this.startedAt) / 1000);
  }

  /** The budget of a whole search. */
  static of({ effort, deadline = Infinity }: SearchLimits): Budget {
    return new Budget(effort === undefined ? { seconds: Infinity, deadline } : { seconds: effort });
  }

  get spent(): number {
    return this.deadline === undefined ? this.counted : (Date.now() - this.startedAt) / 1000;
  }

  get left(): number {
    return Math.max(0, this.seconds - this.spent);
  }

  /** From 0 to 1 and, once it is overdrawn, beyond. */
  get progress(): number {
    return this.seconds > 0 ? this.spent / this.seconds : Infinity;
  }

  /** What a search says when this budget ends it. */
  get stopCause(): StopCause {
    return this.deadline === undefined ? 'effort' : 'time-limit';
  }

  spend(seconds: number): void {
    this.counted += seconds;
    this.whole?.spend(seconds);
  }

  /** A budget within this one. What it spends counts here too. */
  part(seconds: number): Budget {
    return new Budget({ seconds, deadline: this.deadline }, this);
  }

  /** A part of this share of what is left. */
  share(share: number): Budget {
    return this.part(share * this.left);
  }
}
