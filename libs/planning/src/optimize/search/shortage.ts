import { addTo } from '../../model/amounts.js';
import { HAULED_TOLERANCE } from '../../model/hauled.js';
import { TONNES_EPSILON } from '../../model/hauls.js';
import type { Roster } from '../../shifts/roster.js';

/** What a roster left behind at its last commit, to hold a trial against. */
export class Shortage {
  /** The hauls that are short. */
  readonly hauls: number[];
  private readonly tonnes: Float64Array;

  constructor(private readonly roster: Roster) {
    this.tonnes = roster.unhauled.map((tonnes) => Math.max(0, tonnes));
    this.hauls = [...this.tonnes.keys()].filter((haul) => roster.isShort(haul));
  }

  /** Whether the trial hauls less of this haul than the last commit did. */
  hasGrown(haul: number): boolean {
    return this.roster.unhauled[haul] > this.tonnes[haul] + TONNES_EPSILON;
  }

  /** The tonnes that the trial gains at the highest priority where it differs, among the hauls it has touched. */
  gain(touched: readonly number[]): number {
    const { unhauled, network } = this.roster;
    const gains = new Map<number, number>();
    for (const haul of touched)
      addTo(gains, network.hauls[haul].priority, this.tonnes[haul] - Math.max(0, unhauled[haul]));
    const differing = [...gains].filter(([, gain]) => Math.abs(gain) > HAULED_TOLERANCE);
    return differing.sort(([a], [b]) => b - a)[0]?.[1] ?? 0;
  }

  /** Takes note of a commit that may have changed these hauls. */
  settle(touched: readonly number[]): void {
    const { roster } = this;
    for (const haul of touched) {
      const wasShort = this.tonnes[haul] > TONNES_EPSILON;
      this.tonnes[haul] = Math.max(0, roster.unhauled[haul]);
      if (roster.isShort(haul) === wasShort) continue;
      if (wasShort) this.hauls.splice(this.hauls.indexOf(haul), 1);
      else this.hauls.push(haul);
    }
  }
}
