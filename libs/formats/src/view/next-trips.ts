import { minutesToClock, type Day } from '#contract/day/index';
import type { Truck } from './plan-view.js';
import { sheetLinesOf, windowOf } from './route-sheet.js';
import { tonnes } from './wording.js';

/** What a driver still has to do after `now`, as plain text for a message. */
export function nextTripsText(day: Day, truck: Truck, now: number): string {
  const lines = sheetLinesOf(day, truck).flatMap((line) => {
    if (line.kind !== 'trip') return line.at >= now ? `${minutesToClock(line.at)} ${line.text}` : [];
    if (line.isDriven || line.unloadAt < now) return [];
    const load = `${minutesToClock(line.loadAt)} Load ${tonnes(line.tonnes)} ${line.cargo} at ${line.from}`;
    return `${load}, unload ${minutesToClock(line.unloadAt)} at ${line.to}${windowOf(line)}`;
  });
  return [truck.label, ...lines].join('\n');
}
