import { clockToMinutes } from '../day/clock.js';
import { DEFAULTS } from '../day/defaults.js';
import type { Clock } from '../request.js';
import type { Mistakes } from './mistakes.js';
import type { SoundRequest } from './read-shape.js';

const NIGHT_HINT = 'For a time after midnight add 24 hours, as in "26:00"';

/** Minutes from one time to the other; with either one missing there is no end to them. */
const span = (from?: Clock, to?: Clock): number =>
  from === undefined || to === undefined ? Infinity : clockToMinutes(to) - clockToMinutes(from);

export function checkHours(request: SoundRequest, mistakes: Mistakes): void {
  request.points?.forEach(({ opens, closes, closed } = {}, index) => {
    closed?.forEach(({ from, to } = {}, at) => {
      if (span(from, to) <= 0)
        mistakes.add(
          `/points/${index}/closed/${at}/to`,
          `the closure ends at ${to}, which is not after it begins at ${from}. ${NIGHT_HINT}`,
        );
    });
    if (span(opens ?? '00:00', closes) <= 0)
      mistakes.add(
        `/points/${index}/closes`,
        `closes at ${closes}, which is not after it opens at ${opens ?? '00:00'}. ${NIGHT_HINT}`,
      );
  });
  for (const list of ['demands', 'orders'] as const)
    request[list]?.forEach(({ deliverFrom, deliverBy } = {}, index) => {
      if (span(deliverFrom, deliverBy) < 0)
        mistakes.add(
          `/${list}/${index}/deliverBy`,
          `the window ends at ${deliverBy}, before it starts at ${deliverFrom}. ${NIGHT_HINT}`,
        );
    });
  request.fleets?.forEach(({ start, end, breakMin, breakAfterMin } = {}, index) => {
    const path = `/fleets/${index}`;
    const report = (field: string, message: string): void => {
      if (!mistakes.has(`${path}/${field}`)) mistakes.add(`${path}/${field}`, message);
    };
    if (!mistakes.has(`${path}/start`) && span(start ?? DEFAULTS.fleet.start, end) <= 0) {
      const starts = start ?? `${DEFAULTS.fleet.start}, by default`;
      report('end', `ends at ${end}, which is not after it starts at ${starts}. ${NIGHT_HINT}`);
    }
    if (breakMin && breakAfterMin === undefined)
      report('breakAfterMin', 'a fleet with breakMin needs breakAfterMin too, to say when a break is due');
    if (breakAfterMin !== undefined && breakMin === undefined)
      report('breakMin', 'a fleet with breakAfterMin needs breakMin too, to say how long a break lasts');
  });
}
