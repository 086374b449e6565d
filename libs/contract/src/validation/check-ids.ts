import type { Mistakes } from './mistakes.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from '../wording/wording.js';

/** No two items of a list share an id, be it their own or the one that they get by default. */
export function checkIds(request: SoundRequest, mistakes: Mistakes): void {
  for (const list of ['points', 'cargoes', 'demands', 'orders', 'removals', 'fleets', 'trucks'] as const) {
    const items = request[list] ?? [];
    const ids = items.map((item) => item?.id);
    for (const [index, first] of repeats(ids))
      mistakes.add(
        `/${list}/${index}/id`,
        `${quote(ids[index]!)} is repeated: entry ${first + 1} has it too`,
      );
    if (list !== 'demands' && list !== 'orders' && list !== 'removals') continue;
    const noun = list.slice(0, -1);
    ids.forEach((id, index) => {
      const rank = Number(id?.slice(noun.length + 1));
      if (id === `${noun}-${rank}` && items[rank - 1] && ids[rank - 1] === undefined)
        mistakes.add(
          `/${list}/${index}/id`,
          `${quote(id)} is repeated: ${noun} ${rank} has no id, and so gets this one by default`,
        );
    });
  }
}

/** The index of each id that has stood before, with the index where it first did. */
export function* repeats(ids: readonly (string | undefined)[]): Generator<[number, number]> {
  const firsts = new Map<string, number>();
  for (const [index, id] of ids.entries()) {
    if (id === undefined) continue;
    const first = firsts.get(id);
    if (first === undefined) firsts.set(id, index);
    else yield [index, first];
  }
}
