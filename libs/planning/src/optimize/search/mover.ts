import type { Random } from '../../model/random.js';
import type { Roster } from '../../shifts/roster.js';
import { isSpare } from '../../shifts/spare-trips.js';
import type { Tour } from '../../shifts/tour.js';
import type { Timetable } from '../../timetable/timetable.js';
import type { GuideCost } from './guide-cost.js';
import { Neighbours } from './neighbours.js';
import { Recreate } from './recreate.js';
import { rehome } from './rehome.js';
import { clear, Ruin } from './ruin.js';
import type { Shortage } from './shortage.js';

/** The shares of moves that start with each kind of change. All others start by taking trips out. */
const TAIL_SWAPS = 0.2;
const TRUCK_SWAPS = 0.03;
const TRUCK_CHANGES = 0.03;
const GRAFTS = 0.02;
const GRAFTS_WHEN_SHORT = 0.3;
/** The least full tours are offered every loose trip in turn, and a few moves start from them. */
const ROOMY_TOURS = 16;
const ROOMY_OFFERS = 3;
const ROOMY_SEEDS = 0.05;
const ROOMY_MOVES = 512;
const MAX_OTHER_TOURS = 3;
const LONGEST_FIRST = 0.7;
const MAX_EXTRA_TRIPS = 12;

/** Makes one trial on a roster: it ruins a few related tours, and recreates them. */
export class Mover {
  readonly neighbours: Neighbours;
  readonly recreate: Recreate;
  private readonly ruin: Ruin;
  /** The tours that loose trips may go to. */
  private readonly tours: Tour[] = [];
  private roomy: Tour[] = [];
  private moves = 0;

  constructor(
    private readonly roster: Roster,
    private readonly guide: GuideCost,
    private readonly shortage: Shortage,
    private readonly random: Random,
  ) {
    this.neighbours = new Neighbours(roster.network, random);
    this.ruin = new Ruin(roster, random);
    this.recreate = new Recreate(roster, guide, random);
    for (const tour of roster.tours) this.neighbours.note(tour);
  }

  /** The hauls whose tonnes the trial may have changed. */
  get touched(): readonly number[] {
    return this.ruin.loose;
  }

  /** A trial that hauls no less than before. False if that, or a rule, could not be kept. */
  rearrange(hours: Timetable | undefined): boolean {
    const { roster, random, ruin, shortage } = this;
    this.begin(hours);
    const seed = random.pick(random.next() < ROOMY_SEEDS ? this.roomy : roster.tours);
    if (!seed || seed.trips.length === 0) return false;
    this.tours.push(seed);
    const haul = random.pick(seed.trips);
    if (!this.exchange(seed, haul)) {
      ruin.around(seed, haul);
      this.ruinNear(haul);
    }
    this.prepare(GRAFTS);
    for (const loose of ruin.loose) {
      while (shortage.hasGrown(loose)) if (!this.recreate.addTrip(loose, this.tours)) return false;
    }
    for (const tour of roster.changed) {
      this.dropSpares(tour);
      if (tour.fault) return false;
    }
    return true;
  }

  /** A legal trial that makes room for short hauls. It may leave others behind in their place. */
  haulMore(hours: Timetable | undefined): void {
    const { roster, random, ruin } = this;
    const { hauls } = roster.network;
    this.begin(hours);
    for (let count = 1 + random.below(3); count > 0; count--) ruin.loosen(random.pick(this.shortage.hauls));
    this.ruinNear(ruin.loose[0]);
    const other = random.pick(roster.tours);
    if (other?.trips.length && !this.tours.includes(other)) {
      this.tours.push(other);
      if (!this.exchange(other, random.pick(other.trips))) ruin.around(other, random.pick(other.trips));
    }
    this.prepare(GRAFTS_WHEN_SHORT);
    if (random.next() < 0.5) random.shuffle(ruin.loose);
    ruin.loose.sort((a, b) => hauls[b].priority - hauls[a].priority);
    for (const haul of ruin.loose) {
      let extra = 1 + random.below(MAX_EXTRA_TRIPS);
      while (roster.isShort(haul) && (this.shortage.hasGrown(haul) || extra-- > 0)) {
        if (!this.recreate.addTrip(haul, this.tours)) break;
      }
    }
    for (const tour of roster.changed) {
      this.dropSpares(tour);
      while (tour.fault) ruin.shed(tour);
    }
  }

