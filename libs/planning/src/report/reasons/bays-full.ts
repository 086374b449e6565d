import { minutesToClock as clock } from '#contract/day/index';
import { sumOf } from '../../model/amounts.js';
import { tripsFor } from '../../model/hauls.js';
import { counted, figure } from '../../model/wording.js';
import type { Roster } from '../../solution/roster.js';
import type { Cause } from './cause.js';

/** When these fleets could start one of a trip's two visits, and how its point's bays are booked then. */
interface Chance {
  visit: number;
  first: number;
  last: number;
  hasFreeBay: boolean;
}

/** Names the point whose bays are taken whenever a truck could be there. */
export function baysFull(roster: Roster, flow: number, fleets: number[]): Cause {
  const { day, hauls } = roster.problem;
  const { visits } = roster.problem;
  const [{ visit, first, last }] = chancesOf(roster, flow, fleets).sort(
    (a, b) => Number(a.hasFreeBay) - Number(b.hasFreeBay) || workPerBay(roster, b) - workPerBay(roster, a),
  );
  const { point, minutes } = visits[visit];
  const { id, bays, opens, closes } = day.points[point];
  const { served, waiting } = trucksWanting(roster, visit);
  const unloads = visit % 2 === 1;
  const { deliverFrom, deliverBy } = hauls[flow];
  const [hours, remedy] =
    unloads && (deliverFrom > opens || deliverBy < closes - minutes)
      ? ['in the delivery window', 'widen the window']
      : closes - minutes <= last
        ? ['in its hours', 'keep it open longer']
        : ["in the fleets' hours", 'let the fleets work longer'];
  const span =
    last < Infinity ? ` (${clock(first)} to ${clock(last + minutes)}, ${figure(minutes)} min each)` : '';
  return {
    reason: 'outside-hours',
    message: `${id} has ${counted(bays, 'bay')}, which can ${unloads ? 'unload' : 'load'} ${served} of the ${counted(served + waiting, 'truck')} ${hours}${span}. Add a bay at ${id}, or ${remedy}.`,
  };
}

function chancesOf({ problem: { day, visits }, bookings }: Roster, flow: number, fleets: number[]): Chance[] {
  const [load, unload] = [visits[2 * flow], visits[2 * flow + 1]];
  const spans = fleets.map((fleet) => {
    const { start, end, depot, speedKmh } = day.fleets[fleet];
    const drive = (from: number, to: number): number => day.roads.minutes(from, to, speedKmh);
    const between = load.minutes + drive(load.point, unload.point);
    const firstLoad = Math.max(load.earliest, start + drive(depot, load.point));
    const lastUnload = Math.min(unload.latest, end - drive(unload.point, depot) - unload.minutes);
    return [
      { first: firstLoad, last: Math.min(load.latest, lastUnload - between) },
      { first: Math.max(unload.earliest, firstLoad + between), last: lastUnload },
    ];
  });
  return [load, unload].flatMap((visit, side) => {
    if (day.points[visit.point].bays === Infinity || visit.minutes === 0) return [];
    const first = Math.min(...spans.map((span) => span[side].first));
    const last = Math.max(...spans.map((span) => span[side].last));
    return { visit: 2 * flow + side, first, last, hasFreeBay: bookings.firstStart(visit, first) <= last };
  });
}

function workPerBay(roster: Roster, { visit }: Chance): number {
  const { point, minutes } = roster.problem.visits[visit];
  return (trucksWanting(roster, visit).served * minutes) / roster.problem.day.points[point].bays;
}

/** The trips that want the same point as this visit, at times that overlap its own. */
function trucksWanting(roster: Roster, visit: number): { served: number; waiting: number } {
  const { visits } = roster.problem;
  const { point, earliest, latest, minutes } = visits[visit];
  const competes = visits.map(
    (other) =>
      other.point === point && other.earliest < latest + minutes && earliest < other.latest + other.minutes,
  );
  const visitsHere = (flow: number): number => Number(competes[2 * flow]) + Number(competes[2 * flow + 1]);
  const tripsLeft = (flow: number): number => {
    const load = Math.max(...roster.problem.vehicles.map((truck) => truck.load[flow]));
    return load > 0 ? tripsFor(roster.ledger.left[flow], load) : 0;
  };
  const rivals = [...roster.problem.hauls.keys()].filter((flow) => visitsHere(flow) > 0);
  return {
    served: sumOf(roster.tours, ({ trips }) => sumOf(trips, visitsHere)),
    waiting: sumOf(rivals, (flow) => visitsHere(flow) * tripsLeft(flow)),
  };
}
