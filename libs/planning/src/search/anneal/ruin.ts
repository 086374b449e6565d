import { MINUTES_EPSILON } from '../../model/amounts.js';
import { TONNES_EPSILON } from '../../model/hauls.js';
import type { Random } from '../../model/random.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Roster } from '../../solution/roster.js';
import { clear, timesIn, type Tour } from '../../solution/tour.js';

/** The chances that a ruin takes a whole lane, or else a long string of trips. */
const WHOLE_LANE = 0.15;
const LONG_STRING = 0.1;
const SHORT_STRING_TRIPS = 3;
const LONG_STRING_TRIPS = 30;
/** What a cut that misses a window counts as. */
const LATE_KM = 1e4;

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
    const { lane } = this.roster.problem;
    clear(kept);
    if (random.next() < WHOLE_LANE && timesIn(trips, haul) <= LONG_STRING_TRIPS) {
      for (const other of trips) {
        if (lane[other] === lane[haul]) this.loosen(other);
        else kept.push(other);
      }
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
    this.roster.rewrite(tour, tour.vehicle, kept);
    this.mend(tour);
  }

  /** Two tours trade all that follows a cut in each. */
  swapTails(one: Tour, oneHaul: number, other: Tour, otherHaul: number): void {
    const oneCut = this.positionOf(one.trips, oneHaul) + this.random.below(2);
    const otherCut = this.bestCut(one, oneCut, other, otherHaul);
    const oneTrips = one.trips.slice(0, oneCut).concat(other.trips.slice(otherCut));
    const otherTrips = other.trips.slice(0, otherCut).concat(one.trips.slice(oneCut));
    this.replace(one, one.vehicle, oneTrips);
    this.replace(other, other.vehicle, otherTrips);
  }

  swapTrucks(one: Tour, other: Tour): void {
    const { vehicle } = one;
    this.replace(one, other.vehicle, [...one.trips]);
    this.replace(other, vehicle, [...other.trips]);
  }

  changeTruck(tour: Tour, vehicle: Vehicle): void {
    this.replace(tour, vehicle, [...tour.trips]);
  }

  /** Opens a tour with a few loose hauls at once: some can be driven only together. */
  graft(vehicle: Vehicle): Tour {
    const { roster, random } = this;
    const tour = roster.open(vehicle);
    for (let tries = 1 + random.below(4); tries > 0; tries--) {
      const haul = random.pick(this.loose);
      if (roster.ledger.available(haul) > TONNES_EPSILON && vehicle.load[haul] > 0)
        roster.insert(tour, tour.trips.length, haul);
    }
    this.mend(tour);
    return tour;
  }

  /** Takes trips out until the tour breaks no rule but, perhaps, the utilization floor. */
  mend(tour: Tour): void {
    while (tour.fault && tour.fault !== 'utilization') this.shed(tour);
  }

  shed(tour: Tour): void {
    const { trips, vehicle, fault } = tour;
    const { random } = this;
    const position = fault === 'hours' ? this.latePosition(tour) : random.below(trips.length);
    let haul = trips[position];
    if (fault === 'compatibility') haul = trips.find((other) => vehicle.load[other] === 0)!;
    if (fault === 'links') {
      const rival = random.pick(trips);
      if (timesIn(trips, rival) < timesIn(trips, haul)) haul = rival;
    }
    const { lane } = this.roster.problem;
    const goes = (other: number, index: number): boolean =>
      fault === 'links'
        ? lane[other] === lane[haul]
        : fault === 'compatibility'
          ? other === haul
          : index === position;
    trips.forEach((other, index) => goes(other, index) && this.loosen(other));
    this.roster.rewrite(
      tour,
      vehicle,
      trips.filter((other, index) => !goes(other, index)),
    );
  }

  loosen(haul: number): void {
    if (!this.loose.includes(haul)) this.loose.push(haul);
  }

  /** The cut near the other haul that adds the fewest km, and where there are windows, is least late for them. */
  private bestCut(one: Tour, oneCut: number, other: Tour, otherHaul: number): number {
    const { problem } = this.roster;
    const { gapKm, hasWindows } = problem;
    const { gapMin } = one.vehicle;
    const oneBefore = oneCut > 0 ? one.trips[oneCut - 1] : one.vehicle.home;
    const oneAfter = oneCut < one.trips.length ? one.trips[oneCut] : other.vehicle.home;
    const position = this.positionOf(other.trips, otherHaul);
    const reach = hasWindows ? 1 : 0;
    if (hasWindows) for (const tour of [one, other]) tour.findSlack(problem);
    let [best, least] = [position, Infinity];
    for (
      let cut = Math.max(0, position - reach);
      cut <= Math.min(other.trips.length, position + 1 + reach);
      cut++
    ) {
      const before = cut > 0 ? other.trips[cut - 1] : other.vehicle.home;
      const after = cut < other.trips.length ? other.trips[cut] : one.vehicle.home;
      const [there, back] = [problem.gap(oneBefore, after), problem.gap(before, oneAfter)];
      let added = gapKm[there] + gapKm[back] - gapKm[problem.gap(before, after)];
      if (hasWindows && one.freeAt[oneCut] + gapMin[there] > other.dueAt[cut] + MINUTES_EPSILON)
        added += LATE_KM;
      if (hasWindows && other.freeAt[cut] + gapMin[back] > one.dueAt[oneCut] + MINUTES_EPSILON)
        added += LATE_KM;
      if (added < least) [best, least] = [cut, added];
    }
    return best;
  }

  /** A trip at the first place where the tour cannot meet its windows, or any if it only lasts too long. */
  private latePosition(tour: Tour): number {
    const { problem } = this.roster;
    const { trips, vehicle } = tour;
    tour.findSlack(problem);
    for (let position = 0; position < trips.length; position++) {
      const haul = trips[position];
      if (tour.freeAt[position + 1] - vehicle.span[haul] > vehicle.latest[haul] + MINUTES_EPSILON)
        return Math.max(0, position - this.random.below(2));
    }
    return this.random.next() < 0.5
      ? this.random.below(trips.length)
      : this.random.below(2) * (trips.length - 1);
  }

  /** A truck of another size changes what each trip hauls. */
  private replace(tour: Tour, vehicle: Vehicle, trips: number[]): void {
    this.roster.rewrite(tour, vehicle, trips);
    for (const haul of trips) this.loosen(haul);
  }

  private positionOf(trips: number[], haul: number): number {
    const position = trips.indexOf(haul, this.random.below(trips.length));
    return position >= 0 ? position : trips.indexOf(haul);
  }
}
