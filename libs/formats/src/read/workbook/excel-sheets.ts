import { type CellValue, readXls, readXlsx, type Sheet as Worksheet } from 'hucre/xlsx';
import { MINUTES_PER_DAY } from '../../sheets/cells/clocks.js';
import { EPOCH, MS_PER_DAY } from '../../sheets/cells/dates.js';
import { type Cell, columnLetters, type Sheet, tidy, Unreadable } from '../../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, labelOf } from '../../sheets/day-file.js';
import { applyLook, fillMerges, withoutStruck } from './cell-looks.js';
import { holdCells, type Survey } from './survey.js';

/** Where the days of a workbook from an old Mac start. */
const DAYS_TO_1904 = (Date.UTC(1904, 0, 1) - EPOCH) / MS_PER_DAY;
/** Excel counts a 29 February 1900 that never was. */
const FALSE_LEAP_DAY = 60;

const NOT_SAVED = new Unreadable(
  'This formula has no saved value. Open the workbook in Excel or LibreOffice and save it, or type the value.',
);

export async function xlsxSheets(file: DayFile, survey: Survey): Promise<Sheet[]> {
  const { rows, columns, addressed, stylesMatter, otherTabs } = survey;
  const { sheets } = await readXlsx(respelled(file.bytes, survey), {
    // Styles cost an object for each cell, so they are read only where they change what a cell means.
    readStyles: stylesMatter,
    range: addressed && rows > 0 ? `A1:${columnLetters(columns - 1)}${rows}` : undefined,
    sheets: (_sheet, index) => {
      holdLimit(file.name, index + 1, 'sheets or more', FILE_LIMITS.sheets);
      return !otherTabs.has(index);
    },
  });
  return sheets.map((worksheet) => sheetOf(file, worksheet));
}

export async function xlsSheets(file: DayFile): Promise<Sheet[]> {
  const { sheets } = await readXls(file.bytes);
  holdLimit(file.name, sheets.length, 'sheets', FILE_LIMITS.sheets);
  holdCells(
    file.name,
    sheets.flatMap(({ rows }) => rows).reduce((sum, { length }) => sum + length, 0),
  );
  return sheets.map((worksheet) => sheetOf(file, worksheet));
}

/** The library looks parts up by their exact name, in the zip's directory at its end. */
function respelled(bytes: Uint8Array, { misspelled }: Survey): Uint8Array {
  if (misspelled.length === 0) return bytes;
  const copy = Buffer.from(bytes);
  for (const [stored, called] of misspelled)
    if (copy.includes(stored)) copy.write(called, copy.lastIndexOf(stored));
  return copy;
}

function sheetOf(
  file: DayFile,
  { name, rows, cells, rowDefs, merges = [], hidden, veryHidden }: Worksheet,
): Sheet {
  const sheet: Sheet = {
    name,
    label: labelOf(file, name),
    rows: Array.from(rows, (values = []) => Array.from(values, cellOf)),
    isHidden: hidden || veryHidden,
    hiddenRows: new Set([...(rowDefs ?? [])].flatMap(([row, definition]) => (definition.hidden ? row : []))),
  };
  for (const [address, { value, formula, style, richText }] of cells ?? []) {
    const [row, column] = address.split(',').map(Number);
    if (!sheet.rows[row]) continue;
    let isStruck = style?.font?.strikethrough;
    if (formula !== undefined && value === null) sheet.rows[row][column] = NOT_SAVED;
    else if (richText) {
      const runs = richText.map(({ text, font }) => ({
        text,
        isStruck: font ? font.strikethrough : isStruck,
      }));
      if (runs.some((run) => run.isStruck))
        ({ text: sheet.rows[row][column], isStruck } = withoutStruck(runs));
    }
    applyLook(sheet, row, column, { format: style?.numFmt, isStruck });
  }
  fillMerges(sheet, merges);
  return sheet;
}

function cellOf(value: CellValue | undefined): Cell {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'number') return value;
  if (typeof value !== 'object') return typeof value === 'string' ? tidy(value) : String(value).toUpperCase();
  // A time, or a small number that was typed into a time cell, comes as a date near the workbook's first.
  const days = (value.getTime() - EPOCH) / MS_PER_DAY;
  if (days >= DAYS_TO_1904 && days < DAYS_TO_1904 + MINUTES_PER_DAY) return { days: days - DAYS_TO_1904 };
  return { days: days >= FALSE_LEAP_DAY && days < MINUTES_PER_DAY ? days + 1 : days };
}
