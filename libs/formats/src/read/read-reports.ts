import { BadInputError, parseJson, type ReportInput, type Warning } from '#contract';
import { noFindings } from '../sheets/sheet.js';
import type { List } from '../sheets/table/list.js';
import { type DayFile, FILE_LIMITS, holdLimit, mistakesOf, refuse } from '../sheets/day-file.js';
import { decodeText } from './decode-text.js';
import { isJson, openSheets } from './open-sheets.js';
import { loadFile } from './read-day-at.js';
import { checkOptions, type ReadOptions } from './read-options.js';

export interface ReportsRead {
  /** They are held against the plan when the request that they go into is validated. */
  reports: ReportInput[];
  warnings: Warning[];
  /** Where a mistake at a path such as `/replan/reports/2/shift` stands in the file. */
  placeOf: (path: string) => string | undefined;
}

/**
 * Reads news of trucks: JSON with a list of reports, a CSV file, or a workbook's sheet.
 * @throws BadInputError with every mistake, each with its place.
 */
export async function readReports(
  file: DayFile,
  options: Pick<ReadOptions, 'columns'> = {},
): Promise<ReportsRead> {
  holdLimit(file.name, file.bytes.length, 'bytes', FILE_LIMITS.bytes);
  const { columns } = await checkOptions(options);
  const findings = noFindings();
  const { warnings } = findings;
  const { checkReports, readReportSheets } = await import('../sheets/reports.js');
  const list = isJson(file, '[{')
    ? listIn(file, await decodeText(file, warnings, columns.encoding))
    : readReportSheets(await openSheets([file], warnings, columns.encoding), columns, file.name, findings);
  checkReports(list, findings);
  if (findings.mistakes.length > 0) throw new BadInputError(findings.mistakes, warnings);
  const placeOf = (path: string): string | undefined => {
    const [, index, field] = /^\/replan\/reports\/(\d+)(?:\/(\w+))?/.exec(path) ?? [];
    return index && list.entries[Number(index)] ? list.placeOf(Number(index), field) : undefined;
  };
  return { reports: list.entries as ReportInput[], warnings, placeOf };
}

export const readReportsAt = async (
  path: string,
  options?: Pick<ReadOptions, 'columns'>,
): Promise<ReportsRead> => readReports(await loadFile(path), options);

function listIn({ name }: DayFile, text: string): List {
  let raw: unknown;
  const mistakes = mistakesOf(() => (raw = parseJson(text)));
  if (mistakes.length > 0) throw new BadInputError(mistakes.map((mistake) => ({ ...mistake, place: name })));
  const entries = Array.isArray(raw) ? raw : (raw as { reports?: unknown } | null)?.reports;
  if (
    !Array.isArray(entries) ||
    !entries.every((entry) => typeof entry === 'object' && entry !== null && !Array.isArray(entry))
  )
    refuse(name, 'Reports are a list of objects, such as [{"shift": "S1", "delayMin": 30}].');
  return { entries, placeOf: (index) => `${name}, report ${index + 1}` };
}
