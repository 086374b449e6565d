import { BadInputError, parseJson, type PlanRequest, validateRequest, type Warning } from '#contract';
import type { Findings, Sheet } from '../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, isLitter, isSeparatedText, refuse } from './day-file.js';
import { decodeText, decodeTexts } from './decode-text.js';

export interface DayRead {
  request: PlanRequest;
  /** What reading passed over or assumed. */
  warnings: Warning[];
}

const startsWith = ({ bytes }: DayFile, signature: number[]): boolean =>
  signature.every((byte, at) => bytes[at] === byte);

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** Both `.xls` files and workbooks with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/**
 * Reads and validates a day: one JSON file, or a workbook, or CSV files with one list in each.
 * @throws BadInputError with every mistake, each with its place in the user's files.
 */
export async function readDay(given: DayFile[], source?: string): Promise<DayRead> {
  const files = given.length === 1 ? given : given.filter(({ name }) => !isLitter(name));
  const place = source ?? (files.length === 1 ? files[0].name : 'the files');
  if (files.length === 0) refuse(place, 'There is no file to read: give JSON, a workbook or CSV files.');
  holdLimit(place, files.length, 'files', FILE_LIMITS.sheets);
  holdLimit(
    place,
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
    'bytes',
    FILE_LIMITS.bytes,
  );

  const findings: Findings = { mistakes: [], warnings: [] };
  const json = files.find(isJson);
  if (json && files.length > 1)
    refuse(json.name, 'A JSON file is a whole day. Give it alone, or give only sheets.');
  if (json) return { request: await readJson(json, findings.warnings), warnings: findings.warnings };

  const { readSheets } = await import('../sheets/read-sheets.js');
  const sheets = await openSheets(files, findings.warnings);
  return { request: readSheets(sheets, place, findings), warnings: findings.warnings };
}

/** A name can be missing or wrong, as on a pipe, so the first sign has a say too. */
function isJson(file: DayFile): boolean {
  if (startsWith(file, ZIP)) return false;
  if (/\.json$/i.test(file.name)) return true;
  const firstSign = file.bytes.subarray(0, 4096).find((byte) => byte > 0x20 && byte < 0x80);
  return firstSign === '{'.charCodeAt(0) && !/\.[ct]sv$/i.test(file.name);
}

async function readJson(file: DayFile, warnings: Warning[]): Promise<PlanRequest> {
  const text = await decodeText(file, warnings);
  try {
    return validateRequest(parseJson(text));
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    const placed = error.errors.map((mistake) => (mistake.path ? mistake : { ...mistake, place: file.name }));
    throw new BadInputError(placed);
  }
}

async function openSheets(files: DayFile[], warnings: Warning[]): Promise<Sheet[]> {
  const workbooks = files.filter((file) => startsWith(file, ZIP));
  const texts = files.filter((file) => !workbooks.includes(file));
  if (workbooks.length > 1)
    refuse(workbooks[1].name, `A day is one workbook, and ${workbooks[0].name} is another.`);
  for (const file of texts) {
    if (startsWith(file, COMPOUND_FILE))
      refuse(file.name, 'It is an old .xls workbook, or has a password. Save it as .xlsx, with no password.');
    if (file.bytes.length === 0 && files.length === 1) refuse(file.name, 'It is empty.');
    if (/\.\w+$/.test(file.name) && !isSeparatedText(file.name))
      refuse(file.name, 'It is not JSON, an .xlsx workbook, or a .csv or .tsv file.');
  }

  const sheets: Sheet[] = [];
  if (workbooks.length > 0) {
    const { workbookSheets } = await import('./workbook-sheets.js');
    sheets.push(...(await workbookSheets(workbooks[0])));
  }
  if (texts.length > 0) {
    const { csvSheet } = await import('./csv-sheet.js');
    const decoded = await decodeTexts(texts, warnings);
    sheets.push(...texts.map(({ name }, index) => csvSheet(name, decoded[index])));
  }
  return sheets;
}
