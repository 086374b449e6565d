import { rotated } from '../../model/rotation.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';

/** The turns of one kind that have no truck yet. */
export interface TurnStock {
  flows: number[];
  left: number;
}

/** Once around, with the empty run back to the first link. */
export const turnMinutes = (
  problem: Problem,
  { gapMin, tripMin }: Vehicle,
  flows: readonly number[],
): number =>
  flows.reduce(
    (minutes, flow, link) =>
      minutes + tripMin[flow] + gapMin[problem.gap(flow, flows[(link + 1) % flows.length])],
    0,
  );

export function tripsOf({ flows }: TurnStock, link: number, turns: number): number[] {
  const turn = rotated(flows, link);
  return Array.from({ length: turns * turn.length }, (_, trip) => turn[trip % turn.length]);
}

/** How many turns fit into some minutes. Turns round down. */
export const turnsWithin = (minutes: number, turnMin: number): number =>
  minutes < 0 ? 0 : turnMin > 0 ? Math.floor(minutes / turnMin) : Infinity;
