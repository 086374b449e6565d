import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { badUsage, fileTrouble } from './failure.js';

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** Makes sure that a file can be written before any time is spent on it, and gives its format. */
export async function checkOutput<Format extends string>(
  path: string,
  formats: readonly Format[],
): Promise<Format> {
  const refuse = (cause: string): never => {
    throw badUsage(`Cannot write ${path}: ${cause}`);
  };
  const format = formats.find((name) => `.${name}` === extname(path).toLowerCase());
  if (!format) return refuse(`its extension picks the format, and must be one of .${formats.join(', .')}`);
  if (!(await statOf(dirname(path)))?.isDirectory()) refuse(`there is no folder ${dirname(path)}`);
  await access(dirname(path), constants.W_OK).catch((error: unknown) => refuse(fileTrouble(error)));
  if ((await statOf(path))?.isFile() === false) refuse('something other than a file has that name');
  return format;
}

/** Refuses an output that would replace the day, or be read as one of its sheets the next time. */
export async function keepDayIntact(output: string, day: string): Promise<void> {
  const isDay = async (path: string): Promise<boolean> => {
    const [one, other] = await Promise.all([path, day].map((each) => realpath(each).catch(() => undefined)));
    return one !== undefined && one === other;
  };
  if (await isDay(output)) throw badUsage(`Cannot write ${output}: it is the day itself`);
  if (extname(output).toLowerCase() === '.csv' && (await isDay(dirname(output))))
    throw badUsage(`Cannot write ${output}: it would stand among the day's own sheets`);
}

/** Readers see the old file or the whole new one, whatever happens in between. */
export async function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.ringhaul-${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx', (await statOf(target))?.mode);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw new Error(`Cannot write ${path}: ${fileTrouble(error)}`, { cause: error });
  }
}
