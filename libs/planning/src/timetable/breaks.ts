import type { Fleet } from '#contract';

/** Less than this is rounding noise, not time. */
export const MINUTES_EPSILON = 1e-7;

/** The fewest breaks that this many minutes on duty need, from a fresh start. */
export function breaksNeeded({ breakAfterMin }: Fleet, dutyMin: number): number {
  return Math.max(0, Math.ceil((dutyMin - MINUTES_EPSILON) / breakAfterMin) - 1);
}

/** The most minutes of work that fit in one of the fleet's shifts beside its breaks. */
export function workLimit({ shiftMin, start, end, breakMin, breakAfterMin }: Fleet): number {
  const length = Math.min(shiftMin, end - start);
  if (length <= breakAfterMin) return length;
  const cycle = breakAfterMin + breakMin;
  const cycles = Math.floor(length / cycle);
  return cycles * breakAfterMin + Math.min(breakAfterMin, length - cycles * cycle);
}
