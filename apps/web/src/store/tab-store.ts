export interface TabStore<T> {
  read(): T | undefined;
  write(value: T | undefined): void;
}

/** A value that outlives a reload but not the tab. Where storage is full or forbidden, it is just not kept. */
export function tabStore<T>(name: 'key' | 'draft'): TabStore<T> {
  const item = `ringhaul.v1.${name}`;
  return {
    read() {
      try {
        return JSON.parse(sessionStorage.getItem(item) ?? 'null') ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(value) {
      try {
        sessionStorage.removeItem(item);
        if (value !== undefined) sessionStorage.setItem(item, JSON.stringify(value));
      } catch {
        // The page works on with what it has in memory.
      }
    },
  };
}
