import { repeats } from './check-ids.js';
import type { Mistakes } from './mistakes.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from '../wording/wording.js';

/** Each table has a row for each origin and a cell for each destination, and names each once. */
export function checkTables({ distances = [] }: SoundRequest, mistakes: Mistakes): void {
  distances.forEach((table = {}, index) => {
    const path = `/distances/${index}`;
    for (const side of ['from', 'to'] as const) {
      const ids = table[side] ?? [];
      for (const [at] of repeats(ids))
        mistakes.add(`${path}/${side}/${at}`, `${quote(ids[at]!)} is repeated in this table's "${side}"`);
    }
    const { from, to } = table;
    for (const grid of ['km', 'minutes'] as const) {
      const rows = table[grid];
      if (rows && from && rows.length !== from.length)
        mistakes.add(
          `${path}/${grid}`,
          `needs a row for each point in "from", which is ${from.length}, but has ${rows.length}`,
        );
      rows?.forEach((row, line) => {
        if (row && to && row.length !== to.length)
          mistakes.add(
            `${path}/${grid}/${line}`,
            `needs a cell for each point in "to", which is ${to.length}, but has ${row.length}`,
          );
      });
    }
  });
}
