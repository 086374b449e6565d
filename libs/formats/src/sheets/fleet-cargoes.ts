import type { List } from './list.js';
import { oneOf } from './sheet.js';

const isEverything = oneOf('all, any, everything, все, любой, любые');

/** Any of these may part the cargoes. The last two do so only between cargoes that the day knows. */
const SEPARATORS = [/[|\n]/, /[|\n;]/, /[|\n;,]/, /[|\n;,/+]/, /[|;,\s]/];

/** Splits the cell that a fleet's cargoes share. A name that the day knows is never cut, even at a comma. */
export function splitCargoes(fleets: List, known: ReadonlySet<unknown>): void {
  for (const fleet of fleets.entries) {
    const text = fleet.cargoes;
    if (typeof text !== 'string') continue;
    const splits = SEPARATORS.map((separator) => [
      ...new Set(
        text
          .split(separator)
          .map((id) => id.trim())
          .filter(Boolean),
      ),
    ]);
    const sure = [[text], ...splits].find((ids) => ids.every((id) => known.has(id)));
    if (!sure && isEverything(text)) delete fleet.cargoes;
    else fleet.cargoes = sure ?? splits.slice(0, 3).find((ids) => ids.length > 1) ?? splits[0];
  }
}
