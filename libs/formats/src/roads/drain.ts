/** Works off a list from its end, `atOnce` items at a time. Work may add to the list. One failure stops the rest. */
export async function drain<T>(
  waiting: T[],
  atOnce: number,
  signal: AbortSignal | undefined,
  work: (item: T, signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const ended = new AbortController();
  const stop = AbortSignal.any([ended.signal, ...(signal ? [signal] : [])]);
  const running = new Set<Promise<unknown>>();
  try {
    while (waiting.length > 0 || running.size > 0) {
      stop.throwIfAborted();
      while (waiting.length > 0 && running.size < atOnce) {
        const job: Promise<unknown> = work(waiting.pop()!, stop).then(() => running.delete(job));
        running.add(job);
      }
      await Promise.race(running);
    }
  } finally {
    ended.abort();
  }
}
