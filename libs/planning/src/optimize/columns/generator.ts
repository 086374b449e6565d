import type { Highs } from 'highs';
import { tripsFor } from '../../model/hauls.js';
import type { Roster } from '../../shifts/roster.js';
import { MINUTES_EPSILON } from '../../timetable/breaks.js';
import { Timetable } from '../../timetable/timetable.js';
import { Cover } from '../bound/cover.js';
import type { FlowBound } from '../bound/flow-bound.js';
import type { Budget } from '../budget.js';
import { Labels } from './labels.js';
import { Master } from './master.js';
import { type Offer, Pricing } from './pricing.js';

/** Pricing looks at this mix of the centre and the master's prices, and the centre then drifts toward the mix. */
const CENTRE_WEIGHT = 0.6;
const DRIFT = 0.3;
/** As shares of a mean trip's price: the beam's margin, and how near to earning its cost a shift has to come. */
const MARGIN = 0.1;
const LENIENCE = 0.05;
const ROOT_RADIUS = 0.1;
const SHIFTS_PER_HAUL = 3;
const TRY_SECONDS = 2.5e-8;
const PIVOT_SECONDS_PER_ROW = 3e-7;
const ROUND_SECONDS_PER_HAUL = 3e-6;

/**
 * Column generation for what a roster has not hauled yet. Raw dual prices swing wildly, so the master holds them
 * in a box around a centre, which starts at the flow bound's prices and follows slowly.
 */
export class Generator {
  readonly master: Master;
  beam = 60;
  /** Half the box's width, as a share of a mean trip's price. */
  radius = ROOT_RADIUS;
  /** The share of each new shift's work limit that is left for waiting. */
  slack = 0;
  private readonly pricings: Pricing[];
  private readonly centre: Float64Array[];
  private readonly truckCentre: number[];
  private readonly tripPrice: number;
  private readonly hours: Timetable | undefined;

  constructor(
    highs: Highs,
    private readonly roster: Roster,
    { fleets, tripPrice }: FlowBound,
    private readonly budget: Budget,
  ) {
    const { network, rules, timetable } = roster;
    const cover = new Cover(network);
    const labels = new Labels(network.origins.length);
    this.master = new Master(highs, network, cover);
    this.pricings = fleets.map(
      (guide) => new Pricing(network, rules, guide, labels, timetable.binds ? timetable.visits : undefined),
    );
    this.tripPrice = tripPrice;
    this.hours = timetable.binds ? new Timetable(network, new Map()) : undefined;
    this.truckCentre = fleets.map(({ least }) => Math.max(0, -least));
    this.centre = fleets.map(() => new Float64Array(network.hauls.length));
    cover.sizes.forEach((sizes, haul) => {
      for (const size of sizes) {
        const price = Math.max(0, Math.min(...size.fleets.map((fleet) => fleets[fleet].prices[haul])));
        for (const fleet of size.fleets) this.centre[fleet][haul] = price;
      }
    });
    for (let fleet = 0; fleet < fleets.length; fleet++) this.master.prices[fleet].set(this.centre[fleet]);
    this.master.truckPrices.set(this.truckCentre);
  }

  /** Prices every fleet, and solves the master again. Gives the number of new shifts. */
  round(): number {
    const offers = this.pricings.flatMap((_, fleet) => this.offersOf(fleet));
    const added = this.addBest(offers);
    this.solve();
    return added;
  }

  solve(): void {
    this.master.box(this.centre, this.radius * this.tripPrice);
    const pivots = this.master.solve();
    this.budget.spend((pivots + 30) * (this.master.rowCount + 30) * PIVOT_SECONDS_PER_ROW);
  }

  /** Offers the master a shift, if it keeps the rules and the day's hours. */
  add(fleet: number, trips: number[]): boolean {
    const { rules } = this.roster;
    if (rules.check(fleet, trips) || (this.hours && !this.hours.findEarliest(fleet, trips))) return false;
    return this.master.addShift({ fleet, trips, cost: rules.cost });
  }

  private offersOf(fleet: number): Offer[] {
    const { network, unhauled, idleTrucks } = this.roster;
    const { load, workLimit } = network.trucks[fleet];
    const mix = (centre: number, price: number): number =>
      CENTRE_WEIGHT * centre + (1 - CENTRE_WEIGHT) * price;
    const centre = this.centre[fleet];
    const prices = centre.map((price, haul) => mix(price, this.master.prices[fleet][haul]));
    const truckPrice = mix(this.truckCentre[fleet], this.master.truckPrices[fleet]);
    prices.forEach((price, haul) => (centre[haul] += DRIFT * (price - centre[haul])));
    this.truckCentre[fleet] += DRIFT * (truckPrice - this.truckCentre[fleet]);
    if (idleTrucks[fleet] <= 0 || this.budget.left === 0) return [];
    const pricing = this.pricings[fleet];
    const triesBefore = pricing.tries;
    const offers = pricing.offers({
      prices,
      tripsLeft: load.map((tonnes, haul) => (tonnes > 0 ? tripsFor(unhauled[haul], tonnes) : 0)),
      truckPrice: truckPrice - LENIENCE * this.tripPrice,
      workLimit: workLimit * (1 - this.slack) + MINUTES_EPSILON / 2,
      beam: this.beam,
      margin: MARGIN * this.tripPrice,
    });
    this.budget.spend(
      (pricing.tries - triesBefore) * TRY_SECONDS + (load.length + 30) * ROUND_SECONDS_PER_HAUL,
    );
    return offers;
  }

  /** The best offers all crowd around the same few hauls, so each haul brings in only its own best. */
  private addBest(offers: Offer[]): number {
    const shiftsWith = new Int32Array(this.roster.network.hauls.length);
    let added = 0;
    for (const { fleet, trips } of offers.sort((a, b) => a.reducedCost - b.reducedCost)) {
      if (trips.every((haul) => shiftsWith[haul] >= SHIFTS_PER_HAUL) || !this.add(fleet, trips)) continue;
      for (const haul of new Set(trips)) shiftsWith[haul]++;
      added++;
    }
    return added;
  }
}
