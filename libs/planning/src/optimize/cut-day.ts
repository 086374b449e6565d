import { sumOf } from '../model/amounts.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import type { Random } from '../model/random.js';
import type { Incumbent } from './incumbent.js';
import { scoreOfShifts } from './score.js';
import { clusters, type Piece, piecesOf } from './split.js';

const MIN_PIECE_SHIFTS = 60;
const MAX_PIECE_SHIFTS = 450;
/** The share of its cost that a component weighs beyond its gap: when hauled whole, and when it leaves loads behind. */
const WHOLE_WEIGHT = 0.005;
const SHORT_WEIGHT = 0.05;

export interface WeighedPiece extends Piece {
  weight: number;
}

/**
 * The day in pieces, lightest component first. A component weighs as much as it may still gain, and is cut for its
 * share of the threads, or finer if it is large.
 */
export function cutDay(incumbent: Incumbent, threads: number, random: Random): WeighedPiece[] {
  const { network, floors } = incumbent;
  const components = incumbent.components.map((part, index) => {
    const shifts = incumbent.shiftsOf(part);
    const { cost, hauled } = scoreOfShifts(network, shifts);
    const isShort = sumOf(hauled, Number) < sumOf(part.tonnes, Number) - HAULED_TOLERANCE;
    return {
      part,
      shifts,
      weight: 1 + Math.max(0, cost - floors[index]) + (isShort ? SHORT_WEIGHT : WHOLE_WEIGHT) * cost,
    };
  });
  const whole = sumOf(components, ({ weight }) => weight);
  return components
    .sort((a, b) => a.weight - b.weight)
    .flatMap(({ part, shifts, weight }) => {
      const forThreads = Math.min(
        Math.round((threads * weight) / whole),
        Math.floor(shifts.length / MIN_PIECE_SHIFTS),
      );
      const groups = clusters(
        network,
        shifts,
        Math.max(forThreads, Math.ceil(shifts.length / MAX_PIECE_SHIFTS)),
        random,
      );
      return piecesOf(network, part, groups, random).map((piece) => ({
        ...piece,
        weight: weight / groups.length,
      }));
    });
}
