import { sumOf } from '../../model/amounts.js';

/** A turn on a thread for the piece with this index. */
export interface Turn {
  piece: number;
  seconds: number;
}

/**
 * Deals pieces to `threads` threads that each work for `seconds`, by weight, so that all end together. Where
 * there are more threads than pieces, the heaviest get several tries, with other seeds. The longest turns come first.
 */
export function shareTime(weights: number[], threads: number, seconds: number): Turn[] {
  const tries = weights.map(() => 1);
  while (sumOf(tries, (count) => count) < threads) {
    const shares = weights.map((weight, piece) => weight / tries[piece]);
    tries[shares.indexOf(Math.max(...shares))]++;
  }
  const turns = tries.flatMap((count, piece) =>
    Array.from({ length: count }, () => ({ piece, weight: weights[piece] / count })),
  );
  const queues = Array.from({ length: threads }, () => ({ turns: [] as typeof turns, weight: 0 }));
  for (const turn of turns.sort((a, b) => b.weight - a.weight)) {
    const queue = queues.reduce((lightest, other) => (other.weight < lightest.weight ? other : lightest));
    queue.turns.push(turn);
    queue.weight += turn.weight;
  }
  return queues
    .flatMap((queue) =>
      queue.turns.map(({ piece, weight }) => ({ piece, seconds: (seconds * weight) / queue.weight })),
    )
    .sort((a, b) => b.seconds - a.seconds);
}
