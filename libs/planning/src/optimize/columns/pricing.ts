import type { Network } from '../../shifts/network.js';
import type { ShiftRules } from '../../shifts/shift-rules.js';
import { breaksNeeded } from '../../timetable/breaks.js';
import type { Visit } from '../../timetable/visits.js';
import type { Potentials } from '../bound/potentials.js';
import { COST_EPSILON } from '../score.js';
import { BUCKETS, type Labels, NO_LABEL } from './labels.js';

/** After a trip, a truck goes back to the same origin or on to one of this many. */
const ONWARD_ORIGINS = 5;
/** What a km missing for the utilization floor adds to a label's rank, in km, and how many such km count. */
const MISSING_KM_PRICE = 0.5;
const MAX_MISSING_KM = 5;

export interface Terms {
  /** By haul: what a trip earns, and how many more the haul can take. */
  prices: ArrayLike<number>;
  tripsLeft: ArrayLike<number>;
  truckPrice: number;
  workLimit: number;
  /** How many labels of each bucket are followed up. */
  beam: number;
  /** How far past the beam's last rank a label may fall and still be kept. */
  margin: number;
}

export interface Offer {
  fleet: number;
  trips: number[];
  reducedCost: number;
}

/**
 * A beam search for one fleet's shifts that earn more than they cost, under every rule but the bays.
 * The flow bound's values make labels at different origins and minutes comparable.
 */
export class Pricing {
  /** Trips and legs tried so far. */
  tries = 0;
  /** By the row of a haul's end: the origins that can follow it, best first. */
  private readonly rankedOrigins = new Map<number, Int32Array>();
  private terms!: Terms;
  private haulsFrom: number[][] = [];
  private onward: number[][] = [];
  private readonly onwardRank: Float64Array;
  /** By haul: the best shift that ends with it. */
  private readonly finishCost: Float64Array;
  private readonly finishLabel: Int32Array;

  // The path of the label at hand.
  private readonly visits: Int32Array;
  private readonly laneVisits: Int32Array;
  private readonly ownOrigins: number[] = [];
  private lanes = 0;
  private floor = 0;
  private firstOrigin = 0;
  private leaveFrom = 0;
  private leaveBy = 0;

  constructor(
    private readonly network: Network,
    private readonly rules: ShiftRules,
    private readonly guide: Potentials,
    private readonly labels: Labels,
    /** Given where the timetable binds. */
    private readonly hours: Visit[] | undefined,
  ) {
    const count = network.hauls.length;
    this.onwardRank = new Float64Array(count);
    this.finishCost = new Float64Array(count);
    this.finishLabel = new Int32Array(count);
    this.visits = new Int32Array(count);
    this.laneVisits = new Int32Array(count);
  }

