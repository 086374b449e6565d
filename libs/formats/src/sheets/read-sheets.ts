import { BadInputError, type InputMistake, LIMITS, type PlanRequest, validateRequest } from '#contract';
import { findLookAlikes } from './look-alikes.js';
import type { Cell, Findings, Sheet } from './sheet.js';
import { type SheetRequest, sheetsToRequest } from './sheets-to-request.js';

const LINE = /^([-–—=_]+|```\w*)$/;

/**
 * The valid request that some sheets hold. Warnings go to `findings`.
 * @throws BadInputError with every mistake, each at its cell.
 */
export function readSheets(sheets: Sheet[], source: string, findings: Findings): PlanRequest {
  const read = sheetsToRequest(sheets.map(withoutLines), findings);
  if (!read) throw refusal(findings.mistakes);

  let request: PlanRequest | undefined;
  let invalid: InputMistake[] = [];
  try {
    request = validateRequest(read.request);
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    invalid = error.errors;
  }
  const blamed = new Set(findings.mistakes.map(({ place }) => place));
  const placed = [...invalid, ...findLookAlikes(read.request)]
    .map((mistake) => atItsCell(mistake, read, source))
    .filter(({ place }) => !blamed.has(place));
  if (request && findings.mistakes.length + placed.length === 0) return request;

  // With nothing to haul, the cause is often a sheet that was passed over.
  const passedOver = findings.warnings.filter(({ code }) => code === 'sheet-passed-over');
  const causes = placed.some(({ path }) => path === '/orders') ? passedOver : [];
  throw refusal([...findings.mistakes, ...placed, ...causes.map(({ message }) => ({ path: '', message }))]);
}

/** A row of nothing but dashes, or the fence around a pasted table, is as good as empty. */
function withoutLines(sheet: Sheet): Sheet {
  const isLine = (cell: Cell): boolean => cell === undefined || (typeof cell === 'string' && LINE.test(cell));
  return { ...sheet, rows: sheet.rows.map((cells) => (cells.every(isLine) ? [] : cells)) };
}

/** Validation speaks after a path, of entries. A sheet's user needs the column's name, and rows. */
function atItsCell({ path, message }: InputMistake, { locate }: SheetRequest, source: string): InputMistake {
  const steps = path.split('/');
  const field = steps.findLast((step) => !/^\d+$/.test(step));
  const worded = message
    .replace(/^(must|is|has) /, `${field} $&`)
    .replace(/entry (\d+)(?= has it too$)/, (entry, rank) => locate(`/${steps[1]}/${rank - 1}`) ?? entry);
  return { path, place: locate(path) ?? source, message: worded };
}

function refusal(mistakes: InputMistake[]): BadInputError {
  const more = {
    path: '',
    message: `Checking stopped at the limit of ${LIMITS.mistakes} mistakes. There are more.`,
  };
  return new BadInputError(
    mistakes.length > LIMITS.mistakes ? [...mistakes.slice(0, LIMITS.mistakes), more] : mistakes,
  );
}
