import { type Fleet, minutesToClock as clock } from '#contract/day/index';
import { figure, listed } from '../../model/wording.js';
import type { Problem } from '../../problem/problem.js';
import { MINUTES_EPSILON } from '../../model/amounts.js';
import type { Visit } from '../../rules/hours.js';
import type { Cause } from './cause.js';

/** Names the limit that keeps one trip out of an empty timetable, for the fleet that gets to the load first. */
export function outsideHours(problem: Problem, visits: Visit[], flow: number, fleets: number[]): Cause {
  const { day, hauls } = problem;
  const arrival = ({ start, depot, speedKmh }: Fleet): number =>
    start + day.roads.minutes(depot, hauls[flow].from, speedKmh);
  const [fleet] = fleets.map((index) => day.fleets[index]).sort((a, b) => arrival(a) - arrival(b));
  return { reason: 'outside-hours', says: firstLimitHit(problem, visits, flow, fleet) };
}

function firstLimitHit({ day, hauls }: Problem, visits: Visit[], flow: number, fleet: Fleet): Cause['says'] {
  const { deliverFrom, deliverBy } = hauls[flow];
  const [load, unload] = [visits[2 * flow], visits[2 * flow + 1]];
  const [origin, end] = [day.points[load.point], day.points[unload.point]];
  const drive = (from: number, to: number): number => day.roads.minutes(from, to, fleet.speedKmh);
  const isPast = (time: number, limit: number): boolean => time > limit + MINUTES_EPSILON;
  const after = (time: number): string => clock(Math.ceil(time - MINUTES_EPSILON));

  const reached = fleet.start + drive(fleet.depot, load.point);
  const loadAt = Math.max(reached, load.earliest);
  const arrival = loadAt + load.minutes + drive(load.point, unload.point);
  const unloadAt = Math.max(arrival, unload.earliest);
  const backAt = unloadAt + unload.minutes + drive(unload.point, fleet.endDepot);
  const sooner =
    loadAt > reached ? `open ${origin.id} before ${clock(origin.opens)}` : `start fleet ${fleet.id} earlier`;
  const [gate, earlierGate] =
    deliverFrom > end.opens
      ? [`deliverFrom at ${end.id} is ${clock(deliverFrom)}`, 'move deliverFrom earlier']
      : [`${end.id} opens at ${clock(end.opens)}`, `open ${end.id} earlier`];
  const [held, remedy] = unloadAt > arrival ? [` (${gate})`, earlierGate] : ['', sooner];

  if (isPast(loadAt, load.latest)) {
    return [
      `${origin.id} closes at ${clock(origin.closes)}, and the first truck cannot finish loading there before ${after(loadAt + load.minutes)}.`,
      `Keep it open longer, or ${sooner}.`,
    ];
  }
  if (isPast(unloadAt, deliverBy)) {
    return [
      `deliverBy at ${end.id} is ${clock(deliverBy)}, and the first truck cannot start unloading there before ${after(unloadAt)}${held}.`,
      `Move deliverBy later, or ${remedy}.`,
    ];
  }
  if (isPast(unloadAt, unload.latest)) {
    return [
      `${end.id} closes at ${clock(end.closes)}, and the first truck cannot finish unloading there before ${after(unloadAt + unload.minutes)}${held}.`,
      `Keep it open longer, or ${remedy}.`,
    ];
  }
  if (isPast(backAt, fleet.end)) {
    return [
      `Fleet ${fleet.id} ends at ${clock(fleet.end)}, and a truck cannot be back from ${end.id} before ${after(backAt)}${held}.`,
      `Move the fleet's end later, or ${remedy}.`,
    ];
  }
  const shut = [origin, end].find(({ closed }) => closed.some(({ to }) => to > loadAt));
  if (shut) {
    const periods = shut.closed.map(({ from, to }) => `from ${clock(from)} to ${clock(to)}`);
    return [
      `${shut.id} is closed ${listed(periods)}, and the trip does not fit its hours around that.`,
      'Shorten that period in closed, or widen the hours.',
    ];
  }
  const longest = load.minutes > unload.minutes ? load : unload;
  if (longest.minutes > fleet.breakAfterMin) {
    return [
      `The work at ${day.points[longest.point].id} takes ${figure(longest.minutes)} min, and fleet ${fleet.id} must break after ${figure(fleet.breakAfterMin)} min.`,
      `Raise its breakAfterMin.`,
    ];
  }
  const lastLeave = load.latest - drive(fleet.depot, load.point);
  if (unloadAt > arrival && isPast(backAt - lastLeave, fleet.shiftMin)) {
    return [
      `${origin.id} closes at ${clock(origin.closes)} and ${gate}, so the wait makes the trip longer than the ${figure(fleet.shiftMin)} min shift of fleet ${fleet.id}.`,
      `Keep ${origin.id} open longer, ${earlierGate}, or raise shiftMin.`,
    ];
  }
  if (fleet.breakMin === 0) {
    return [
      `No truck of fleet ${fleet.id} is free in time for its window and the hours of ${origin.id} and ${end.id}.`,
      'Widen those, or add a truck.',
    ];
  }
  return [
    `With a break of ${figure(fleet.breakMin)} min after every ${figure(fleet.breakAfterMin)} min, fleet ${fleet.id} cannot fit the trip into its shift and the hours of ${origin.id} and ${end.id}.`,
    `Widen those hours, or raise its shiftMin or breakAfterMin.`,
  ];
}
