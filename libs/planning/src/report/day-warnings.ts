import type { Day, Warning } from '#contract';
import { minutesToClock } from '#contract/day/clock';
import { groupBy } from '../model/amounts.js';
import type { Draft } from '../model/draft.js';
import type { Haul } from '../model/hauls.js';
import { counted, listed } from '../model/wording.js';

type Leg = [from: number, to: number];

/** Distinct legs: how many there are, and the names of the first few. */
class LegList {
  private readonly keys = new Set<number>();

  constructor(private readonly day: Day) {}

  add(from: number, to: number): void {
    this.keys.add(from * this.day.points.length + to);
  }

  warning(code: string, message: (legs: string, one: boolean) => string): Warning[] {
    const { points } = this.day;
    const { size } = this.keys;
    if (size === 0) return [];
    const names: string[] = [];
    for (const key of this.keys) {
      if (
        names.push(`${points[Math.floor(key / points.length)].id} → ${points[key % points.length].id}`) === 3
      )
        break;
    }
    return [{ code, message: message(`${counted(size, 'leg')} (${listed(names, size)})`, size === 1) }];
  }
}

/** What the planner assumed about the day, or passed over. */
export const dayWarnings = (day: Day, hauls: readonly Haul[], draft: Draft): Warning[] => [
  ...unknownLegs(day, hauls),
  ...estimatedLegs(day, hauls, draft),
  ...unusedHours(day),
  ...lateDepartures(day, hauls, draft),
];

/** The legs that a plan might have used: from supplies to demands, between loads, and to and from depots. */
function unknownLegs(day: Day, hauls: readonly Haul[]): Warning[] {
  const unknown = new LegList(day);
  const look = (origins: number[], ends: number[]): void => {
    const distinctEnds = new Set(ends);
    for (const from of new Set(origins)) {
      for (const to of distinctEnds) if (day.roads.source(from, to) === 'unknown') unknown.add(from, to);
    }
  };
  const demandsOf = groupBy(day.demands, ({ cargo }) => cargo);
  for (const [cargo, supplies] of groupBy(day.supplies, (supply) => supply.cargo)) {
    look(
      supplies.map(({ point }) => point),
      (demandsOf.get(cargo) ?? []).map(({ to }) => to),
    );
  }
  const [loading, unloading] = [hauls.map(({ from }) => from), hauls.map(({ to }) => to)];
  const depots = day.fleets.map(({ depot }) => depot);
  look([...unloading, ...depots], loading);
  look(
    unloading,
    day.fleets.map(({ endDepot }) => endDepot),
  );
  return unknown.warning(
    'unknown-legs',
    (legs, one) =>
      `No distance is known for ${legs}, so the plan does not drive ${one ? 'it' : 'them'}. Add distances, or give the points coordinates.`,
  );
}

function estimatedLegs(day: Day, hauls: readonly Haul[], { shifts, routes }: Draft): Warning[] {
  const pointsOf = (flows: number[]): number[] => flows.flatMap((flow) => [hauls[flow].from, hauls[flow].to]);
  const around = (points: number[]): Leg[] =>
    points.map((from, stop) => [from, points[(stop + 1) % points.length]]);
  const estimated = new LegList(day);
  const look = (points: number[]): void => {
    for (const leg of around(points)) if (day.roads.source(...leg) === 'estimate') estimated.add(...leg);
  };
  for (const { fleet, trips } of shifts) look([day.fleets[fleet].depot, ...pointsOf(trips)]);
  for (const { flows } of routes) look(pointsOf(flows));
  return estimated.warning(
    'estimated-distances',
    (legs) =>
      `The plan drives ${legs} whose km are estimated from coordinates, as the straight line times ${day.rules.detour}. Give road distances for exact km and times.`,
  );
}

function unusedHours({ fleets, points, orders, demands }: Day): Warning[] {
  const timed =
    points.some(({ opens, closes, bays }) => opens > 0 || closes < Infinity || bays < Infinity) ||
    [...orders, ...demands].some(({ deliverFrom, deliverBy }) => deliverFrom > 0 || deliverBy < Infinity);
  if (fleets.length > 0 || !timed) return [];
  const message =
    'With no fleets the plan ends at routes, so opening hours, bays and delivery windows do not bind it. Add fleets to get a timetable.';
  return [{ code: 'no-timetable', message }];
}

/** With no `end`, nothing keeps a truck from waiting at its depot until the bays are free, however late that is. */
function lateDepartures({ fleets, points }: Day, hauls: readonly Haul[], { shifts }: Draft): Warning[] {
  const usesBays = (flow: number): boolean =>
    Math.min(points[hauls[flow].from].bays, points[hauls[flow].to].bays) < Infinity;
  const late = shifts.filter(({ fleet, trips, times }) => {
    const { start, end, shiftMin } = fleets[fleet];
    return end === Infinity && times.leaveAt > start + shiftMin && trips.some(usesBays);
  });
  if (late.length === 0) return [];
  const last = late.reduce((latest, { times }) => Math.max(latest, times.leaveAt), 0);
  const message =
    `The plan sends ${counted(late.length, 'truck')} out more than a shift's length after the fleet's start, the last at ` +
    `${minutesToClock(last)}. Give the fleet an "end" to keep its work within one day.`;
  return [{ code: 'late-departures', message }];
}