  /** For each haul, the best shift found that ends with it. */
  offers(terms: Terms): Offer[] {
    const { labels } = this;
    this.prepare(terms);
    this.leaveDepot();
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      const cutOff = bucket === 0 ? Infinity : labels.cutOff(bucket, terms.beam);
      for (const label of labels.inBucket(bucket)) {
        if (labels.rank[label] <= cutOff) this.extend(label, bucket, cutOff + terms.margin);
      }
    }
    const { fleet } = this.guide.truck;
    return [...this.finishCost].flatMap((reducedCost, last) =>
      reducedCost < -COST_EPSILON
        ? { fleet, trips: [...labels.tripsTo(this.finishLabel[last]), last], reducedCost }
        : [],
    );
  }

  private legRank(from: number, origin: number): number {
    const { truck, values, minute } = this.guide;
    const gap = this.network.exit[from] + origin;
    return truck.costPerKm * this.network.gapKm[gap] + values[minute] * truck.gapMin[gap] + values[origin];
  }

  private originsAfter(haul: number): Int32Array {
    const row = this.network.exit[haul];
    let ranked = this.rankedOrigins.get(row);
    if (!ranked) {
      const ranks = Float64Array.from(this.network.origins, (_, origin) => this.legRank(haul, origin));
      ranked = this.guide.reach.origins
        .filter((origin) => ranks[origin] < Infinity)
        .sort((a, b) => ranks[a] - ranks[b]);
      this.rankedOrigins.set(row, ranked);
      this.tries += 4 * ranks.length;
    }
    return ranked;
  }

  private prepare(terms: Terms): void {
    const open = this.guide.reach.hauls.filter((haul) => terms.tripsLeft[haul] > 0);
    this.terms = terms;
    this.haulsFrom = this.network.origins.map(() => []);
    for (const haul of open) this.haulsFrom[this.network.entry[haul]].push(haul);
    this.onward = this.network.hauls.map(() => []);
    for (const haul of open) {
      const onward = this.onward[haul];
      for (const origin of this.originsAfter(haul)) {
        if (this.haulsFrom[origin].length > 0 && onward.push(origin) === ONWARD_ORIGINS) break;
      }
      this.onwardRank[haul] = onward.length > 0 ? this.legRank(haul, onward[0]) : Infinity;
      if (!onward.includes(this.network.entry[haul])) onward.push(this.network.entry[haul]);
    }
    this.labels.clear();
    this.finishCost.fill(0);
  }

  private leaveDepot(): void {
    const { labels, network, terms } = this;
    const { fleet, home, gapMin, costPerKm, costPerShift } = this.guide.truck;
    this.haulsFrom.forEach((hauls, origin) => {
      const gap = network.exit[home] + origin;
      if (hauls.length === 0 || !(gapMin[gap] <= terms.workLimit)) return;
      const label = labels.claim(0, origin, 1, 0);
      labels.cost[label] = costPerShift + terms.truckPrice + costPerKm * network.gapKm[gap];
      labels.minutes[label] = gapMin[gap];
      labels.loadedKm[label] = labels.emptyKm[label] = 0;
      labels.leaveFrom[label] = network.day.fleets[fleet].start;
      labels.leaveBy[label] = Infinity;
      labels.parent[label] = NO_LABEL;
    });
  }

  private extend(label: number, bucket: number, worstRank: number): void {
    const { labels, visits, laneVisits, rules } = this;
    const { lane } = this.network;
    const { tripsLeft } = this.terms;
    const origin = labels.originOf(label);
    this.readPath(label, origin);
    const choices = this.haulsFrom[origin];
    this.tries += choices.length;
    for (let choice = 0; choice < choices.length; choice++) {
      const haul = choices[choice];
      const lanes = laneVisits[lane[haul]] > 0 ? this.lanes : this.lanes + 1;
      if (lanes <= rules.maxLinks && visits[haul] < tripsLeft[haul])
        this.drive(label, haul, lanes, bucket, worstRank);
    }
    for (let at = label; labels.parent[at] !== NO_LABEL; at = labels.parent[at]) {
      visits[labels.haul[at]] = laneVisits[lane[labels.haul[at]]] = 0;
    }
  }

  private readPath(label: number, origin: number): void {
    const { labels, visits, laneVisits, ownOrigins } = this;
    const { entry, lane, floor } = this.network;
    this.lanes = this.floor = 0;
    this.firstOrigin = origin;
    for (let at = label; labels.parent[at] !== NO_LABEL; at = labels.parent[at]) {
      const haul = labels.haul[at];
      this.firstOrigin = entry[haul];
      visits[haul]++;
      if (floor[haul] > this.floor) this.floor = floor[haul];
      if (laneVisits[lane[haul]]++ === 0) ownOrigins[this.lanes++] = entry[haul];
    }
    ownOrigins[this.lanes] = origin;
  }

  /** Narrows the label's departures to those that suit one more trip. */
  private isInHours(label: number, haul: number, hours: Visit[]): boolean {
    const { labels } = this;
    const { truck } = this.guide;
    const fleet = this.network.day.fleets[truck.fleet];
    const loading = hours[2 * haul];
    const unloading = hours[2 * haul + 1];
    const worked = labels.minutes[label];
    const done = worked + truck.tripMin[haul];
    const toLoading = worked + fleet.breakMin * breaksNeeded(fleet, worked + loading.minutes);
    const toUnloading = done - unloading.minutes + fleet.breakMin * breaksNeeded(fleet, done);
    this.leaveFrom = Math.max(
      labels.leaveFrom[label],
      loading.earliest - toLoading,
      unloading.earliest - toUnloading,
    );
    this.leaveBy = Math.min(
      labels.leaveBy[label],
      loading.latest - toLoading,
      unloading.latest - toUnloading,
    );
    return this.leaveFrom <= this.leaveBy;
  }

  /** Adds a trip to the label, and goes home or on to the next origins. */
  private drive(label: number, haul: number, lanes: number, bucket: number, worstRank: number): void {
    const { labels, rules } = this;
    const { entry, exit, gapKm, tripKm, floor } = this.network;
    const { values, minute, truck } = this.guide;
    const { gapMin, costPerKm } = truck;
    const { prices, workLimit } = this.terms;
    const minutes = labels.minutes[label] + truck.tripMin[haul];
    if (minutes > workLimit || (this.hours && !this.isInHours(label, haul, this.hours))) return;
    const row = exit[haul];
    const cost = labels.cost[label] + costPerKm * tripKm[haul] - prices[haul];
    const loadedKm = labels.loadedKm[label] + tripKm[haul];
    const turnEmptyKm = labels.emptyKm[label] + gapKm[row + this.firstOrigin];
    const missingKm = rules.missingLoadedKm(lanes, Math.max(this.floor, floor[haul]), loadedKm, turnEmptyKm);
    const back = row + entry[truck.home];
    if (
      missingKm === 0 &&
      minutes + gapMin[back] <= workLimit &&
      cost + costPerKm * gapKm[back] < this.finishCost[haul]
    ) {
      this.finishCost[haul] = cost + costPerKm * gapKm[back];
      this.finishLabel[haul] = label;
    }
    const rank =
      cost + values[minute] * minutes + costPerKm * MISSING_KM_PRICE * Math.min(missingKm, MAX_MISSING_KM);
    if (!(rank + this.onwardRank[haul] <= worstRank)) return;
    const origins = lanes === rules.maxLinks ? this.ownOrigins : this.onward[haul];
    const originCount = lanes === rules.maxLinks ? this.lanes + 1 : origins.length;
    this.tries += originCount;
    for (let index = 0; index < originCount; index++) {
      const origin = origins[index];
      const legMin = gapMin[row + origin];
      const legCost = costPerKm * gapKm[row + origin];
      const nextRank = rank + legCost + values[minute] * legMin + values[origin];
      if (!(minutes + legMin < workLimit && nextRank <= worstRank)) continue;
      const nextBucket = Math.max(bucket + 1, ((BUCKETS * (minutes + legMin)) / workLimit) | 0);
      const next = nextBucket < BUCKETS ? labels.claim(nextBucket, origin, lanes, nextRank) : NO_LABEL;
      if (next === NO_LABEL) continue;
      labels.cost[next] = cost + legCost;
      labels.minutes[next] = minutes + legMin;
      labels.loadedKm[next] = loadedKm;
      labels.emptyKm[next] = labels.emptyKm[label] + gapKm[row + origin];
      labels.leaveFrom[next] = this.leaveFrom;
      labels.leaveBy[next] = this.leaveBy;
      labels.parent[next] = label;
      labels.haul[next] = haul;
    }
  }
}
