import { type CellValue, readXlsx, type Sheet as Worksheet, type Workbook } from 'hucre/xlsx';
import { BadInputError, quote } from '#contract';
import { type Cell, columnLetters, type Sheet, tidy, Unreadable } from '../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, refuse } from './day-file.js';
import { surveyWorkbook } from './survey-workbook.js';

const MS_PER_DAY = 86_400_000;
const EPOCHS = { 1900: Date.UTC(1899, 11, 31), 1904: Date.UTC(1904, 0, 1) };
const PADDED = /^(00+)(?:\.(0+))?$/;

const NOT_SAVED = new Unreadable(
  'This formula has no saved value. Open the workbook in Excel or LibreOffice and save it, or type the value.',
);
const MERGED_NUMBER = new Unreadable(
  'This cell is merged with the one above, so it is not clear whether the number is for each row or for all. Give each row its own.',
);

export async function workbookSheets(file: DayFile): Promise<Sheet[]> {
  const workbook = await parse(file);
  const epoch = EPOCHS[workbook.dateSystem ?? '1900'];
  return workbook.sheets.map((worksheet) => {
    const rows = worksheet.rows.map((values) => values.map((value) => cellOf(value, epoch)));
    applyDetails(worksheet, rows);
    fillMerges(worksheet, rows);
    return { name: worksheet.name, label: `${file.name}, sheet ${quote(worksheet.name)}`, rows };
  });
}

async function parse(file: DayFile): Promise<Workbook> {
  try {
    const { rows, columns, addressed, padsNumbers } = await surveyWorkbook(file);
    return await readXlsx(file.bytes, {
      // Styles cost an object for each cell, so they are read only where they change what a cell shows.
      readStyles: padsNumbers,
      range: addressed && rows > 0 ? `A1:${columnLetters(columns - 1)}${rows}` : undefined,
      sheets: (_sheet, index) => {
        holdLimit(file.name, index + 1, 'sheets or more', FILE_LIMITS.sheets);
        return true;
      },
    });
  } catch (error) {
    if (error instanceof BadInputError) throw error;
    refuse(
      file.name,
      `It is damaged, or not an .xlsx workbook. Save it again as .xlsx. (${(error as Error).message})`,
    );
  }
}

function cellOf(value: CellValue, epoch: number): Cell {
  if (value === null) return undefined;
  if (typeof value === 'number') return value;
  if (typeof value === 'object') return { days: (value.getTime() - epoch) / MS_PER_DAY };
  return typeof value === 'string' ? tidy(value) : String(value).toUpperCase();
}

function applyDetails({ cells: details }: Worksheet, rows: Cell[][]): void {
  for (const [address, { value, formula, style }] of details ?? []) {
    const [row, column] = address.split(',').map(Number);
    if (!rows[row]) continue;
    if (formula !== undefined && value === null) rows[row][column] = NOT_SAVED;
    else if (typeof value === 'number') rows[row][column] = asShown(value, style?.numFmt);
  }
}

/** An id that shows as `007`, or a time as `07.30`, is what the user sees and means. */
function asShown(value: number, format = ''): Cell {
  const [, whole, decimals = ''] = PADDED.exec(format) ?? [];
  if (whole === undefined || value < 0) return value;
  const text = value.toFixed(decimals.length).padStart(format.length, '0');
  return Number(text) === value ? text : value;
}

/** A name that is merged down several rows belongs to each of them. */
function fillMerges({ merges = [] }: Worksheet, rows: Cell[][]): void {
  for (const { startRow, endRow, startCol } of merges) {
    const top = rows[startRow]?.[startCol];
    for (
      let row = startRow + 1;
      row <= endRow && row < rows.length && rows[row][startCol] === undefined;
      row++
    )
      rows[row][startCol] = typeof top === 'number' ? MERGED_NUMBER : top;
  }
}
