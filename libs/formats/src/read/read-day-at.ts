import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { BadInputError, type Warning } from '#contract';
import {
  type DayFile,
  FILE_LIMITS,
  holdLimit,
  isLitter,
  isSeparatedText,
  refuse,
  stemOf,
} from '../sheets/day-file.js';
import { type DayInspection, type DayRead, inspectDay, readDay } from './read-day.js';
import type { ReadOptions } from './read-options.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'There is no permission to read it.',
  EBUSY: 'Another program has locked it. Close it there.',
  EISDIR: 'It is a folder, not a file.',
};

/** Reads a day from a file, or from a folder with a CSV or TSV file for each list. */
export async function readDayAt(path: string, options: ReadOptions = {}): Promise<DayRead> {
  const passedOver: Warning[] = [];
  try {
    const { request, warnings } = await readDay(await loadFiles(path, passedOver), {
      source: path,
      ...options,
    });
    return { request, warnings: [...passedOver, ...warnings] };
  } catch (error) {
    throw error instanceof BadInputError
      ? new BadInputError(error.errors, [...passedOver, ...error.warnings])
      : error;
  }
}

/** Tells how the day at a path is understood. Its mistakes are part of the answer. */
export async function inspectDayAt(path: string, options: ReadOptions = {}): Promise<DayInspection> {
  const passedOver: Warning[] = [];
  const found = await inspectDay(await loadFiles(path, passedOver), { source: path, ...options });
  return { ...found, warnings: [...passedOver, ...found.warnings] };
}

/** One file, with what keeps it from being read put in plain words. */
export async function loadFile(path: string): Promise<DayFile> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) refuse(path, CAUSES.EISDIR);
  const [file] = await loadFiles(path, []);
  return file;
}

async function loadFiles(path: string, warnings: Warning[]): Promise<DayFile[]> {
  try {
    const paths = (await stat(path)).isDirectory() ? await sheetsIn(path, warnings) : [path];
    const sizes = await Promise.all(paths.map(async (file) => (await stat(file)).size));
    holdLimit(
      path,
      sizes.reduce((sum, size) => sum + size, 0),
      'bytes',
      FILE_LIMITS.bytes,
    );
    // A pipe has no size, so reading stops one byte past the limit.
    const load = (file: string): Promise<Buffer> =>
      buffer(createReadStream(file, { end: FILE_LIMITS.bytes }));
    return await Promise.all(paths.map(async (file) => ({ name: basename(file), bytes: await load(file) })));
  } catch (error) {
    const { code = '', path: place = path } = error as NodeJS.ErrnoException;
    if (Object.hasOwn(CAUSES, code)) refuse(place, CAUSES[code]);
    throw error;
  }
}

async function sheetsIn(folder: string, warnings: Warning[]): Promise<string[]> {
  const { listNamed } = await import('../sheets/assign-sheets.js');
  const all = (await readdir(folder)).filter((name) => !isLitter(name)).sort();
  const listOf = (name: string): string | undefined => listNamed(stemOf(name));
  // Excel saves "Unicode Text" as .txt, but so are notes.
  const names = all.filter((name) => isSeparatedText(name) && (!/\.txt$/i.test(name) || listOf(name)));
  for (const name of all.filter((other) => listOf(other) && !names.map(listOf).includes(listOf(other))))
    warnings.push({
      code: 'sheet-passed-over',
      message: `${name} is passed over: a folder is read for its .csv and .tsv files.`,
    });
  if (names.length === 0)
    refuse(folder, 'This folder has no .csv or .tsv file. To read a workbook or JSON, name the file itself.');
  holdLimit(folder, names.length, 'files', FILE_LIMITS.sheets);
  return names.map((name) => join(folder, name));
}
