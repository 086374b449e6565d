import { sumOf } from '../../model/amounts.js';
import { type Budget, LOOK_SECONDS, TRY_SECONDS } from '../../model/budget.js';
import type { Random } from '../../model/random.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { TRUE_COST } from '../../solution/guide-cost.js';
import { Homes } from '../../solution/rehome.js';
import type { Roster } from '../../solution/roster.js';
import type { Relaxation } from '../bound/relaxation.js';
import { type Column, Master } from './master.js';
import type { Needs } from './needs.js';
import { Outlook } from './outlook.js';
import { Pricer } from './pricer.js';

/** As shares of a mean trip's price. */
const TEMPERATURE = 0.08;
const RADIUS = 0.17;
const BAR = 0.03;
const MARGIN = 0.1;
const LANE_PRICE = 0.4;
/** The box follows the prices by this share in each round. */
const DRIFT = 0.3;
const SWEEPS = 12;
const GAPS_PER_ROW = 0.4;
const FEWEST_GAPS = 60;
/** A whole new shift costs many gaps' time, so a round grows few. Loads with windows fit few gaps, and need them all. */
const GROWN_PER_GAP = 0.1;
const WIDTH = 6;
const COLUMNS_PER_ROW = 8;
const FEWEST_COLUMNS = 500;
const NEW_TRUCKS = 0.01;
/** The chances that a gap is tried on another vehicle, and that it is the whole shift. */
const OTHER_VEHICLE = 0.1;
const WHOLE_SHIFT = 0.05;
const ENTRY_SECONDS = 1e-8;
const GAP_SECONDS = 1e-5;

/** Column generation for what is still needed. */
export class Generator {
  readonly master: Master;
  /** The share of each new shift's work limit that is left for waiting. */
  slack = 0;
  private readonly outlooks = new Map<Vehicle, Outlook>();
  private readonly pricer: Pricer;
  private readonly homes: Homes;
  private readonly isOnTheClock: boolean;
  private counted = 0;

  constructor(
    private readonly roster: Roster,
    private readonly needs: Needs,
    relaxation: Relaxation,
    private readonly tripPrice: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { problem, evaluator, idleTrucks, idle } = roster;
    this.master = new Master(needs, idleTrucks);
    this.pricer = new Pricer(
      problem,
      evaluator,
      (vehicle, trips, cost) => !this.master.has(Master.keyOf(vehicle, trips, cost)),
    );
    this.isOnTheClock = relaxation.knowsTime;
    this.homes = new Homes(evaluator, idle, TRUE_COST);
    for (const potentials of relaxation.families) {
      potentials.prepare(relaxation.values);
      const outlook = new Outlook(problem, potentials, needs, relaxation.values[potentials.minute]);
      for (const vehicle of potentials.family.vehicles) this.outlooks.set(vehicle, outlook);
    }
    for (const [vehicle, price] of relaxation.truckPrices())
      this.master.truckPrices[vehicle.index] = idleTrucks[vehicle.index] < Infinity ? price : 0;
  }

  /** Offers the master a shift, if it keeps the rules and can be booked as things stand. */
  add(vehicle: Vehicle, trips: number[], trucks = NEW_TRUCKS): void {
    const { master, needs } = this;
    const { evaluator, scheduler, idleTrucks } = this.roster;
    if (trips.length === 0 || idleTrucks[vehicle.index] <= 0 || evaluator.check(vehicle, trips)) return;
    const { cost } = evaluator;
    const key = Master.keyOf(vehicle, trips, cost);
    if (master.has(key) || trips.some((haul) => needs.rowOf(vehicle, haul) < 0)) return;
    if (scheduler.binds && !scheduler.find(vehicle, trips)) master.ban(key);
    else master.add(vehicle, trips, cost + sumOf(trips, (haul) => needs.goodsCost[haul]), key, trucks);
  }

  /** After some shifts were fixed: a column with spare trips goes on without them. */
  trim(): void {
    const { master, needs, roster } = this;
    const spoilt: Column[] = [];
    master.keep((column) => {
      const { vehicle, trips } = column;
      const fits =
        roster.idleTrucks[vehicle.index] > 0 && needs.stillNeeded(vehicle, trips).length === trips.length;
      if (!fits && column.trucks > NEW_TRUCKS) spoilt.push(column);
      return fits;
    });
    for (const { vehicle, trips } of spoilt) this.add(vehicle, needs.stillNeeded(vehicle, trips));
    this.budget.spend(master.columns.length * 4e-7);
  }

