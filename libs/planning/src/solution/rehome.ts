import type { Evaluator } from '../evaluate/evaluator.js';
import { MINUTES_EPSILON } from '../model/amounts.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import type { Vehicle } from '../problem/vehicles.js';
import { timeCost } from '../rules/pay.js';
import type { GuideCost } from './guide-cost.js';
import type { Roster } from './roster.js';
import { copyInto, type Tour } from './tour.js';

/** Finds the idle truck and the starting link with which a closed turn costs least, and still meets its windows. */
export class Homes {
  /** Of the last `find` that found one. */
  vehicle!: Vehicle;
  readonly trips: number[] = [];
  private readonly turned: number[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly idle: readonly Vehicle[],
    private readonly guide: GuideCost,
  ) {}

  /** Whether there is a start whose guide cost is below `bar`. The trips have the vehicle `own` now. */
  find(own: Vehicle, trips: readonly number[], bar: number): boolean {
    const { evaluator, guide, turned, idle } = this;
    const { entry, exit, gapKm, tripKm, hasWindows } = evaluator.problem;
    const count = trips.length;
    const lastRow = exit[trips[count - 1]];
    let openKm = 0;
    for (let index = 0; index < count; index++)
      openKm += tripKm[trips[index]] + (index > 0 ? gapKm[exit[trips[index - 1]] + entry[trips[index]]] : 0);
    const closing = lastRow + entry[trips[0]];
    let found = false;
    let minutesOf: Float64Array | undefined;
    let openMin = 0;
    for (let each = -1; each < idle.length; each++) {
      const vehicle = each < 0 ? own : idle[each];
      if (each >= 0 && (vehicle === own || vehicle.isKept || !takesAsMuch(vehicle, own, trips))) continue;
      const { home, gapMin, tripMin } = vehicle;
      if (gapMin !== minutesOf) {
        minutesOf = gapMin;
        openMin = tripMin[trips[0]];
        for (let index = 1; index < count; index++)
          openMin += gapMin[exit[trips[index - 1]] + entry[trips[index]]] + tripMin[trips[index]];
      }
      for (let start = 0, row = lastRow; start < count; row = exit[trips[start++]]) {
        const out = exit[home] + entry[trips[start]];
        const back = row + entry[home];
        const replaced = row + entry[trips[start]];
        const workMin =
          openMin + gapMin[out] + gapMin[back] + (start > 0 ? gapMin[closing] - gapMin[replaced] : 0);
        if (!(workMin <= vehicle.workLimit + MINUTES_EPSILON)) continue;
        const km = openKm + gapKm[out] + gapKm[back] + (start > 0 ? gapKm[closing] - gapKm[replaced] : 0);
        const least =
          vehicle.costPerKm * km +
          vehicle.costPerTrip * count +
          timeCost(vehicle, workMin) +
          guide.ofTruck(vehicle, workMin);
        if (!(least < bar)) continue;
        if (hasWindows && start > 0 && vehicle.earliest[trips[count - 1]] > vehicle.latest[trips[0]]) break;
        copyInto(turned, trips);
        for (let index = 0; index < count; index++) turned[index] = trips[(start + index) % count];
        if (evaluator.check(vehicle, turned)) continue;
        const cost = guide.ofShift(vehicle, evaluator.cost, workMin);
        if (!(cost < bar)) continue;
        bar = cost - 1e-9;
        found = true;
        this.vehicle = vehicle;
        copyInto(this.trips, turned);
      }
    }
    return found;
  }

  /** As part of the roster's trial. */
  rehome(roster: Roster, tour: Tour): void {
    const { fault, vehicle, trips } = tour;
    if (trips.length === 0 || fault === 'compatibility' || fault === 'links' || vehicle.isKept) return;
    if (this.find(vehicle, trips, fault ? Infinity : this.guide.ofTour(tour) - 1e-9))
      roster.rewrite(tour, this.vehicle, this.trips);
  }
}

function takesAsMuch({ load }: Vehicle, own: Vehicle, trips: readonly number[]): boolean {
  if (load === own.load) return true;
  for (const haul of trips) if (load[haul] < own.load[haul] - TONNES_EPSILON) return false;
  return true;
}
