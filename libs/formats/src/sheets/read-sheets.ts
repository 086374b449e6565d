import { type InputMistake, LIMITS, type PlanRequest, quote, validateRequest } from '#contract';
import { mistakesOf } from './day-file.js';
import type { DateKey } from './cells/dates.js';
import { choicesFor, namesColumn, namesSheet } from './mapping.js';
import { findLookAlikes } from './meaning/look-alikes.js';
import type { ColumnMapping } from './reading.js';
import { type Cell, type Findings, listed, say, type Sheet } from './sheet.js';
import { sheetsToRequest } from './sheets-to-request.js';
import { describeSheet } from './table/describe.js';

const LINE = /^([-–—=_]+|```\w*)$/;

/** The request that some sheets hold, if it is valid. Every mistake goes to `findings`, each at its cell. */
export function readSheets(
  given: Sheet[],
  source: string,
  mapping: ColumnMapping,
  date: DateKey | undefined,
  findings: Findings,
): PlanRequest | undefined {
  const sheets = given.map((sheet) => ({ ...withoutLines(sheet), choices: choicesFor(sheet, mapping) }));
  const read = sheetsToRequest(sheets, date, findings);
  const readings = sheets.map((sheet) => findings.readings.get(sheet.label) ?? describeSheet(sheet, null));
  findings.readings = new Map(readings.map((reading) => [reading.label, reading]));
  warnOfUnmatched(mapping, sheets, findings);

  let request: PlanRequest | undefined;
  if (read) {
    const invalid = mistakesOf(() => (request = validateRequest(read.request)));
    const blamed = new Set(findings.mistakes.map(({ place }) => place));
    const placed = [...invalid, ...findLookAlikes(read.request)]
      .map((mistake) => atItsCell(mistake, read.locate, source))
      .filter(({ place }) => !blamed.has(place));
    // With nothing to haul, the cause is often a sheet that was passed over.
    const passedOver = findings.warnings.filter(({ code }) => code === 'sheet-passed-over');
    const causes = placed.some(({ path }) => path === '/orders') ? passedOver : [];
    findings.mistakes = [
      ...findings.mistakes,
      ...placed,
      ...causes.map(({ message }) => ({ path: '', message })),
    ];
  }
  if (findings.mistakes.length > LIMITS.mistakes) {
    const message = `Checking stopped at the limit of ${LIMITS.mistakes} mistakes. There are more.`;
    findings.mistakes = [...findings.mistakes.slice(0, LIMITS.mistakes), { path: '', message }];
  }
  return findings.mistakes.length === 0 ? request : undefined;
}

/** A row of nothing but dashes, or the fence around a pasted table, is as good as empty. */
export function withoutLines(sheet: Sheet): Sheet {
  const isLine = (cell: Cell): boolean => cell === undefined || (typeof cell === 'string' && LINE.test(cell));
  return { ...sheet, rows: sheet.rows.map((cells) => (cells.every(isLine) ? [] : cells)) };
}

/** Validation speaks after a path, of entries. A sheet's user needs the column's name, and rows. */
export function atItsCell(
  { path, message }: InputMistake,
  locate: (path: string) => string | undefined,
  source: string,
): InputMistake {
  const steps = path.split('/');
  const field = steps.findLast((step) => !/^\d+$/.test(step));
  const worded = message
    .replace(/^(must|is|has) /, `${field} $&`)
    .replace(/entry (\d+)(?= has it too$)/, (entry, rank) => locate(`/${steps[1]}/${rank - 1}`) ?? entry);
  return { path, place: locate(path) ?? source, message: worded };
}

/** A header that an export has changed would lose its unit or its filter in silence. */
function warnOfUnmatched(
  { sheets: byName = {}, ...ofAll }: ColumnMapping,
  sheets: Sheet[],
  findings: Findings,
): void {
  for (const [pattern, choices] of [['*', ofAll] as const, ...Object.entries(byName)]) {
    const meant = sheets.filter((sheet) => namesSheet(pattern, sheet));
    const stands = (key: string): boolean =>
      meant.some(({ label, rows }) =>
        [findings.readings.get(label)!.columns.map(({ header }) => header), ...rows.slice(0, 60)].some(
          (cells) => cells.some((cell, at) => namesColumn(key, cell, at)),
        ),
      );
    const lost = Object.keys({ ...choices.columns, ...choices.only, ...choices.except }).filter(
      (key) => !stands(key),
    );
    if (meant.length === 0)
      say(findings, 'mapping-unused', '--columns', `No sheet or file is called ${quote(pattern)}.`);
    else if (lost.length > 0)
      say(findings, 'mapping-unused', '--columns', `No column is called ${listed(lost.map(quote), 'or')}.`);
  }
}
