import { cached } from '../../model/amounts.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import type { Roster } from '../../solution/roster.js';
import type { Tour } from '../../solution/tour.js';

const NEAREST_ORIGINS = 6;
const NEAREST_HAULS = 24;
const LANDMARKS = 6;
/** The shares of draws for each kind of neighbour. The rest start near the haul's end. */
const SAME_HAUL = 0.25;
const SAME_ORIGIN = 0.2;
const ALIKE = 0.25;
const ENDING_NEARBY = 0.15;
/** For a haul with a narrow window, whose origin says little. The rest can come just before or after it. */
const SAME_NARROW_HAUL = 0.1;
const ALIKE_IN_TIME = 0.3;
/** The km that a minute between two windows counts as. */
const KM_PER_MINUTE = 0.15;

/** Picks hauls that could stand beside a haul, or in its place, and the tours that hold them. */
export class Neighbours {
  /** Pairs of hauls compared so far. */
  looks = 0;
  private readonly problem: Problem;
  /** The hauls that have had a trip, and one for each lot that had none. */
  private readonly hauls: number[] = [];
  private readonly fromOrigin = new Map<number, number[]>();
  private readonly landmarks: number[];
  // Each list is made when first asked for, nearest first.
  private readonly originsAfter: (number[] | undefined)[];
  private readonly haulsAfter: (number[] | undefined)[];
  private readonly haulsBefore: (number[] | undefined)[];
  private readonly haulsAlike: (number[] | undefined)[];
  /** By haul. An entry goes only when a draw finds it stale. */
  private readonly holders: (Tour[] | undefined)[];

  constructor(
    { problem, ledger }: Roster,
    private readonly random: Random,
  ) {
    const blank = (): undefined[] => problem.hauls.map(() => undefined);
    this.problem = problem;
    [this.originsAfter, this.haulsAfter, this.haulsBefore] = [blank(), blank(), blank()];
    [this.haulsAlike, this.holders] = [blank(), blank()];
    for (const lot of ledger.part.lots) {
      const { hauls } = problem.lots[lot];
      const held = hauls.filter((haul) => ledger.trips[haul] > 0);
      for (const haul of held.length > 0 ? held : hauls.slice(0, 1)) this.learn(haul);
    }
    this.landmarks = random.shuffle([...this.fromOrigin.keys()]).slice(0, LANDMARKS);
  }

  note(tour: Tour): void {
    for (const haul of tour.trips) {
      const holders = this.holders[haul] ?? this.learn(haul);
      if (!holders.includes(tour)) holders.push(tour);
    }
  }

  holderOf(haul: number): Tour | undefined {
    const holders = this.holders[haul];
    while (holders?.length) {
      const index = this.random.below(holders.length);
      if (holders[index].trips.includes(haul)) return holders[index];
      holders[index] = holders[holders.length - 1];
      holders.pop();
    }
    return undefined;
  }

  near(haul: number): number {
    const { random, problem } = this;
    let draw = random.next();
    if (problem.isNarrow(haul)) {
      if ((draw -= SAME_NARROW_HAUL) < 0) return haul;
      return draw < ALIKE_IN_TIME ? this.alike(haul) : this.beside(haul);
    }
    if ((draw -= SAME_HAUL) < 0) return haul;
    if ((draw -= SAME_ORIGIN) < 0) return this.startingAt(problem.entry[haul], haul);
    if ((draw -= ALIKE) < 0) return this.alike(haul);
    if (draw < ENDING_NEARBY) return this.before(haul);
    this.originsAfter[haul] ??= this.nearest(
      [...this.fromOrigin.keys()],
      NEAREST_ORIGINS,
      (origin) => problem.gapKm[problem.exit[haul] + origin],
    );
    return this.startingAt(random.pickEarly(this.originsAfter[haul]), haul);
  }

  /** A haul that can come soon before or after this one, with a short empty run. */
  beside(haul: number): number {
    if (this.random.next() < 0.5) return this.before(haul);
    this.haulsAfter[haul] ??= this.nearest(this.hauls, NEAREST_HAULS, (other) => this.linkKm(haul, other));
    return this.random.pickEarly(this.haulsAfter[haul]) ?? haul;
  }

  private learn(haul: number): Tour[] {
    this.hauls.push(haul);
    cached(this.fromOrigin, this.problem.entry[haul], () => []).push(haul);
    return (this.holders[haul] = []);
  }

  private startingAt(origin: number, otherwise: number): number {
    const hauls = this.fromOrigin.get(origin);
    return hauls ? this.random.pick(hauls) : otherwise;
  }

  private before(haul: number): number {
    this.haulsBefore[haul] ??= this.nearest(this.hauls, NEAREST_HAULS, (other) => this.linkKm(other, haul));
    return this.random.pickEarly(this.haulsBefore[haul]) ?? haul;
  }

  /** The empty run from one haul to the next, and the time between them where both are tied to the clock. */
  private linkKm(first: number, second: number): number {
    const { problem } = this;
    const [{ gapMin, earliest, latest, span }] = problem.vehicles;
    const gap = problem.gap(first, second);
    const lag = span[first] + gapMin[gap];
    if (earliest[first] + lag > latest[second] || lag === Infinity) return Infinity;
    if (!problem.isNarrow(first) || !problem.isNarrow(second)) return problem.gapKm[gap];
    const apartMin = (earliest[second] + latest[second] - earliest[first] - latest[first]) / 2 - lag;
    return problem.gapKm[gap] + KM_PER_MINUTE * Math.abs(apartMin);
  }

  /** Tables seldom give the km between two ends, so places are compared by their km to a few others. */
  private alike(haul: number): number {
    const { problem, landmarks } = this;
    const { gapKm, exit, entry } = problem;
    const [{ earliest, latest }] = problem.vehicles;
    this.haulsAlike[haul] ??= this.nearest(this.hauls, NEAREST_HAULS, (other) => {
      let ends = 0;
      for (const landmark of landmarks)
        ends = Math.max(ends, Math.abs(gapKm[exit[haul] + landmark] - gapKm[exit[other] + landmark]) || 0);
      const origins = Math.abs(gapKm[exit[haul] + entry[haul]] - gapKm[exit[haul] + entry[other]]) || 0;
      const areTimed = problem.isNarrow(haul) && problem.isNarrow(other);
      const apartMin = areTimed
        ? Math.abs(earliest[other] + latest[other] - earliest[haul] - latest[haul]) / 2
        : 0;
      return Math.min(
        Number.MAX_VALUE,
        ends + origins + (entry[haul] === entry[other] ? 0 : ends) + KM_PER_MINUTE * apartMin,
      );
    });
    return this.random.pickEarly(this.haulsAlike[haul]) ?? haul;
  }

  private nearest(items: number[], count: number, distance: (item: number) => number): number[] {
    this.looks += items.length;
    return nearest(items, distance, count);
  }
}

/** The `count` items of least distance, in order. */
function nearest(items: number[], distance: (item: number) => number, count: number): number[] {
  const kept: number[] = [];
  const distances: number[] = [];
  for (const item of items) {
    const far = distance(item);
    if (far === Infinity || (kept.length === count && !(far < distances[count - 1]))) continue;
    let place = Math.min(kept.length, count - 1);
    for (; place > 0 && distances[place - 1] > far; place--) {
      kept[place] = kept[place - 1];
      distances[place] = distances[place - 1];
    }
    kept[place] = item;
    distances[place] = far;
  }
  return kept;
}
