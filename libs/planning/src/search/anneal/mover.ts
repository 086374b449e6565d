import type { Random } from '../../model/random.js';
import type { Terms } from '../../solution/booker.js';
import type { GuideCost } from '../../solution/guide-cost.js';
import { Insertion } from '../../solution/insertion.js';
import type { Homes } from '../../solution/rehome.js';
import type { Roster } from '../../solution/roster.js';
import { clear, isSameShift, type Tour } from '../../solution/tour.js';
import { Neighbours } from './neighbours.js';
import { Ruin } from './ruin.js';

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
/** A load with a narrow window fits few places, so it is offered the tours of this many neighbours. */
const NARROW_OFFERS = 6;
const LONGEST_FIRST = 0.7;
const MAX_EXTRA_TRIPS = 12;
/** The chance that a loose lot also looks at another of its sources. */
const OTHER_SOURCE = 0.2;
const MAX_SOURCES = 8;

/** Makes one trial on a roster: it ruins a few related tours and recreates them (Christiaens and Vanden Berghe, 2020). */
export class Mover {
  /** The lots that the last commit left short, of those that have a haul. */
  short: number[] = [];
  private readonly neighbours: Neighbours;
  private readonly insertion: Insertion;
  private readonly ruin: Ruin;
  /** The tours that loose trips may go to. */
  private readonly tours: Tour[] = [];
  private roomy: Tour[] = [];
  private moves = 0;

  constructor(
    private readonly roster: Roster,
    guide: GuideCost,
    private readonly homes: Homes,
    private readonly random: Random,
  ) {
    this.neighbours = new Neighbours(roster, random);
    this.ruin = new Ruin(roster, random);
    this.insertion = new Insertion(roster, guide, random);
  }

  get looks(): number {
    return this.insertion.looks + this.neighbours.looks;
  }

  set mindsBays(minds: boolean) {
    this.insertion.mindsBays = minds && this.roster.problem.hasBays;
  }

  /** Catches up with changes to the roster that were not its own. */
  refresh(): void {
    for (const tour of this.roster.tours) this.neighbours.note(tour);
    this.findShort();
  }

  hasChanged(): boolean {
    const { changed, before } = this.roster.trial;
    for (let index = 0; index < changed.length; index++)
      if (!isSameShift(changed[index], before[index])) return true;
    return false;
  }

  commit(terms: Terms): boolean {
    const { ledger, trial, problem } = this.roster;
    const changed = [...trial.changed];
    const lots = this.short.length > 0 ? ledger.touched.map((haul) => problem.lot[haul]) : [];
    const wereShort = lots.map((lot) => this.short.includes(lot));
    if (!this.roster.commit(terms)) return false;
    for (const tour of changed) this.neighbours.note(tour);
    if (lots.some((lot, index) => ledger.isShort(lot) !== wereShort[index])) this.findShort();
    return true;
  }

