import type { Command } from 'commander';
import type { DayRead, ReadOptions } from '#formats';
import { blaming } from './failure.js';

export interface ReadFlags {
  columns?: string;
  date?: string;
}

/** For every command that takes a day. */
export const addReadOptions = (command: Command): Command =>
  command
    .option('--date <day>', 'the day to take from files that hold several, such as 2026-12-21')
    .option('--columns <file>', 'a JSON file that settles columns, units and rows of spreadsheets');

export async function readOptionsOf({ columns, date }: ReadFlags): Promise<ReadOptions> {
  const { loadFile, readMapping } = await import('#formats');
  return { date, columns: columns === undefined ? undefined : await readMapping(await loadFile(columns)) };
}

export async function readDayWith(path: string, flags: ReadFlags): Promise<DayRead> {
  const [{ readDayAt }, options] = await Promise.all([import('#formats'), readOptionsOf(flags)]);
  return blaming(path, () => readDayAt(path, options));
}
