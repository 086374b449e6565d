import { createStore, del, delMany, get, keys, set } from 'idb-keyval';

const store = createStore('ringhaul.v1', 'work');
/** Stands in where the browser's storage is full or forbidden. */
const unkept = new Map<string, unknown>();

/** One user's unsent work. Unlike `tabStore` it outlives the tab, and has room for the largest day. */
export class Kept {
  private readonly prefix: string;

  /** The key is not stored: a short digest of it tells apart those who share a browser. */
  constructor(key: string) {
    const digest = [...key].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 999_983, 0);
    this.prefix = `${digest}/`;
  }

  async read<T>(name: string): Promise<T | undefined> {
    const item = this.prefix + name;
    try {
      return unkept.has(item) ? (unkept.get(item) as T) : await get<T>(item, store);
    } catch {
      return undefined;
    }
  }

  /** Says whether the value will outlive a reload. */
  async write(name: string, value: unknown): Promise<boolean> {
    const item = this.prefix + name;
    try {
      await (value === undefined ? del(item, store) : set(item, value, store));
      unkept.delete(item);
      return true;
    } catch {
      unkept.set(item, value);
      return false;
    }
  }

  async clear(): Promise<void> {
    unkept.clear();
    const items = await keys<string>(store);
    await delMany(
      items.filter((item) => item.startsWith(this.prefix)),
      store,
    );
  }
}
