import { BadInputError, type InputMistake, LIMITS, overLimit, quote } from '#contract';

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

/** What a check that throws has to say. */
export function mistakesOf(check: () => unknown): InputMistake[] {
  try {
    check();
    return [];
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    return error.errors;
  }
}

export function holdLimit(place: string, amount: number, what: string, limit: number): void {
  if (amount > limit) refuse(place, `It ${overLimit(amount, what, limit)}.`);
}

const baseName = (name: string): string =>
  name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);

export const stemOf = (name: string): string => baseName(name).replace(/\.\w+$/, '');

export const labelOf = ({ name }: DayFile, sheet: string): string => `${name}, sheet ${quote(sheet)}`;

const startsWith = ({ bytes }: DayFile, signature: number[]): boolean =>
  signature.every((byte, at) => bytes[at] === byte);

export const isZip = (file: DayFile): boolean => startsWith(file, [0x50, 0x4b, 0x03, 0x04]);

/** Both `.xls` files and workbooks with a password. */
export const isCompoundFile = (file: DayFile): boolean => startsWith(file, [0xd0, 0xcf, 0x11, 0xe0]);

export const isSeparatedText = (name: string): boolean => /\.(csv|tsv|tab|txt)$/i.test(name);

/** What Excel, LibreOffice and macOS leave beside a user's files. */
export const isLitter = (name: string): boolean =>
  /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i.test(baseName(name));
