import { BadInputError, LIMITS, overLimit } from '#contract';

export interface DayFile {
  name: string;
  bytes: Uint8Array;
}

/** The most that the files of one day may hold. */
export const FILE_LIMITS = {
  bytes: LIMITS.bodyBytes,
  /** Files of a folder, or sheets of a workbook. */
  sheets: 100,
  /** Of a workbook, counted as they are unpacked. */
  unpackedBytes: 128 * 1024 * 1024,
  parts: 2_000,
  /** Up to the last row and column with a value. */
  cells: 12_000_000,
  /** As in Excel. */
  rows: 1_048_576,
} as const;

export function refuse(place: string, message: string): never {
  throw new BadInputError([{ path: '', place, message }]);
}

export function holdLimit(place: string, amount: number, what: string, limit: number): void {
  if (amount > limit) refuse(place, `It ${overLimit(amount, what, limit)}.`);
}

const baseName = (name: string): string =>
  name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);

export const stemOf = (name: string): string => baseName(name).replace(/\.\w+$/, '');

export const isSeparatedText = (name: string): boolean => /\.(csv|tsv|tab|txt)$/i.test(name);

/** What Excel, LibreOffice and macOS leave beside a user's files. */
export const isLitter = (name: string): boolean =>
  /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i.test(baseName(name));
