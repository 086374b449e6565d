/** Joins lines that end at the same key into longer ones, turning them around where need be. */
export function joinLines<T>(lines: readonly T[][], keyOf: (end: T) => string | number): T[][] {
  const unused = new Set(lines);
  const byEnd = new Map<string | number, T[][]>();
  for (const line of lines)
    for (const key of [line[0], line.at(-1)!].map(keyOf)) {
      if (!byEnd.has(key)) byEnd.set(key, []);
      byEnd.get(key)!.push(line);
    }
  const extend = (joined: T[]): T[] => {
    for (;;) {
      const key = keyOf(joined.at(-1)!);
      const next = key !== keyOf(joined[0]) && byEnd.get(key)!.find((line) => unused.has(line));
      if (!next) return joined;
      unused.delete(next);
      for (const point of (keyOf(next[0]) === key ? next : next.toReversed()).slice(1)) joined.push(point);
    }
  };
  return lines.flatMap((line) => (unused.delete(line) ? [extend(extend([...line]).reverse())] : []));
}