  /** A trial that hauls no less than before. False if that, or a rule, could not be kept. */
  rearrange(): boolean {
    const { roster, random, ruin } = this;
    const { ledger, problem } = roster;
    this.begin();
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
      if (!ledger.hasLost(problem.lot[loose])) continue;
      const other = this.otherSource(loose);
      while (ledger.hasLost(problem.lot[loose])) if (!this.addTrip(loose, other)) return false;
    }
    for (const tour of roster.trial.changed) {
      this.dropSpares(tour);
      if (tour.fault) return false;
    }
    return true;
  }

  /** A trial that makes room for short lots. It may leave others behind in their place. */
  haulMore(): boolean {
    const { roster, random, ruin } = this;
    const { ledger, problem } = roster;
    this.begin();
    for (let count = 1 + random.below(3); count > 0; count--) {
      let lot = random.pick(this.short);
      while (!ledger.isWanted(lot)) lot = problem.lots[lot].previous;
      ruin.loosen(random.pickEarly(problem.lots[lot].hauls));
    }
    this.ruinNear(ruin.loose[0]);
    const other = random.pick(roster.tours);
    if (other?.trips.length && !this.tours.includes(other)) {
      this.tours.push(other);
      if (!this.exchange(other, random.pick(other.trips))) ruin.around(other, random.pick(other.trips));
    }
    this.prepare(GRAFTS_WHEN_SHORT);
    if (random.next() < 0.5) random.shuffle(ruin.loose);
    ruin.loose.sort((a, b) => problem.hauls[b].priority - problem.hauls[a].priority);
    for (const haul of ruin.loose) {
      const [lot, source] = [problem.lot[haul], this.otherSource(haul)];
      let extra = 1 + random.below(MAX_EXTRA_TRIPS);
      while (ledger.isWanted(lot) && (ledger.hasLost(lot) || extra-- > 0) && this.addTrip(haul, source));
    }
    for (const tour of roster.trial.changed) {
      this.dropSpares(tour);
      while (tour.fault) ruin.shed(tour);
    }
    return true;
  }

  private findShort(): void {
    const { ledger, problem } = this.roster;
    this.short = ledger.part.lots.filter((lot) => ledger.isShort(lot) && problem.lots[lot].hauls.length > 0);
  }

  private begin(): void {
    clear(this.tours);
    clear(this.ruin.loose);
    if (this.moves++ % ROOMY_MOVES > 0) return;
    const fill = ({ workMin, vehicle }: Tour): number => workMin / vehicle.workLimit;
    this.roomy = this.roster.working.sort((a, b) => fill(a) - fill(b)).slice(0, ROOMY_TOURS);
  }

  /** Now and then, another haul of the same lot, with a tour that passes its source. Otherwise -1. */
  private otherSource(haul: number): number {
    const { problem } = this.roster;
    const { hauls } = problem.lots[problem.lot[haul]];
    if (hauls.length === 1 || this.random.next() >= OTHER_SOURCE) return -1;
    const other = this.random.pickEarly(hauls);
    if (other === haul || this.roster.ledger.available(other) === 0) return -1;
    this.offer(this.neighbours.holderOf(this.neighbours.near(other)));
    return other;
  }

  /** Adds one trip of the haul or of `other`, or if neither has a place, from any source of their lot. */
  private addTrip(haul: number, other: number): boolean {
    const { insertion, tours } = this;
    const { problem } = this.roster;
    insertion.begin();
    if (other < 0 || this.random.next() < 0.8) this.consider(haul);
    if (other >= 0) this.consider(other);
    if (insertion.found === 0) {
      const { hauls } = problem.lots[problem.lot[haul]];
      if (hauls.length > 1) for (const any of hauls.slice(0, MAX_SOURCES)) this.consider(any);
      if (insertion.found === 0) return false;
    }
    const tour = insertion.apply(insertion.places[0]);
    if (!tours.includes(tour)) tours.push(tour);
    return true;
  }

  private consider(haul: number): void {
    const { insertion, tours, neighbours } = this;
    for (let index = 0; index < tours.length; index++) insertion.consider(tours[index], haul);
    if (this.roster.problem.isNarrow(haul)) {
      for (let count = NARROW_OFFERS; count > 0; count--) {
        const tour = neighbours.holderOf(neighbours.beside(haul));
        if (tour && !tours.includes(tour)) insertion.consider(tour, haul);
      }
    }
    insertion.considerIdle(haul);
  }

  /** Now and then, gives the seed another truck or another tour's tail. */
  private exchange(seed: Tour, haul: number): boolean {
    const { roster, random, neighbours, ruin } = this;
    const draw = random.next();
    if (draw < TRUCK_CHANGES) {
      const vehicle = random.pick(roster.idle);
      if (!vehicle) return false;
      ruin.changeTruck(seed, vehicle);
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
      if (tour.fault === 'shift') this.homes.rehome(roster, tour);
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
    if (loose.length === 0) return;
    this.offer(this.neighbours.holderOf(random.pick(loose)));
    if (random.next() < graftChance && roster.idle.length > 0)
      this.offer(ruin.graft(random.pick(roster.idle)));
    random.shuffle(loose);
    if (random.next() < LONGEST_FIRST) sortDescending(loose, roster.problem.tripKm);
  }

  private offer(tour: Tour | undefined): void {
    if (tour && tour.trips.length > 0 && !this.tours.includes(tour)) this.tours.push(tour);
  }

  private dropSpares(tour: Tour): void {
    const { trips, vehicle } = tour;
    for (let position = trips.length - 1; position >= 0; position--) {
      if (this.roster.ledger.isSpare(trips[position], vehicle.load[trips[position]]))
        this.roster.remove(tour, position);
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
