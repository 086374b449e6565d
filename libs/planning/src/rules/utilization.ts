import type { Day } from '#contract';
import type { Haul } from '../model/hauls.js';

const UTILIZATION_EPSILON = 1e-10;

export const floorOf = ({ cargoes }: Day, { cargo }: Haul): number => cargoes[cargo].minUtilization;

/** Rule 3 holds for turns of at least this many lanes. */
export const fewestLanesHeld = ({ rules }: Day): number => (rules.belowUtilization === 'pendulum' ? 2 : 1);

/** How many of a closed turn's km would have to be loaded instead of empty for it to reach the floor. */
export function missingLoadedKm(floor: number, loadedKm: number, turnEmptyKm: number): number {
  return floor === 0 ? 0 : Math.max(0, (floor - UTILIZATION_EPSILON) * (loadedKm + turnEmptyKm) - loadedKm);
}
