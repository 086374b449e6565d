import type { Day } from '#contract';
import { MINUTES_EPSILON } from '../model/amounts.js';
import type { Haul } from '../model/hauls.js';

/** The most minutes from the end of loading to the start of unloading. */
export const rideLimitOf = ({ cargoes }: Day, { cargo }: Haul): number => cargoes[cargo].maxRideMin;

export const isRideTooLong = (limit: number, rideMin: number): boolean => rideMin > limit + MINUTES_EPSILON;