  /** Prices around the shifts in use, and solves the master again. */
  round(): void {
    const { master, random, tripPrice, needs, roster } = this;
    const { prices, centre } = master;
    prices.forEach((price, row) => (centre[row] += DRIFT * (price - centre[row])));
    for (const outlook of new Set(this.outlooks.values())) outlook.reprice(prices);
    const open = needs.all.filter(({ tonnes }) => tonnes > 0);
    const gaps = Math.max(FEWEST_GAPS, GAPS_PER_ROW * open.length);
    const weightOf = ({ trucks }: Column): number => Math.sqrt(Math.min(1, trucks));
    const step = sumOf(master.columns, weightOf) / gaps;
    let due = step * random.next();
    for (const column of [...master.columns])
      for (due -= weightOf(column); due < 0; due += step) this.vary(column.vehicle, column.trips);
    const uncovered = open.filter(({ loads, firstRow }) =>
      loads.some((_, size) => master.missing[firstRow + size] > 0.3),
    );
    const chance = this.isOnTheClock ? 1 : (GROWN_PER_GAP * gaps) / uncovered.length;
    for (const { hauls } of uncovered) {
      if (chance < 1 && random.next() > chance) continue;
      const haul = random.pick(hauls);
      const vehicle = random.pick(roster.idle.filter((each) => needs.rowOf(each, haul) >= 0));
      if (vehicle) this.growAround(vehicle, haul);
    }
    this.solve();
    const most = Math.max(FEWEST_COLUMNS, COLUMNS_PER_ROW * open.length);
    if (master.columns.length > 1.2 * most) {
      const worthOf = ({ reducedCost, trucks }: Column): number =>
        reducedCost - 0.02 * tripPrice * Math.log(trucks);
      const cutOff = Float64Array.from(master.columns, worthOf).sort()[Math.floor(most)];
      master.keep((column) => worthOf(column) < cutOff);
    }
    this.budget.spend(gaps * GAP_SECONDS);
  }

  solve(): void {
    const { master, tripPrice, pricer, roster } = this;
    master.solve(SWEEPS, TEMPERATURE * tripPrice, RADIUS * tripPrice);
    const looks = pricer.looks + sumOf([...new Set(this.outlooks.values())], (outlook) => outlook.looks);
    const work = looks * LOOK_SECONDS + master.looks * ENTRY_SECONDS + roster.scheduler.tries * TRY_SECONDS;
    this.budget.spend(work - this.counted);
    this.counted = work;
  }

  private vary(own: Vehicle, trips: number[]): void {
    const { random, roster } = this;
    const other = random.next() < OTHER_VEHICLE ? random.pick(roster.idle) : own;
    const vehicle = trips.every((haul) => other.load[haul] === own.load[haul]) ? other : own;
    const length = random.next() < WHOLE_SHIFT ? trips.length : random.below(trips.length + 1);
    const first = Math.max(0, Math.min(trips.length - length, random.below(trips.length - length + 3) - 1));
    const notBefore = random.next() < 0.5 ? 0 : vehicle.earliest[trips[0]] - 120 * random.next();
    if (
      this.fill(vehicle, trips.slice(0, first), trips.slice(first + length), notBefore, BAR * this.tripPrice)
    )
      this.addFound(vehicle);
  }

  private growAround(vehicle: Vehicle, haul: number): void {
    const trips = this.fill(vehicle, [haul], [], 0, Infinity) ? [...this.pricer.best] : [haul];
    if (this.fill(vehicle, [], trips, 0, Infinity)) this.addFound(vehicle);
    else this.add(vehicle, trips);
  }

  private fill(vehicle: Vehicle, head: number[], tail: number[], notBefore: number, bar: number): boolean {
    const { random, tripPrice } = this;
    const outlook = this.outlooks.get(vehicle);
    return (
      outlook !== undefined &&
      this.pricer.fill({
        vehicle,
        outlook,
        head,
        tail,
        notBefore: Math.max(vehicle.start, notBefore),
        truckPrice: this.master.truckPrices[vehicle.index],
        bar,
        width: WIDTH,
        lanePrice: this.roster.problem.maxLinks < Infinity ? LANE_PRICE * tripPrice * random.next() : 0,
        margin: MARGIN * tripPrice,
        workLimit: vehicle.workLimit * (1 - this.slack) + 1e-7,
      })
    );
  }

  private addFound(vehicle: Vehicle): void {
    const { homes, roster } = this;
    const trips = [...this.pricer.best];
    this.add(vehicle, trips);
    roster.evaluator.check(vehicle, trips);
    if (homes.find(vehicle, trips, roster.evaluator.cost - 1e-6)) this.add(homes.vehicle, [...homes.trips]);
  }
}
