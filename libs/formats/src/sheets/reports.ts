import { fieldsOf, LIMITS, quote, ReportDto } from '#contract';
import { holdLimit, refuse } from './day-file.js';
import { shown } from './cells/values.js';
import { COLUMNS } from './columns.js';
import { sheetsCalled } from './languages/index.js';
import { choicesFor } from './mapping.js';
import { readTimes } from './meaning/times.js';
import { withoutLines } from './read-sheets.js';
import type { ColumnMapping } from './reading.js';
import { ask, type Findings, isFilled, listed, say, type Sheet } from './sheet.js';
import { findHeader, mayHave } from './table/header.js';
import { type List, pick, readList } from './table/list.js';
import { filterByLooks, stateOf } from './table/row-filters.js';
import { NOTHING_KNOWN, openTable } from './table/table.js';

const NAMES = ['shift', 'truck'];
const NEWS = COLUMNS.reports.map(({ field }) => field).filter((field) => !NAMES.includes(field));

function holdsReports(sheet: Sheet): boolean {
  const header = findHeader(sheet, COLUMNS.reports);
  return [NAMES, NEWS].every((fields) => fields.some((field) => mayHave(header, field)));
}

/** The reports on the sheet that is called so, or on the only one that has their columns. A row with no news is none. */
export function readReportSheets(
  given: Sheet[],
  mapping: ColumnMapping,
  source: string,
  findings: Findings,
): List {
  const sheets = given
    .map((sheet) => ({ ...withoutLines(sheet), choices: choicesFor(sheet, mapping) }))
    .filter(({ rows }) => rows.some((cells) => cells.some(isFilled)));
  const named = sheets.filter(
    ({ name, choices }) => choices.list === 'reports' || sheetsCalled(name).includes('reports'),
  );
  const [sheet, other] =
    named.length > 0 ? named : sheets.length === 1 ? sheets : sheets.filter(holdsReports);
  if (!sheet || other)
    refuse(
      source,
      `${other ? 'Several sheets may hold the' : 'No sheet holds'} reports. Call the one that is meant "reports".`,
    );
  if (!holdsReports(sheet))
    refuse(
      sheet.label,
      `Reports need a column "shift" or "truck", and one of ${listed(NEWS.map(quote), 'or')}.`,
    );

  const table = openTable('reports', sheet, NOTHING_KNOWN, findings);
  filterByLooks(table, findings);
  const rows = readList(table, findings);
  readTimes(rows, findings);
  const status = table.fields.get('status');
  rows.entries.forEach((entry, index) => {
    const cell = status && sheet.rows[table.rows[index]][status.at];
    const state = stateOf(cell);
    if (state === 'held' || state === 'cancelled') entry.out ??= true;
    else if (cell !== undefined && state !== 'open')
      say(
        findings,
        'row-assumed',
        rows.placeOf(index, 'status'),
        `${quote(shown(cell))} is not taken to mean that the truck is out. If it is, write yes in a column "out".`,
      );
  });
  return pick(
    rows,
    rows.entries.flatMap((entry, index) => (NEWS.some((field) => field in entry) ? [[entry, index]] : [])),
  );
}

/** Holds each value against its own field. */
export function checkReports({ entries, placeOf }: List, findings: Findings): void {
  holdLimit('reports', entries.length, 'rows', LIMITS.shifts);
  const fields = fieldsOf(ReportDto);
  entries.forEach((entry, index) => {
    const blame = (field: string, message: string): void =>
      ask(findings, placeOf(index, field), message, `/replan/reports/${index}/${field}`);
    if (NAMES.every((name) => (entry[name] ?? undefined) === undefined))
      blame('shift', "A report needs its shift's id, or its truck's plate.");
    for (const [field, value] of Object.entries(entry)) {
      const fault = fields.has(field)
        ? value !== null && fields.get(field)!.kind.fault(value)
        : `is not known. Use ${listed([...fields.keys()], 'or')}`;
      if (fault) blame(field, `${field} ${fault}`);
    }
  });
}
