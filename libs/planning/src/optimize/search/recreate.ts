import type { Random } from '../../model/random.js';
import type { Truck } from '../../shifts/network.js';
import type { Roster } from '../../shifts/roster.js';
import type { Tour } from '../../shifts/tour.js';
import { MINUTES_EPSILON } from '../../timetable/breaks.js';
import type { Timetable } from '../../timetable/timetable.js';
import type { GuideCost } from './guide-cost.js';

/** The chance of overlooking a place, so that the same ruin can end in more than one way. */
const BLINK = 0.02;
/** The price of a km missing for the utilization floor, in km. A later trip may still make it up. */
const MISSING_KM_PRICE = 4;

/** Puts trips where they add least to the guide cost, for each tonne that they haul. */
export class Recreate {
  /** While set, a place must also fit the hours and windows in it. */
  hours: Timetable | undefined = undefined;
  /** How many places it has looked at. */
  looks = 0;
  private bestPrice = Infinity;
  private bestTour: Tour | undefined = undefined;
  private bestPosition = 0;

  constructor(
    private readonly roster: Roster,
    private readonly guide: GuideCost,
    private readonly random: Random,
  ) {}

  /** Adds one trip of the haul to one of `tours`, or to a new tour that then joins them. */
  addTrip(haul: number, tours: Tour[]): boolean {
    const { roster } = this;
    this.bestPrice = Infinity;
    this.bestTour = undefined;
    for (let index = 0; index < tours.length; index++) this.consider(tours[index], haul);
    this.looks += roster.network.trucks.length;
    const truck = this.cheaperNewTruck(haul);
    if (truck) {
      const tour = roster.open(truck);
      roster.insert(tour, 0, haul);
      tours.push(tour);
      return true;
    }
    if (!this.bestTour) return false;
    roster.insert(this.bestTour, this.bestPosition, haul);
    return true;
  }

  private consider(tour: Tour, haul: number): void {
    const { network, rules, unhauled } = this.roster;
    const { entry, exit, gapKm, tripKm, lane } = network;
    const { trips, truck } = tour;
    const { gapMin, home, costPerKm } = truck;
    const count = trips.length;
    if (count === 0 || truck.load[haul] === 0) return;
    const room = truck.workLimit + MINUTES_EPSILON - tour.minutes - truck.tripMin[haul];
    this.looks += count;
    const into = entry[haul];
    const outOf = exit[haul];
    const tonnes = Math.min(truck.load[haul], unhauled[haul]);
    let lanes = 0;
    let chargeNow = 0;
    let row = exit[home];
    for (let position = 0; position <= count; position++) {
      const next = position < count ? trips[position] : home;
      const previousRow = row;
      row = exit[next];
      const addedMin =
        gapMin[previousRow + into] + gapMin[outOf + entry[next]] - gapMin[previousRow + entry[next]];
      // Before a trip of its own haul is the same as after it.
      if (!(addedMin <= room) || next === haul) continue;
      if (lanes === 0) {
        lanes = tour.lanes + 1;
        for (let index = 0; index < count; index++) if (lane[trips[index]] === lane[haul]) lanes = tour.lanes;
        if (lanes > rules.maxLinks) return;
        chargeNow =
          this.guide.ofTruck(truck, tour.minutes) + costPerKm * MISSING_KM_PRICE * this.missingKm(tour);
      }
      const [inKm, outKm] = [gapKm[previousRow + into], gapKm[outOf + entry[next]]];
      const replacedKm = gapKm[previousRow + entry[next]];
      const charge = this.guide.ofTruck(truck, tour.minutes + addedMin + truck.tripMin[haul]);
      let added = costPerKm * (inKm + tripKm[haul] + outKm - replacedKm) + charge - chargeNow;
      if (!(added < this.bestPrice * tonnes)) continue;
      let turnEmptyKm = tour.emptyKm;
      const [firstEntry, lastExit] = [entry[trips[0]], exit[trips[count - 1]]];
      if (position === 0 || position === count)
        turnEmptyKm += gapKm[lastExit + into] + gapKm[outOf + firstEntry];
      else turnEmptyKm += inKm + outKm - replacedKm + gapKm[lastExit + firstEntry];
      const floor = Math.max(tour.floor, network.floor[haul]);
      const missingKm = rules.missingLoadedKm(lanes, floor, tour.loadedKm + tripKm[haul], turnEmptyKm);
      if (missingKm > 0) added += costPerKm * MISSING_KM_PRICE * missingKm;
      if (!(added < this.bestPrice * tonnes) || this.random.next() < BLINK) continue;
      if (this.hours && !this.hours.findEarliest(truck.fleet, trips.toSpliced(position, 0, haul))) continue;
      this.bestPrice = added / tonnes;
      this.bestTour = tour;
      this.bestPosition = position;
    }
  }

  private missingKm({ fault, trips, lanes, floor, loadedKm, emptyKm }: Tour): number {
    if (fault !== 'utilization') return 0;
    const { network, rules } = this.roster;
    const closingKm = network.gapKm[network.gap(trips[trips.length - 1], trips[0])];
    return closingKm < Infinity ? rules.missingLoadedKm(lanes, floor, loadedKm, emptyKm + closingKm) : 0;
  }

  private cheaperNewTruck(haul: number): Truck | undefined {
    const { network, idleTrucks, unhauled } = this.roster;
    const { entry, exit, gapKm, tripKm } = network;
    let best: Truck | undefined;
    for (const truck of network.trucks) {
      if (truck.load[haul] === 0 || idleTrucks[truck.fleet] <= 0) continue;
      const out = exit[truck.home] + entry[haul];
      const back = exit[haul] + entry[truck.home];
      const minutes = truck.gapMin[out] + truck.tripMin[haul] + truck.gapMin[back];
      if (minutes > truck.workLimit + MINUTES_EPSILON) continue;
      const cost =
        truck.costPerKm * (gapKm[out] + tripKm[haul] + gapKm[back]) + this.guide.ofTruck(truck, minutes);
      const price = cost / Math.min(truck.load[haul], unhauled[haul]);
      if (price >= this.bestPrice || this.random.next() < BLINK) continue;
      if (this.hours && !this.hours.findEarliest(truck.fleet, [haul])) continue;
      this.bestPrice = price;
      best = truck;
    }
    return best;
  }
}
