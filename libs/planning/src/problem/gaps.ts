import type { Day } from '#contract';
import { cached } from '../model/amounts.js';
import type { Haul } from '../model/hauls.js';
import { Changeovers, CLEAN } from '../rules/changeovers.js';
import type { VehicleClass } from './vehicles.js';

/** A point, with the state of the truck's body that matters there. */
interface Place {
  point: number;
  body: number;
  cleanedFor?: number;
}

/**
 * The empty runs and zero runs between nodes. A node is a haul, or after the hauls a vehicle's home. A truck enters
 * a node at its origin and leaves at its end, and the gap from `a` to `b` stands at `exit[a] + entry[b]`.
 */
export class Gaps {
  readonly origins: Place[];
  readonly ends: Place[];
  readonly entry: Int32Array;
  readonly exit: Int32Array;
  readonly km: Float64Array;
  readonly changeovers: Changeovers;
  /** NaN where no table gives the minutes. */
  private readonly givenMin: Float64Array;

  constructor(day: Day, hauls: readonly Haul[], vehicles: readonly VehicleClass[]) {
    const changeovers = (this.changeovers = new Changeovers(day));
    const origins = numbered([
      ...hauls.map(({ from, cargo }) => ({ point: from, body: changeovers.needOf(cargo) })),
      ...vehicles.map(({ to }) => ({ point: to, body: CLEAN })),
    ]);
    const ends = numbered([
      ...hauls.map(({ to, cargo }) => ({ point: to, body: changeovers.residueOf(cargo) })),
      ...vehicles.map(({ from, lastCargo, cleanedFor }) => {
        const body = changeovers.residueOf(lastCargo);
        return { point: from, body, cleanedFor: body === CLEAN ? undefined : cleanedFor };
      }),
    ]);
    [this.origins, this.ends, this.entry] = [origins.places, ends.places, origins.numbers];
    this.exit = ends.numbers.map((end) => end * this.origins.length);
    this.km = this.table((end, origin) => day.roads.km(end.point, origin.point));
    this.givenMin = this.table((end, origin) => day.roads.minutes(end.point, origin.point, NaN));
  }

  /** Driving and cleaning. */
  minutesAt(speedKmh: number): Float64Array {
    return this.table((end, origin, gap) => {
      const driving = Number.isNaN(this.givenMin[gap]) ? (this.km[gap] / speedKmh) * 60 : this.givenMin[gap];
      return end.body === CLEAN
        ? driving
        : driving + this.changeovers.between(end.body, origin.body, end.cleanedFor);
    });
  }

  cleaningMin(from: number, to: number): number {
    const end = this.ends[this.exit[from] / this.origins.length];
    return this.changeovers.between(end.body, this.origins[this.entry[to]].body, end.cleanedFor);
  }

  private table(measure: (end: Place, origin: Place, gap: number) => number): Float64Array {
    const gaps = new Float64Array(this.ends.length * this.origins.length);
    let gap = 0;
    for (const end of this.ends) {
      for (const origin of this.origins) {
        gaps[gap] = measure(end, origin, gap);
        gap++;
      }
    }
    return gaps;
  }
}

function numbered(all: Place[]): { places: Place[]; numbers: Int32Array } {
  const places: Place[] = [];
  const numberOf = new Map<number | string, number>();
  const numbers = Int32Array.from(all, (place) => {
    const { point, body, cleanedFor } = place;
    return cached(
      numberOf,
      body === CLEAN ? point : `${point} ${body} ${cleanedFor}`,
      () => places.push(place) - 1,
    );
  });
  return { places, numbers };
}
