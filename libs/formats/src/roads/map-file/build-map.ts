import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type FileHandle, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Landscape } from '../valhalla-engine.js';
import { readLandscape } from './landscape.js';
import { badMap } from './map-file-error.js';
import { PARTS } from './messages.js';
import { type Blob, blobsOf, boundsIn, contentOf } from './pbf-file.js';
import { builderConfig } from './valhalla-config.js';

/** The line of the builder's log that opens each step. */
const STEPS: [opening: string, words: string][] = [
  ['Parsing ways', 'reading the roads'],
  ['Parsing nodes', 'reading their shapes'],
  ['Creating graph edges', 'joining them up'],
  ['Enhancing local graph', 'working out speeds and turns'],
  ['HierarchyBuilder', 'ranking the roads'],
  ['Validating, finishing', 'checking the result'],
];
/** The landscape is held in memory whole. A larger map gets a base map of its roads alone. */
const MOST_LANDSCAPE_BYTES = 200e6;

export interface Build {
  file: string;
  handle: FileHandle;
  builder: string;
  signal: AbortSignal;
  onStep: (step: string) => void;
}

/** Fills a folder with all that routing and drawing need. */
export async function buildMap(folder: string, build: Build): Promise<void> {
  const { file, handle, signal } = build;
  const step = (index: number, words: string): void =>
    build.onStep(`preparing the map for its first use, step ${index + 1} of ${STEPS.length + 1}: ${words}`);
  const blobs = await blobsOf(handle, file);
  const read = (blob: Blob): Promise<Uint8Array | undefined> =>
    contentOf(handle, blob).catch(() => {
      throw badMap(file, `is damaged at byte ${blob.start}. Download it again`);
    });
  const header = await read(blobs[0]);
  await writeFile(join(folder, PARTS.facts), JSON.stringify({ bounds: header && boundsIn(header) }));
  await buildTiles(folder, build, step);

  step(STEPS.length, 'drawing the land');
  async function* backwards(): AsyncIterable<Uint8Array> {
    for (const blob of blobs.filter(({ type }) => type === 'OSMData').reverse()) {
      signal.throwIfAborted();
      const content = await read(blob);
      if (content) yield content;
    }
  }
  const isSmall = (await handle.stat()).size <= MOST_LANDSCAPE_BYTES;
  const landscape: Landscape = isSmall ? await readLandscape(backwards()) : { features: [], places: [] };
  await writeFile(join(folder, PARTS.landscape), JSON.stringify(landscape));
}

async function buildTiles(
  folder: string,
  { file, builder, signal }: Build,
  step: (index: number, words: string) => void,
): Promise<void> {
  // The builder takes the format from a file's name, and splits a name at its commas.
  const link = 'map.osm.pbf';
  await symlink(resolve(file), join(folder, link));
  const child = spawn(builder, ['--inline-config', JSON.stringify(builderConfig(PARTS.tiles)), link], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = (): boolean => child.kill('SIGKILL');
  signal.addEventListener('abort', kill);
  if (signal.aborted) kill();
  let [trouble, hasRoads, lastStep] = ['', true, -1];
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on('line', (line) => {
      const index = STEPS.findIndex(([opening]) => line.includes(opening));
      if (index > lastStep) step((lastStep = index), STEPS[index][1]);
      if (/Finished with 0 (routable ways|graph edges)/.test(line)) hasRoads = false;
      trouble = /(?:what\(\):|\[ERROR\]|uncaught exception.*?: )\s*(.*)/.exec(line)?.[1] ?? trouble;
    });
  const [status, killedBy] = await once(child, 'close');
  signal.throwIfAborted();
  await rm(join(folder, link));

  const noRoads = badMap(file, 'has no roads. It may be cut short');
  if (!hasRoads) throw noRoads;
  if (/unsorted/i.test(trouble))
    throw badMap(file, 'is not in order. Sort it with: osmium sort map.osm.pbf -o sorted.osm.pbf');
  if (/PBF|zlib|uncompress|protozero|exception$/i.test(trouble))
    throw badMap(file, `is damaged (${trouble}). Download it again`);
  if (status !== 0) {
    const cause = trouble || `it ended with ${killedBy ?? `status ${status}`}`;
    throw new Error(
      `Valhalla could not prepare the map ${file}: ${cause}. It may have run out of memory or disk.`,
    );
  }
  const names = await readdir(join(folder, PARTS.tiles), { recursive: true });
  if (!names.some((name) => name.endsWith('.gph'))) throw noRoads;
}
