import { gunzipSync, gzipSync } from 'node:zlib';

/**
 * JSON in gzip: how large values are stored and passed between processes. Only helper processes pack and
 * unpack them; the API and the workers just carry the bytes. `T` is there for the type checker alone.
 */
export type Packed<T> = Buffer & { readonly packed?: T };

export const pack = <T>(value: T): Packed<T> => gzipSync(JSON.stringify(value));

/** For values that are read once and thrown away, where latency counts for more than size. */
export const packQuickly = <T>(value: T): Packed<T> => gzipSync(JSON.stringify(value), { level: 1 });

export const unpack = <T>(packed: Packed<T>): T => JSON.parse(gunzipSync(packed).toString()) as T;
