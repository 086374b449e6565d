import { COST_EPSILON, groupBy } from '../model/amounts.js';
import type { Problem } from '../problem/problem.js';
import type { Roster } from './roster.js';
import type { Tour } from './tour.js';

const LONGEST_STRING = 8;
/** Bounds the work on a large day, where the lightest shifts still get their turn. */
const MAX_LOOKS = 3e6;
/** A move has to narrow the difference between two drivers' work by this much. */
const WORTH_MIN = 1;

/** Among plans of one cost, evens out the work of each class of trucks: fuller shifts hand strings of trips to lighter ones. */
export function shareFairly(roster: Roster): void {
  const looks = { left: MAX_LOOKS };
  for (const tours of groupBy(roster.working, ({ vehicle }) => vehicle).values()) {
    const served = new Set<Tour>();
    while (looks.left > 0 && served.size < tours.length) {
      tours.sort((a, b) => a.workMin - b.workMin);
      looks.left -= tours.length;
      const light = tours.find((tour) => !served.has(tour))!;
      const openings = new Openings(roster.problem, light);
      if (!tours.findLast((full) => handOver(roster, full, light, openings, looks))) served.add(light);
    }
  }
}

const nodeAt = ({ trips, vehicle }: Tour, position: number): number =>
  position >= 0 && position < trips.length ? trips[position] : vehicle.home;

/** The places in a shift where a string of trips could go. */
class Openings {
  private readonly nodes: Int32Array;
  private readonly km: Float64Array;

  constructor(
    private readonly problem: Problem,
    { trips, vehicle }: Tour,
  ) {
    const nodes = (this.nodes = Int32Array.from([vehicle.home, ...trips, vehicle.home]));
    this.km = Float64Array.from(nodes.subarray(1), (next, place) => problem.kmBetween(nodes[place], next));
  }

  addedKm(position: number, head: number, tail: number): number {
    const { problem, nodes } = this;
    return (
      problem.kmBetween(nodes[position], head) +
      problem.kmBetween(tail, nodes[position + 1]) -
      this.km[position]
    );
  }
}

function handOver(
  roster: Roster,
  full: Tour,
  light: Tour,
  openings: Openings,
  looks: { left: number },
): boolean {
  const { problem } = roster;
  const { vehicle } = full;
  const difference = full.workMin - light.workMin;
  const allowed = full.cost + light.cost + full.surcharge + light.surcharge;
  for (let first = 0; first < full.trips.length && looks.left > 0; first++) {
    let workMin = 0;
    for (let end = first + 1; end <= Math.min(full.trips.length, first + LONGEST_STRING); end++) {
      const head = full.trips[first];
      const tail = full.trips[end - 1];
      if ((workMin += vehicle.tripMin[tail]) > difference - WORTH_MIN || end - first === full.trips.length)
        break;
      const before = nodeAt(full, first - 1);
      const after = nodeAt(full, end);
      const savedKm =
        problem.kmBetween(before, head) + problem.kmBetween(tail, after) - problem.kmBetween(before, after);
      looks.left -= light.trips.length;
      for (let position = 0; position <= light.trips.length; position++) {
        if (!(vehicle.costPerKm * (openings.addedKm(position, head, tail) - savedKm) <= COST_EPSILON))
          continue;
        const string = full.trips.slice(first, end);
        looks.left -= 10 * (full.trips.length + light.trips.length);
        roster.rewrite(full, vehicle, full.trips.toSpliced(first, string.length));
        roster.rewrite(light, vehicle, light.trips.toSpliced(position, 0, ...string));
        const isFairer = Math.abs(full.workMin - light.workMin) < difference - WORTH_MIN;
        if (
          isFairer &&
          roster.ledger.addedGoodsCost <= COST_EPSILON &&
          roster.ledger.gain() >= 0 &&
          roster.commit({ surcharge: allowed - (full.cost + light.cost) })
        )
          return true;
        roster.rollBack();
      }
    }
  }
  return false;
}
