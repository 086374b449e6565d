import { DEFAULTS } from '#contract/day/index';
import type { Method, RulesInput } from '#contract/request';
import { counted, duration, percent } from './wording.js';

/** The length of the fleets' shifts, or their range; nothing on a day with no fleets. */
export function describeShiftLength(fleets: readonly { shiftMin?: number }[] = []): string {
  const lengths = fleets.map(({ shiftMin = DEFAULTS.fleet.shiftMin }) => shiftMin);
  if (lengths.length === 0) return '';
  return [...new Set([Math.min(...lengths), Math.max(...lengths)])].map(duration).join(' to ');
}

/** The main rules in a line, such as `4 links · floor 50% · shift 10 h · optimal`. */
export function describeRules(
  { maxLinks = DEFAULTS.rules.maxLinks, minUtilization = DEFAULTS.rules.minUtilization }: RulesInput = {},
  method?: Method,
  fleets?: readonly { shiftMin?: number }[],
): string {
  const shift = describeShiftLength(fleets);
  return [
    maxLinks === null ? 'any number of links' : `up to ${counted(maxLinks, 'link')}`,
    `floor ${percent(minUtilization, 1)}`,
    shift && `shift ${shift}`,
    method,
  ]
    .filter(Boolean)
    .join(' · ');
}
