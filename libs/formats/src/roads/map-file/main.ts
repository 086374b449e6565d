// The process that prepares a map file and routes on it. Valhalla is native code: here it can crash, be stopped
// in the middle of a matrix and give its memory back, at no cost to the process that asked.
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Outcome } from '../valhalla-engine.js';
import { cachedFolder, cacheFolder } from './map-cache.js';
import { badMap, MapFileError } from './map-file-error.js';
import { type News, PARTS, type Question } from './messages.js';
import { routerConfig } from './valhalla-config.js';
import { type Actor, loadValhalla } from './valhalla-package.js';

const [, , file] = process.argv;
const left = new AbortController();

// With a callback, a parent that has gone is no error.
const tell = (news: News): void => void process.send!(news, () => {});
const onStep = (step: string): void => tell({ kind: 'step', step });

function unreadable({ code, message }: NodeJS.ErrnoException): never {
  throw badMap(file, code === 'ENOENT' ? 'does not exist' : `cannot be read: ${message}`);
}

async function prepare(): Promise<void> {
  if (!(await stat(file).catch(unreadable)).isFile()) throw badMap(file, 'is not a file');
  const { Actor, version, builder } = loadValhalla();
  const handle = await open(file).catch(unreadable);
  const { signal } = left;
  const folder = await cachedFolder({
    handle,
    version,
    signal,
    build: async (draft) =>
      (await import('./build-map.js')).buildMap(draft, { file, handle, builder, signal, onStep }),
    onWait: () => onStep('waiting for another run to prepare the map'),
  }).catch((error: NodeJS.ErrnoException) => {
    if (!error.syscall || error.syscall.startsWith('spawn')) throw error;
    throw new Error(
      `The cache of maps, ${cacheFolder()}, cannot be written: ${error.code}. RINGHAUL_CACHE moves it.`,
    );
  });
  await handle.close();
  const actor = new Actor(routerConfig(join(folder, PARTS.tiles)));
  process.on('message', async (question: Question) =>
    tell({ kind: 'outcome', id: question.id, outcome: await answer(actor, question) }),
  );
  tell({ kind: 'ready', folder });
}

const answer = (actor: Actor, { action, query }: Question): Promise<Outcome> =>
  actor[action === 'sources_to_targets' ? 'matrix' : action](query).then(
    (answer) => ({ answer }),
    ({ code = 0, message }) => ({ code, message }),
  );

const prepared = prepare().catch((error: Error) =>
  tell({ kind: 'failed', message: error.message, isMapAtFault: error instanceof MapFileError }),
);

async function leave(): Promise<void> {
  left.abort();
  await prepared;
  // An orderly exit would wait for the matrices that are under way.
  process.kill(process.pid, 'SIGKILL');
}

// Ctrl-C reaches every process of the terminal, and the parent decides what it means.
process
  .on('SIGINT', () => {})
  .on('SIGTERM', leave)
  .on('disconnect', leave);
if (!process.connected) await leave();
