/** What a task may use. It survives JSON. */
export interface Allowance {
  /** Seconds on the clock, or with no `deadline`, of counted work. */
  seconds: number;
  /** In epoch milliseconds. */
  deadline?: number;
}

/**
 * How far a piece of work is through its allowance. Work is counted in the seconds that it takes on a typical
 * core, so a budget with no deadline runs out at the same step on every machine.
 */
export class Budget {
  private counted = 0;
  private readonly startedAt = Date.now();
  private readonly seconds: number;
  private readonly deadline: number | undefined;

  constructor(
    { seconds, deadline }: Allowance,
    private readonly whole?: Budget,
  ) {
    this.deadline = deadline;
    this.seconds = deadline === undefined ? seconds : Math.min(seconds, (deadline - this.startedAt) / 1000);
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

  spend(seconds: number): void {
    this.counted += seconds;
    this.whole?.spend(seconds);
  }

  /** A budget of this share of what is left. What it spends counts here too. */
  share(share: number): Budget {
    return new Budget({ seconds: share * this.left, deadline: this.deadline }, this);
  }
}
