import { createHash, randomBytes } from 'node:crypto';
import {
  type FileHandle,
  mkdir,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Raised whenever a build gives something else than before. */
const LAYOUT = 1;
const INVENTORY = 'inventory.json';
const DRAFT = '.draft-';
/** A build touches its draft every second. One that has not for this long was cut off. */
const DEAD_DRAFT_MS = 10_000;
const UNUSED_MS = 60 * 24 * 3_600_000;
/** The cache's folder may be anywhere, so nothing else in it is ever removed. */
const OWN_NAME = /^[0-9a-f]{32}(\.draft-\w+|\.key)?$/;

export function cacheFolder(): string {
  const { RINGHAUL_CACHE, XDG_CACHE_HOME } = process.env;
  const usual =
    XDG_CACHE_HOME || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return resolve(RINGHAUL_CACHE || join(usual, 'ringhaul'), 'maps');
}

export interface Order {
  handle: FileHandle;
  /** Of what builds it. */
  version: string;
  signal: AbortSignal;
  build(folder: string): Promise<void>;
  onWait(): void;
}

/** The folder that is built from a file's content. It appears whole or not at all. */
export async function cachedFolder(order: Order): Promise<string> {
  const cache = cacheFolder();
  await mkdir(cache, { recursive: true });
  const key = await keyOf(cache, order);
  const folder = join(cache, key);
  for (let hasWaited = false; !(await isWhole(folder)); hasWaited = true) {
    if (!(await sweep(cache)).some((name) => name.startsWith(key + DRAFT))) return buildInto(folder, order);
    if (!hasWaited) order.onWait();
    await sleep(200, undefined, { signal: order.signal });
  }
  await touch(folder);
  return folder;
}

async function buildInto(folder: string, { build }: Order): Promise<string> {
  const draft = folder + DRAFT + randomBytes(6).toString('hex');
  await mkdir(draft);
  const heartbeat = setInterval(() => touch(draft), 1000);
  try {
    await build(draft);
    await writeFile(join(draft, INVENTORY), await inventoryOf(draft));
    // Two that began in the same moment have both built it.
    if (await isWhole(folder)) return folder;
    await rm(folder, { recursive: true, force: true });
    await rename(draft, folder).catch(async (error) => {
      if (!(await isWhole(folder))) throw error;
    });
    return folder;
  } finally {
    clearInterval(heartbeat);
    await rm(draft, { recursive: true, force: true });
  }
}

/** A hash of the content. It is noted under the file's size and times, so that a large file is read only once. */
async function keyOf(cache: string, { handle, version, signal }: Order): Promise<string> {
  const hash = (): ReturnType<typeof createHash> => createHash('sha256').update(`${LAYOUT} ${version} `);
  const { dev, ino, size, mtimeNs, ctimeNs } = await handle.stat({ bigint: true });
  const stamp = hash().update(`${dev} ${ino} ${size} ${mtimeNs} ${ctimeNs}`).digest('hex').slice(0, 32);
  const note = join(cache, `${stamp}.key`);
  const noted = await readFile(note, 'utf8').catch(() => '');
  if (/^[0-9a-f]{32}$/.test(noted)) return noted;
  const content = hash();
  for await (const chunk of handle.createReadStream({ start: 0, autoClose: false })) {
    signal.throwIfAborted();
    content.update(chunk);
  }
  const key = content.digest('hex').slice(0, 32);
  // A cache that is filled already may be read-only.
  await writeFile(note, key).catch(() => {});
  return key;
}

/** Every file with its size. A tile that a disk cleaner took would otherwise read as land with no roads. */
async function inventoryOf(folder: string): Promise<string> {
  const names = (await readdir(folder, { recursive: true })).filter(
    (name) => /\.(gph|json)$/.test(name) && name !== INVENTORY,
  );
  const sized = names.sort().map(async (name) => [name, (await stat(join(folder, name))).size]);
  return JSON.stringify(await Promise.all(sized));
}

const isWhole = (folder: string): Promise<boolean> =>
  Promise.all([readFile(join(folder, INVENTORY), 'utf8'), inventoryOf(folder)]).then(
    ([noted, found]) => noted === found,
    () => false,
  );

const touch = (path: string): Promise<void> => utimes(path, new Date(), new Date()).catch(() => {});

/** Removes drafts that were cut off and maps that are long out of use, and gives the names that are left. */
async function sweep(cache: string): Promise<string[]> {
  const left: string[] = [];
  for (const name of (await readdir(cache)).filter((each) => OWN_NAME.test(each))) {
    const path = join(cache, name);
    const age = Math.abs(Date.now() - ((await stat(path).catch(() => undefined))?.mtimeMs ?? Date.now()));
    if (age < (name.includes(DRAFT) ? DEAD_DRAFT_MS : UNUSED_MS)) left.push(name);
    else await rm(path, { recursive: true, force: true }).catch(() => {});
  }
  return left;
}
