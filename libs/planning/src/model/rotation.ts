export const rotated = <T>(items: readonly T[], start: number): T[] => [
  ...items.slice(start),
  ...items.slice(0, start),
];

/** Where a closed sequence has to start to read least, so that all its rotations give one key. */
export function leastRotation(items: readonly number[]): number {
  const { length } = items;
  let [first, second, matched] = [0, 1, 0];
  while (first < length && second < length && matched < length) {
    const difference = items[(first + matched) % length] - items[(second + matched) % length];
    if (difference === 0) {
      matched++;
      continue;
    }
    if (difference > 0) first += matched + 1;
    else second += matched + 1;
    if (first === second) second++;
    matched = 0;
  }
  return Math.min(first, second);
}

export const turnKey = (items: readonly number[]): string => rotated(items, leastRotation(items)).join();
