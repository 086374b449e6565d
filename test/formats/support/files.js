import { readXlsx, writeXlsx } from 'hucre/xlsx';
import { BadInputError } from '#contract';
import { readDay } from '#formats';

/** Files from their names and contents, which are text or bytes. */
export const filesOf = (contents) =>
  Object.entries(contents).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));

export const read = (contents) => readDay(filesOf(contents));

export const requestOf = async (contents) => (await read(contents)).request;

/** The refusal of some files, as `place: message` lines. */
export async function mistakesOf(contents) {
  try {
    await read(contents);
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    return error.errors.map(({ place, path, message }) => `${place ?? path}: ${message}`);
  }
  throw new Error('The files were accepted');
}

export const lines = (...rows) => `${rows.join('\n')}\n`;

/** A workbook from each sheet's rows, or from its whole description. */
export const workbookOf = (sheets, options) =>
  writeXlsx({
    sheets: Object.entries(sheets).map(([name, sheet]) => ({
      name,
      ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
    })),
    ...options,
  });

export async function sheetsOf(bytes) {
  const { sheets } = await readXlsx(bytes, { readStyles: true });
  return Object.fromEntries(sheets.map((sheet) => [sheet.name, sheet]));
}
