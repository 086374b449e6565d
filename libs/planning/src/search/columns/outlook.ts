import { leastOf, mostOf } from '../../model/amounts.js';
import { tripsFor } from '../../model/hauls.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Potentials } from '../bound/potentials.js';
import type { Needs } from './needs.js';

const PERIOD_MIN = 20;
const MAX_PERIODS = 150;
/** A truck is offered the trips that start within this time, and at least the next few. */
const WAIT_MIN = 70;
const FEWEST_TRIPS = 2;

/** The origins that a truck could go to next, best first, with what each is worth from here. */
export interface Onward {
  origins: number[];
  ranks: number[];
  /** The best of those, and of going home. */
  least: number;
}

/** The hauls that could start at an origin, best first, with how far each falls short of the origin's worth. */
export interface Choices {
  hauls: number[];
  merits: number[];
}

/**
 * What the rest of the day is worth to one family's trucks, by the relaxation's potentials. It makes shifts in the
 * making comparable, wherever and whenever they stand. All is worked out when it is first asked for.
 */
export class Outlook {
  /** By haul: what a trip costs beyond what it earns at the master's prices, and how many more are needed. */
  readonly tripCost: Float64Array;
  readonly tripsLeft: Int32Array;
  readonly perMin: number;
  readonly haulsOnLane: number[][];
  looks = 0;
  private readonly vehicle: Vehicle;
  private readonly first: number;
  private readonly periods: number;
  private readonly periodMin: number;
  private readonly hauls: number[];
  private readonly haulsFrom: number[][];
  private readonly onwards: (Onward | undefined)[];
  /** By node, where the time of day does not count. */
  private readonly worths: Float64Array;
  private readonly choices: (Choices | undefined)[];

  constructor(
    private readonly problem: Problem,
    private readonly potentials: Potentials,
    private readonly needs: Needs,
    minutePrice: number,
  ) {
    const { vehicles, hauls } = potentials.family;
    const { origins, ends } = problem.gaps;
    const vehicle = (this.vehicle = vehicles[0]);
    this.perMin = vehicle.costPerMin + minutePrice;
    this.hauls = hauls.filter((haul) => needs.of[haul]);
    this.first = leastOf(vehicles, ({ start }) => start);
    const last = mostOf(this.hauls, (haul) =>
      Math.min(vehicle.end, vehicle.latest[haul] < Infinity ? vehicle.latest[haul] + vehicle.span[haul] : 0),
    );
    this.periodMin = Math.max(PERIOD_MIN, (last - this.first) / MAX_PERIODS);
    this.periods = potentials.knowsTime
      ? 2 + Math.max(0, Math.floor((last - this.first) / this.periodMin))
      : 1;
    this.haulsFrom = origins.map(() => []);
    for (const haul of this.hauls) this.haulsFrom[problem.entry[haul]].push(haul);
    for (const here of this.haulsFrom) here.sort((a, b) => vehicle.earliest[a] - vehicle.earliest[b]);
    this.haulsOnLane = problem.hauls.map(() => []);
    for (const haul of this.hauls) this.haulsOnLane[problem.lane[haul]].push(haul);
    this.tripCost = new Float64Array(problem.hauls.length);
    this.worths = new Float64Array(problem.exit.length);
    this.tripsLeft = new Int32Array(problem.hauls.length);
    this.onwards = new Array<Onward | undefined>(ends.length * this.periods).fill(undefined);
    this.choices = new Array<Choices | undefined>(origins.length * this.periods).fill(undefined);
  }

  reprice(prices: Float64Array): void {
    const { needs, vehicle } = this;
    for (const haul of this.hauls) {
      const row = needs.rowOf(vehicle, haul);
      const earns = row < 0 ? 0 : prices[row] - needs.goodsCost[haul];
      this.tripCost[haul] = vehicle.costPerTrip + vehicle.costPerKm * this.problem.tripKm[haul] - earns;
      this.tripsLeft[haul] = row < 0 ? 0 : tripsFor(needs.of[haul]!.tonnes, vehicle.load[haul]);
    }
    this.choices.fill(undefined);
    this.looks += 4 * this.hauls.length;
  }

  /** For a truck that is free at the end of the node then. */
  onward(node: number, time: number): Onward {
    return this.onwardIn(node, this.periodOf(time));
  }

  worthAfter(node: number, time: number): number {
    if (this.periods === 1) return (this.worths[node] ||= this.onwardIn(node, 0).least);
    const period = Math.min(this.periodOf(time), this.periods - 2);
    const share = Math.min(1, (time - this.first) / this.periodMin - period);
    return (1 - share) * this.onwardIn(node, period).least + share * this.onwardIn(node, period + 1).least;
  }

  choicesAt(origin: number, time: number): Choices {
    const period = this.periodOf(time);
    return (this.choices[origin * this.periods + period] ??= this.findChoices(
      origin,
      this.first + period * this.periodMin,
    ));
  }

  private periodOf(time: number): number {
    return this.periods === 1
      ? 0
      : Math.max(0, Math.min(this.periods - 1, ((time - this.first) / this.periodMin) | 0));
  }

  private onwardIn(node: number, period: number): Onward {
    const end = this.problem.exit[node] / this.haulsFrom.length;
    return (this.onwards[end * this.periods + period] ??= this.findOnward(
      node,
      this.first + period * this.periodMin,
    ));
  }

  private findOnward(node: number, time: number): Onward {
    const { problem, potentials, perMin } = this;
    const { gapMin, costPerKm } = this.vehicle;
    const row = problem.exit[node];
    const runTo = (origin: number): number =>
      costPerKm * problem.gapKm[row + origin] + perMin * gapMin[row + origin];
    const ranked = [...potentials.family.origins]
      .filter((origin) => this.haulsFrom[origin].length > 0 && gapMin[row + origin] < Infinity)
      .map((origin) => ({
        origin,
        rank: runTo(origin) + potentials.arrive(origin, time + gapMin[row + origin]),
      }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank);
    this.looks += 10 * potentials.family.origins.length;
    const home = leastOf(potentials.family.homes, (origin) =>
      gapMin[row + origin] < Infinity ? runTo(origin) : Infinity,
    );
    // Where minutes stand for the whole truck, going home early only looks cheap.
    const least =
      potentials.knowsTime || ranked.length === 0
        ? Math.min(home, ranked[0]?.rank ?? Infinity)
        : ranked[0].rank;
    return {
      origins: ranked.map(({ origin }) => origin),
      ranks: ranked.map(({ rank }) => rank),
      least: Math.min(least, 1e12),
    };
  }

  private findChoices(origin: number, time: number): Choices {
    const { perMin, periods, periodMin } = this;
    const { earliest, latest, span } = this.vehicle;
    const worth = this.potentials.arrive(origin, time);
    const found: { haul: number; merit: number }[] = [];
    for (const haul of this.haulsFrom[origin]) {
      if (this.tripsLeft[haul] === 0 || (periods > 1 && latest[haul] < time)) continue;
      if (periods > 1 && earliest[haul] > time + periodMin + WAIT_MIN && found.length >= FEWEST_TRIPS) break;
      const start = periods > 1 ? Math.max(time, earliest[haul]) : time;
      const cost = this.tripCost[haul] + perMin * (start - time + span[haul]);
      found.push({ haul, merit: cost + this.worthAfter(haul, start + span[haul]) - worth });
    }
    this.looks += this.haulsFrom[origin].length + 10 * found.length;
    found.sort((a, b) => a.merit - b.merit);
    return { hauls: found.map(({ haul }) => haul), merits: found.map(({ merit }) => merit) };
  }
}
