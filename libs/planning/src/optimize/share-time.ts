/** A turn on a thread for the piece with this index. */
export interface Turn {
  piece: number;
  seconds: number;
}

/**
 * Deals pieces to `threads` threads that each work for `seconds`, by weight, so that all end together.
 * Threads that would be left idle try the heaviest pieces again. The longest turns come first.
 */
export function shareTime(weights: number[], threads: number, seconds: number): Turn[] {
  const heaviestFirst = [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
  const queues = Array.from({ length: threads }, () => ({ pieces: [] as number[], weight: 0 }));
  for (let dealt = 0; dealt < Math.max(threads, weights.length); dealt++) {
    const piece = heaviestFirst[dealt % weights.length];
    const queue = queues.reduce((lightest, other) => (other.weight < lightest.weight ? other : lightest));
    queue.pieces.push(piece);
    queue.weight += weights[piece];
  }
  return queues
    .flatMap(({ pieces, weight }) =>
      pieces.map((piece) => ({ piece, seconds: (seconds * weights[piece]) / weight })),
    )
    .sort((a, b) => b.seconds - a.seconds);
}
