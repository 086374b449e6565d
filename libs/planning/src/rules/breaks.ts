import { MINUTES_EPSILON } from '../model/amounts.js';

export interface BreakRule {
  breakMin: number;
  breakAfterMin: number;
}

/** The fewest breaks that this many minutes on duty need, from a fresh start. */
export function breaksNeeded({ breakAfterMin }: BreakRule, dutyMin: number): number {
  return dutyMin <= breakAfterMin ? 0 : Math.ceil((dutyMin - MINUTES_EPSILON) / breakAfterMin) - 1;
}

/** The most minutes of work that fit in a shift of this length beside its breaks. */
export function workWithin({ breakMin, breakAfterMin }: BreakRule, length: number): number {
  if (length <= breakAfterMin) return length;
  const cycle = breakAfterMin + breakMin;
  const cycles = Math.floor(length / cycle);
  return cycles * breakAfterMin + Math.min(breakAfterMin, length - cycles * cycle);
}
