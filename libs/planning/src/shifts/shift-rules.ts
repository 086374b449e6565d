import { MINUTES_EPSILON } from '../timetable/breaks.js';
import type { Network } from './network.js';

export type ShiftFault = 'compatibility' | 'road' | 'links' | 'utilization' | 'shift';

const UTILIZATION_EPSILON = 1e-10;

/**
 * Rules 2, 3, 5 and 6 for one shift, and what it measures. The figures of the last `check` stay in the
 * fields, so that the search allocates nothing.
 */
export class ShiftRules {
  km = 0;
  /** Driving, loading and unloading: no waiting and no breaks. */
  minutes = 0;
  cost = 0;
  loadedKm = 0;
  /** Between trips. */
  emptyKm = 0;
  lanes = 0;
  /** The highest utilization floor of its cargoes. */
  floor = 0;
  readonly maxLinks: number;
  private readonly pendulumsExempt: boolean;
  /** By lane: the number of the check that last saw it. */
  private readonly seenIn: Float64Array;
  private checks = 0;

  constructor(private readonly network: Network) {
    this.maxLinks = network.day.rules.maxLinks;
    this.pendulumsExempt = network.day.rules.belowUtilization === 'pendulum';
    this.seenIn = new Float64Array(network.hauls.length);
  }

  /** `trips` holds at least one haul. Utilization is the last fault told, as one more trip may mend it. */
  check(fleet: number, trips: readonly number[]): ShiftFault | undefined {
    const { entry, exit, gapKm, tripKm, lane, floor: floors, trucks } = this.network;
    const { home, gapMin, tripMin, load, workLimit, costPerKm, costPerShift } = trucks[fleet];
    const { seenIn } = this;
    const check = ++this.checks;
    const first = trips[0];
    let compatible = true;
    let loadedKm = 0;
    let emptyKm = 0;
    let minutes = 0;
    let lanes = 0;
    let floor = 0;
    let row = exit[home];
    for (let index = 0; index < trips.length; index++) {
      const haul = trips[index];
      if (index > 0) emptyKm += gapKm[row + entry[haul]];
      loadedKm += tripKm[haul];
      minutes += gapMin[row + entry[haul]] + tripMin[haul];
      if (load[haul] === 0) compatible = false;
      if (floors[haul] > floor) floor = floors[haul];
      if (seenIn[lane[haul]] !== check) {
        seenIn[lane[haul]] = check;
        lanes++;
      }
      row = exit[haul];
    }
    this.loadedKm = loadedKm;
    this.emptyKm = emptyKm;
    this.lanes = lanes;
    this.floor = floor;
    this.minutes = minutes + gapMin[row + entry[home]];
    this.km = gapKm[exit[home] + entry[first]] + loadedKm + emptyKm + gapKm[row + entry[home]];
    if (this.km === Infinity) {
      this.cost = Infinity;
      return compatible ? 'road' : 'compatibility';
    }
    this.cost = costPerShift + costPerKm * this.km;
    if (!compatible) return 'compatibility';
    if (lanes > this.maxLinks) return 'links';
    if (this.minutes > workLimit + MINUTES_EPSILON) return 'shift';
    const turnEmptyKm = emptyKm + gapKm[row + entry[first]];
    return this.missingLoadedKm(lanes, floor, loadedKm, turnEmptyKm) > 0 ? 'utilization' : undefined;
  }

  /** How many of a closed turn's km would have to be loaded instead of empty for it to keep rule 3. */
  missingLoadedKm(lanes: number, floor: number, loadedKm: number, turnEmptyKm: number): number {
    if (floor === 0 || (lanes === 1 && this.pendulumsExempt)) return 0;
    return Math.max(0, (floor - UTILIZATION_EPSILON) * (loadedKm + turnEmptyKm) - loadedKm);
  }
}
