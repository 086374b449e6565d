import type { Day } from '#contract';
import { accessOf, ANY_TRUCK, type Block, emptyBlocks, loadedBlocks } from './drivable-legs.js';
import { keyOf, largerOf, sizeOf, type TruckSize, USUAL_TRUCK } from './truck-size.js';

export interface SizedBlock extends Block {
  size: TruckSize;
}

/** The truck to route each leg for. A leg has one length for all fleets, so it is the largest that may drive it. */
export function legSizes(day: Day): (from: number, to: number) => TruckSize {
  const sizes = (day.request.fleets ?? []).map(sizeOf);
  const largest = sizes.reduce(largerOf, sizes[0] ?? USUAL_TRUCK);
  if (new Set(sizes.map(keyOf)).size < 2) return () => largest;
  const rows: TruckSize[][] = day.points.map(() => []);
  const seen = new Set<string>();
  sizes.forEach((size, fleet) => {
    const loaded = loadedBlocks(day, accessOf(day, fleet));
    for (const block of unseen([...loaded, ...emptyBlocks(day, loaded, fleet)], seen, keyOf(size)))
      for (const from of block.from)
        for (const to of block.to) rows[from][to] = largerOf(rows[from][to] ?? size, size);
  });
  return (from, to) => rows[from][to] ?? largest;
}

/** The legs that planning may use and would have to estimate, each once, in as few blocks as come easily. */
export function missingLegs(day: Day): SizedBlock[] {
  const loaded = loadedBlocks(day, ANY_TRUCK);
  const seen = new Set<string>();
  // The workings run empty between all points of a type of truck, whichever fleets those points allow.
  const emptyOf = (carries: boolean[], fleet: number): Block[] =>
    emptyBlocks(day, loadedBlocks(day, { ...ANY_TRUCK, hauls: ({ cargo }) => carries[cargo] }), fleet);
  const emptyEnds = endsOf(
    day.fleets.length > 0
      ? day.fleets.flatMap(({ carries }, fleet) => unseen(emptyOf(carries, fleet), seen))
      : emptyBlocks(day, loaded),
  );
  const loadedEnds = endsOf(loaded);
  for (const [from, ends] of loadedEnds) for (const to of emptyEnds.get(from) ?? []) ends.delete(to);
  const sizeFor = legSizes(day);
  return [emptyEnds, loadedEnds].flatMap((ends) => blocksOf(day, ends, sizeFor));
}

/** Fleets of one type share their largest block, which is worth going through only once. */
const unseen = (blocks: Block[], seen: Set<string>, kind = ''): Block[] =>
  blocks.filter(({ from, to }) => seen.size < seen.add(`${kind}:${from}>${to}`).size);

type Ends = Map<number, Set<number>>;

function endsOf(blocks: Block[]): Ends {
  const ends: Ends = new Map();
  for (const block of blocks)
    for (const from of block.from) {
      if (!ends.has(from)) ends.set(from, new Set());
      for (const to of block.to) ends.get(from)!.add(to);
    }
  return ends;
}

function blocksOf({ roads }: Day, ends: Ends, sizeFor: ReturnType<typeof legSizes>): SizedBlock[] {
  const blocks = new Map<string, SizedBlock>();
  for (const [from, destinations] of ends) {
    const bySize = new Map<string, number[]>();
    for (const to of [...destinations].sort((a, b) => a - b)) {
      // A point's leg to itself costs nothing to ask for, and leaving it out would break the block apart.
      if (!['estimate', 'same-point'].includes(roads.source(from, to))) continue;
      const key = keyOf(sizeFor(from, to));
      if (!bySize.has(key)) bySize.set(key, []);
      bySize.get(key)!.push(to);
    }
    for (const [size, to] of bySize) {
      if (to.every((end) => end === from)) continue;
      const key = `${size}:${to}`;
      if (!blocks.has(key)) blocks.set(key, { from: [], to, size: sizeFor(from, to[0]) });
      blocks.get(key)!.from.push(from);
    }
  }
  return [...blocks.values()];
}
