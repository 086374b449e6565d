import type { Day } from '#contract';

/** Every leg from one of some points to one of others, by index. */
export interface Block {
  from: number[];
  to: number[];
}

type Ends = Map<number, Set<number>>;

function addAll(ends: Ends, origins: Iterable<number>, destinations: Iterable<number>): void {
  for (const from of origins) {
    if (!ends.has(from)) ends.set(from, new Set());
    for (const to of destinations) ends.get(from)!.add(to);
  }
}

/** The legs that a truck might drive with a load: from a supply to a demand of its cargo, or an order's. */
function loadedLegs({ cargoes, supplies, demands, orders }: Day): Ends {
  const ends: Ends = new Map();
  cargoes.forEach((_cargo, index) => {
    const ofCargo = ({ cargo }: { cargo: number }): boolean => cargo === index;
    addAll(
      ends,
      supplies.filter(ofCargo).map(({ point }) => point),
      demands.filter(ofCargo).map(({ to }) => to),
    );
  });
  for (const { from, to } of orders) addAll(ends, [from], [to]);
  return ends;
}

/** Empty runs between cargoes that share a truck, and the zero runs of each fleet. */
function unloadedLegs({ cargoes, supplies, demands, orders, fleets }: Day): Ends {
  const ends: Ends = new Map();
  const trucks = fleets.length > 0 ? fleets : [{ carries: cargoes.map(() => true), depot: undefined }];
  const types = new Set<string>();
  for (const { carries, depot } of trucks) {
    const carried = <T extends { cargo: number }>(items: T[]): T[] =>
      items.filter(({ cargo }) => carries[cargo]);
    const loading = new Set([
      ...carried(supplies).map(({ point }) => point),
      ...carried(orders).map(({ from }) => from),
    ]);
    const unloading = new Set(carried([...demands, ...orders]).map(({ to }) => to));
    if (!types.has(String(carries))) addAll(ends, unloading, loading);
    types.add(String(carries));
    if (depot === undefined) continue;
    addAll(ends, [depot], loading);
    addAll(ends, unloading, [depot]);
  }
  return ends;
}

/** The legs that planning may use and would have to estimate, each once, in as few blocks as come easily. */
export function missingLegs(day: Day): Block[] {
  const unloaded = unloadedLegs(day);
  const loaded = loadedLegs(day);
  for (const [from, ends] of loaded) for (const to of unloaded.get(from) ?? []) ends.delete(to);
  return [...blocksOf(day, unloaded), ...blocksOf(day, loaded)];
}

function blocksOf({ roads }: Day, ends: Ends): Block[] {
  const blocks = new Map<string, Block>();
  for (const [from, destinations] of ends) {
    // A point's leg to itself costs nothing to ask for, and leaving it out would break the block apart.
    const to = [...destinations].filter((end) =>
      ['estimate', 'same-point'].includes(roads.source(from, end)),
    );
    if (to.every((end) => end === from)) continue;
    const key = String(to.sort((a, b) => a - b));
    if (!blocks.has(key)) blocks.set(key, { from: [], to });
    blocks.get(key)!.from.push(from);
  }
  return [...blocks.values()];
}
