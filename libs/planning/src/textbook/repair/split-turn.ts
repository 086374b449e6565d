import { rotated } from '../../model/rotation.js';

/** No piece of a split chain is longer, which bounds the work when links have no limit. */
const MAX_PIECE_LINKS = 40;

export interface SplitRules {
  maxLinks: number;
  passes(flows: number[]): boolean;
  gapKm(from: number, to: number): number;
  /** What it weighs to leave a flow in no piece. */
  weightOf(flow: number): number;
}

export interface Split {
  pieces: number[][];
  /** For one turn of each piece. */
  addedKm: number;
  /** The weight of the flows that stand in no piece. */
  stranded: number;
}

const isBetter = (a: Split, b: Split | undefined): boolean =>
  !b || (a.stranded - b.stranded || a.addedKm - b.addedKm) < 0;

/**
 * Cuts a turn into stretches of consecutive links, and closes each on itself. Of all the cuts whose pieces pass,
 * it takes the one that strands the least, then adds the fewest km: a shortest path around the turn.
 */
export function splitTurn(flows: number[], rules: SplitRules): Split {
  const links = flows.length;
  const longest = Math.min(links - 1, rules.maxLinks, MAX_PIECE_LINKS);
  const piecesFrom = flows.map((_, start) => passingPieces(rotated(flows, start), longest, rules));
  let best: Split | undefined;
  // Some cut falls within any stretch as long as the longest piece.
  for (let firstCut = 0; firstCut < Math.max(1, longest); firstCut++) {
    const upTo: Split[] = [{ pieces: [], addedKm: 0, stranded: 0 }];
    for (let done = 0; done < links; done++) {
      const start = (firstCut + done) % links;
      const before = upTo[done];
      const skipped = { ...before, stranded: before.stranded + rules.weightOf(flows[start]) };
      if (isBetter(skipped, upTo[done + 1])) upTo[done + 1] = skipped;
      for (const { piece, addedKm } of piecesFrom[start]) {
        const end = done + piece.length;
        const longer = { ...before, addedKm: before.addedKm + addedKm };
        if (end <= links && isBetter(longer, upTo[end]))
          upTo[end] = { ...longer, pieces: [...before.pieces, piece] };
      }
    }
    if (isBetter(upTo[links], best)) best = upTo[links];
  }
  return best!;
}

/** The pieces that start with the first flow. Each trades the empty run onward for one back to its start. */
function passingPieces(
  flows: number[],
  longest: number,
  { passes, gapKm }: SplitRules,
): { piece: number[]; addedKm: number }[] {
  return Array.from({ length: longest }, (_, last) => ({
    piece: flows.slice(0, last + 1),
    addedKm: gapKm(flows[last], flows[0]) - gapKm(flows[last], flows[last + 1]),
  })).filter(({ piece }) => passes(piece));
}