  private begin(hours: Timetable | undefined): void {
    this.recreate.hours = hours;
    clear(this.tours);
    clear(this.ruin.loose);
    if (this.moves++ % ROOMY_MOVES > 0) return;
    const fill = ({ minutes, truck }: Tour): number => minutes / truck.workLimit;
    const working = this.roster.tours.filter(({ trips }) => trips.length > 0);
    this.roomy = working.sort((a, b) => fill(a) - fill(b)).slice(0, ROOMY_TOURS);
  }

  /** Now and then, gives the seed another truck or another tour's tail. */
  private exchange(seed: Tour, haul: number): boolean {
    const { roster, random, neighbours, ruin } = this;
    const draw = random.next();
    if (draw < TRUCK_CHANGES) {
      const truck = random.pick(roster.network.trucks);
      if (roster.idleTrucks[truck.fleet] <= 0) return false;
      ruin.changeTruck(seed, truck);
      ruin.mend(seed);
      return true;
    }
    if (draw >= TRUCK_CHANGES + TRUCK_SWAPS + TAIL_SWAPS) return false;
    const otherHaul = neighbours.near(haul);
    const other = neighbours.holderOf(otherHaul);
    if (!other || this.tours.includes(other)) return false;
    this.tours.push(other);
    if (draw < TRUCK_CHANGES + TRUCK_SWAPS) ruin.swapTrucks(seed, other);
    else ruin.swapTails(seed, haul, other, otherHaul);
    for (const tour of [seed, other]) {
      if (tour.fault === 'shift') rehome(roster, this.guide, tour);
      ruin.mend(tour);
    }
    return true;
  }

  private ruinNear(haul: number): void {
    const { random, neighbours, ruin, tours } = this;
    for (let count = 1 + random.below(MAX_OTHER_TOURS); count > 0; count--) {
      const otherHaul = neighbours.near(random.next() < 0.5 ? haul : random.pick(ruin.loose));
      const other = neighbours.holderOf(otherHaul);
      if (!other || tours.includes(other)) continue;
      tours.push(other);
      ruin.around(other, otherHaul);
    }
  }

  /** Offers a few more tours, and puts the loose hauls in the order of their return. */
  private prepare(graftChance: number): void {
    const { roster, random, ruin } = this;
    const { loose } = ruin;
    for (let count = ROOMY_OFFERS; count > 0; count--) this.offer(random.pick(this.roomy));
    this.offer(this.neighbours.holderOf(random.pick(loose)));
    if (random.next() < graftChance) this.offer(ruin.graft(random.pick(roster.network.trucks)));
    random.shuffle(loose);
    if (random.next() < LONGEST_FIRST) sortDescending(loose, roster.network.tripKm);
  }

  private offer(tour: Tour | undefined): void {
    if (tour && tour.trips.length > 0 && !this.tours.includes(tour)) this.tours.push(tour);
  }

  private dropSpares(tour: Tour): void {
    for (let position = tour.trips.length - 1; position >= 0; position--) {
      if (!isSpare(this.roster, tour, tour.trips[position])) continue;
      this.roster.rewrite(tour, tour.truck, tour.trips.toSpliced(position, 1));
    }
  }
}

/** An insertion sort: on a handful of items it is several times faster than `Array.sort`. */
function sortDescending(items: number[], keys: Float64Array): void {
  for (let sorted = 1; sorted < items.length; sorted++) {
    const item = items[sorted];
    let place = sorted;
    for (; place > 0 && keys[items[place - 1]] < keys[item]; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}
