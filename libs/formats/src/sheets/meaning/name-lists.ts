import { isWord } from '../languages/index.js';
import type { List } from '../table/list.js';

/** Any of these may part the names. The last two do so only between names that the day knows. */
const SEPARATORS = [/[|\n]/, /[|\n;]/, /[|\n;,]/, /[|\n;,/+]/, /[|;,\s]/];

/** Splits the cell that some cargoes or fleets share. A name that the day knows is never cut, even at a comma. */
export function splitNames({ entries }: List, field: string, known: ReadonlySet<unknown>): void {
  for (const entry of entries) {
    const text = entry[field];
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
    if (!sure && (isWord('everything', text) || /^[-–—]$/.test(text))) delete entry[field];
    else entry[field] = sure ?? splits.slice(0, 3).find((ids) => ids.length > 1) ?? splits[0];
  }
}
