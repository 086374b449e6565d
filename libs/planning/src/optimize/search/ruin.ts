import type { Random } from '../../model/random.js';
import type { Truck } from '../../shifts/network.js';
import type { Roster } from '../../shifts/roster.js';
import { timesIn, type Tour } from '../../shifts/tour.js';

/** The chances that a ruin takes a whole lane, or else a long string of trips. */
const WHOLE_LANE = 0.15;
const LONG_STRING = 0.1;
const SHORT_STRING_TRIPS = 3;
const LONG_STRING_TRIPS = 30;

/** Ways to break tours up. Each notes the hauls that it may have left short. */
export class Ruin {
  readonly loose: number[] = [];
  private readonly kept: number[] = [];

  constructor(
    private readonly roster: Roster,
    private readonly random: Random,
  ) {}

  /** Takes out trips around one of the haul: a string of them, or the whole lane. */
  around(tour: Tour, haul: number): void {
    const { random, kept } = this;
    const { trips } = tour;
    clear(kept);
    if (random.next() < WHOLE_LANE && timesIn(trips, haul) <= LONG_STRING_TRIPS) {
      for (const other of trips) if (other !== haul) kept.push(other);
      this.loosen(haul);
    } else {
      const longest = random.next() < LONG_STRING ? LONG_STRING_TRIPS : SHORT_STRING_TRIPS;
      const length = 1 + random.below(Math.min(longest, trips.length));
      const first = Math.min(
        Math.max(0, this.positionOf(trips, haul) - random.below(length)),
        trips.length - length,
      );
      for (let index = 0; index < trips.length; index++) {
        if (index < first || index >= first + length) kept.push(trips[index]);
        else this.loosen(trips[index]);
      }
    }
    this.roster.rewrite(tour, tour.truck, kept);
    this.mend(tour);
  }

  /** Two tours trade all that follows a cut in each. */
  swapTails(one: Tour, oneHaul: number, other: Tour, otherHaul: number): void {
    const oneCut = this.positionOf(one.trips, oneHaul) + this.random.below(2);
    const otherCut = this.bestCut(one, oneCut, other, otherHaul);
    const oneTrips = one.trips.slice(0, oneCut).concat(other.trips.slice(otherCut));
    const otherTrips = other.trips.slice(0, otherCut).concat(one.trips.slice(oneCut));
    this.replace(one, one.truck, oneTrips);
    this.replace(other, other.truck, otherTrips);
  }

  swapTrucks(one: Tour, other: Tour): void {
    const { truck } = one;
    this.replace(one, other.truck, [...one.trips]);
    this.replace(other, truck, [...other.trips]);
  }

  changeTruck(tour: Tour, truck: Truck): void {
    this.replace(tour, truck, [...tour.trips]);
  }

  /** Opens a tour with a few loose hauls at once: some can be driven only together. */
  graft(truck: Truck): Tour | undefined {
    const { roster, random } = this;
    if (roster.idleTrucks[truck.fleet] <= 0) return undefined;
    const tour = roster.open(truck);
    for (let tries = 1 + random.below(4); tries > 0; tries--) {
      const haul = random.pick(this.loose);
      if (roster.isShort(haul) && truck.load[haul] > 0) roster.insert(tour, tour.trips.length, haul);
    }
    this.mend(tour);
    return tour;
  }

  /** Takes trips out until the tour breaks no rule but, perhaps, the utilization floor. */
  mend(tour: Tour): void {
    while (tour.fault && tour.fault !== 'utilization') this.shed(tour);
  }

  shed(tour: Tour): void {
    const { trips, truck, fault } = tour;
    const { random } = this;
    let haul = random.pick(trips);
    if (fault === 'compatibility') haul = trips.find((other) => truck.load[other] === 0)!;
    if (fault === 'links') {
      const rival = random.pick(trips);
      if (timesIn(trips, rival) < timesIn(trips, haul)) haul = rival;
    }
    this.loosen(haul);
    const wholeLane = fault === 'links' || fault === 'compatibility';
    const kept = wholeLane
      ? trips.filter((other) => other !== haul)
      : trips.toSpliced(this.positionOf(trips, haul), 1);
    this.roster.rewrite(tour, truck, kept);
  }

  loosen(haul: number): void {
    if (!this.loose.includes(haul)) this.loose.push(haul);
  }

  private bestCut(one: Tour, oneCut: number, other: Tour, otherHaul: number): number {
    const { network } = this.roster;
    const km = (from: number, to: number): number => network.gapKm[network.gap(from, to)];
    const oneBefore = oneCut > 0 ? one.trips[oneCut - 1] : one.truck.home;
    const oneAfter = oneCut < one.trips.length ? one.trips[oneCut] : other.truck.home;
    const position = this.positionOf(other.trips, otherHaul);
    const added = (cut: number): number => {
      const before = cut > 0 ? other.trips[cut - 1] : other.truck.home;
      const after = cut < other.trips.length ? other.trips[cut] : one.truck.home;
      return km(oneBefore, after) + km(before, oneAfter) - km(before, after);
    };
    return added(position) <= added(position + 1) ? position : position + 1;
  }

  /** A truck of another size changes what each trip hauls. */
  private replace(tour: Tour, truck: Truck, trips: number[]): void {
    this.roster.rewrite(tour, truck, trips);
    for (const haul of trips) this.loosen(haul);
  }

  private positionOf(trips: number[], haul: number): number {
    const position = trips.indexOf(haul, this.random.below(trips.length));
    return position >= 0 ? position : trips.indexOf(haul);
  }
}

export function clear(items: unknown[]): void {
  while (items.length > 0) items.pop();
}
