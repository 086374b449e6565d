import type { Day } from '#contract';

/** What a truck's body holds when no changeover cares, and what a depot asks for. */
export const CLEAN = -1;

/** Changeovers become minutes on the empty run between two trips, so no search has to know of them. */
export class Changeovers {
  private readonly minutes = new Map<number, Map<number, number>>();
  private readonly fussy = new Set<number>();

  constructor({ changeovers }: Day) {
    for (const { after, before, minutes } of changeovers) {
      this.minutes.set(after, (this.minutes.get(after) ?? new Map<number, number>()).set(before, minutes));
      this.fussy.add(before);
    }
  }

  /** What unloading this cargo leaves in the body. */
  residueOf(cargo: number | undefined): number {
    return cargo !== undefined && this.minutes.has(cargo) ? cargo : CLEAN;
  }

  /** What the body has to be ready for, to load this cargo. */
  needOf(cargo: number): number {
    return this.fussy.has(cargo) ? cargo : CLEAN;
  }

  /** `Infinity` for a forbidden sequence, which no cleaning mends. */
  between(residue: number, need: number, cleanedFor?: number): number {
    const minutes = this.minutes.get(residue)?.get(need) ?? 0;
    return need === cleanedFor && minutes < Infinity ? 0 : minutes;
  }
}
