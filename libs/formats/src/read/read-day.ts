import {
  BadInputError,
  type InputMistake,
  parseJson,
  type PlanRequest,
  validateRequest,
  type Warning,
} from '#contract';
import type { ColumnMapping, Reading } from '../sheets/reading.js';
import { type Findings, noFindings } from '../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, isLitter, mistakesOf, refuse } from '../sheets/day-file.js';
import { decodeText } from './decode-text.js';
import { isJson, openSheets } from './open-sheets.js';
import { checkOptions, type ReadOptions } from './read-options.js';

export interface DayRead {
  request: PlanRequest;
  /** What reading passed over or assumed. */
  warnings: Warning[];
}

/** How a day's files were understood, whether or not they make a day. */
export interface DayInspection {
  reading: Reading;
  errors: InputMistake[];
  warnings: Warning[];
}

/**
 * Reads and validates a day: one JSON file, or a workbook, or CSV files with one list in each.
 * @throws BadInputError with every mistake, each with its place in the user's files, and with the warnings.
 */
export async function readDay(files: DayFile[], options: ReadOptions = {}): Promise<DayRead> {
  const { request, findings } = await readFiles(files, options);
  if (!request) throw new BadInputError(findings.mistakes, findings.warnings);
  return { request, warnings: findings.warnings };
}

/** @throws BadInputError only for a mistake in `options`. */
export async function inspectDay(files: DayFile[], options: ReadOptions = {}): Promise<DayInspection> {
  const { request, findings } = await readFiles(files, options);
  const { summarizeReading } = await import('../sheets/summarize-reading.js');
  return {
    reading: summarizeReading(findings, request),
    errors: findings.mistakes,
    warnings: findings.warnings,
  };
}

async function readFiles(
  given: DayFile[],
  options: ReadOptions,
): Promise<{ request?: PlanRequest; findings: Findings }> {
  const { columns, date } = await checkOptions(options);
  const findings = noFindings();
  const files = given.length === 1 ? given : given.filter(({ name }) => !isLitter(name));
  const source = options.source ?? (files.length === 1 ? files[0].name : 'the files');
  try {
    const request = await requestIn(files, source, columns, date, findings);
    if (request && date !== undefined && findings.dates.size === 0)
      findings.warnings.push({
        code: 'date-assumed',
        message: `No row has a date, so all are planned for ${date}.`,
      });
    return { request, findings };
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    return { findings: { ...findings, mistakes: error.errors } };
  }
}

async function requestIn(
  files: DayFile[],
  source: string,
  columns: ColumnMapping,
  date: string | undefined,
  findings: Findings,
): Promise<PlanRequest | undefined> {
  if (files.length === 0) refuse(source, 'There is no file to read: give JSON, a workbook or CSV files.');
  holdLimit(source, files.length, 'files', FILE_LIMITS.sheets);
  holdLimit(
    source,
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
    'bytes',
    FILE_LIMITS.bytes,
  );

  const json = files.find((file) => isJson(file));
  if (!json) {
    const { readSheets } = await import('../sheets/read-sheets.js');
    return readSheets(
      await openSheets(files, findings.warnings, columns.encoding),
      source,
      columns,
      date,
      findings,
    );
  }
  if (files.length > 1) refuse(json.name, 'A JSON file is a whole day. Give it alone, or give only sheets.');
  const text = await decodeText(json, findings.warnings, columns.encoding);
  let request: PlanRequest | undefined;
  const mistakes = mistakesOf(() => (request = validateRequest(parseJson(text))));
  findings.mistakes = mistakes.map((mistake) => (mistake.path ? mistake : { ...mistake, place: json.name }));
  return request;
}
