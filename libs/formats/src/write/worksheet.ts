import { type Cell, type CellStyle, rangeRef, type WriteSheet, writeXlsx } from 'hucre/xlsx';
import type { Format, Table, Value } from './table.js';

export const MINUTES_PER_DAY = 1440;
const NOTE_WIDTH = 70;
const WIDEST = 60;
const LONGEST_HEADING_LINE = 11;
export const LINE_HEIGHT = 14;

export const INK = { rgb: '1F3A5F' };
export const MUTED = { rgb: '595959' };
export const FONT = { name: 'Arial', size: 10 };
export const fill = (rgb: string): CellStyle['fill'] => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: { rgb },
});

export const RULE = { style: 'thin', color: { rgb: 'BFC5CC' } } as const;

const LEFT = { horizontal: 'left', vertical: 'center', indent: 1 } as const;
const RIGHT = { horizontal: 'right', vertical: 'center' } as const;

export const FORMAT_STYLES: Record<Format, CellStyle> = {
  text: { numFmt: '@', alignment: LEFT },
  note: { alignment: { ...LEFT, wrapText: true } },
  whole: { numFmt: '#,##0', alignment: RIGHT },
  decimal: { numFmt: '#,##0.0', alignment: RIGHT },
  money: { numFmt: '#,##0.00', alignment: RIGHT },
  hidden: { numFmt: '@', alignment: LEFT },
  number: { alignment: RIGHT },
  percent: { numFmt: '0%', alignment: RIGHT },
  // In brackets the hours run on past midnight.
  time: { numFmt: '[hh]:mm', alignment: RIGHT },
};

export const headerStyle = (format: Format): CellStyle => ({
  font: { ...FONT, bold: true, color: { rgb: 'FFFFFF' } },
  fill: fill(INK.rgb),
  alignment: { ...FORMAT_STYLES[format].alignment, vertical: 'top', wrapText: true },
});

/** Excel cuts seconds off where every other output rounds them, so a time is stored to the minute. */
export const stored = (value: Value, format: Format): string | number | null =>
  format === 'time' && typeof value === 'number' ? Math.round(value) / MINUTES_PER_DAY : (value ?? null);

export const linesOf = (text: string, width: number): number => Math.ceil((text.length * 1.1) / width);

/** Excel's limit for a cell. A longer one makes it repair the file. */
const LONGEST_TEXT = 32_767;

/** As ECMA-376 has it for `ST_Xstring`: `_x0041_` stands for the letter A. The library escapes control characters. */
function cellText(value: string): string {
  const text =
    value.length > LONGEST_TEXT
      ? `${value.slice(0, LONGEST_TEXT - 1).replace(/[\ud800-\udbff]$/, '')}…`
      : value;
  return text.replace(
    /_(?=x[\da-f]{4}_)|[\ufffe\uffff]/gi,
    (char) => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** A sheet of rows, with each cell's own style where it has one. */
export class Worksheet {
  readonly rows: (string | number | null)[][] = [];
  readonly cells = new Map<string, Partial<Cell>>();
  readonly rowDefs = new Map<number, { height: number }>();

  /** Gives the row's index. */
  add(values: (string | number | null)[], styles?: (CellStyle | undefined)[], height?: number): number {
    const row = this.rows.length;
    styles?.forEach((style, column) => style && this.cells.set(`${row},${column}`, { style }));
    values.forEach((value, column) => {
      if (typeof value !== 'string') return;
      values[column] = cellText(value);
      // The library takes the text `#N/A` for an error.
      if (value.startsWith('#'))
        this.cells.set(`${row},${column}`, {
          style: styles?.[column],
          richText: [{ text: String(values[column]) }],
        });
    });
    this.rows.push(values);
    if (height) this.rowDefs.set(row, { height });
    return row;
  }

  /** One page wide on A4. */
  finish(name: string, settings: Omit<WriteSheet, 'name'>): WriteSheet {
    const { rows, cells, rowDefs } = this;
    const margins = { left: 0.5, right: 0.5, top: 0.6, bottom: 0.7, header: 0.3, footer: 0.3 };
    return {
      name,
      rows,
      cells,
      rowDefs,
      headerFooter: { oddFooter: '&L&A&R&P / &N' },
      ...settings,
      pageSetup: {
        paperSize: 'a4',
        fitToPage: true,
        fitToWidth: 1,
        fitToHeight: 0,
        margins,
        ...settings.pageSetup,
      },
    };
  }
}

export function widthOf({ columns, rows }: Table, at: number): number {
  const { title, format } = columns[at];
  if (format === 'note') return NOTE_WIDTH;
  const shown = (value: Value = ''): number =>
    typeof value === 'string' || format === 'number' ? String(value).length : value.toFixed(2).length;
  const heading = Math.min(title.length, LONGEST_HEADING_LINE);
  const widest = rows.reduce((most, row) => Math.max(most, shown(row[at])), heading);
  return Math.min(WIDEST, Math.ceil(widest * 1.05) + 2);
}

/** A table under a frozen header that filters, and that repeats on each printed page. */
export function tableSheet(name: string, table: Table): WriteSheet {
  const { columns, rows } = table;
  const sheet = new Worksheet();
  const widths = columns.map((_column, at) => widthOf(table, at));
  sheet.add(
    columns.map(({ title }) => title),
    columns.map(({ format }) => headerStyle(format)),
    // The filters' buttons sit under the titles.
    3 * LINE_HEIGHT,
  );
  const note = columns.findIndex(({ format }) => format === 'note');
  for (const row of rows) {
    const height = note < 0 ? undefined : LINE_HEIGHT * linesOf(String(row[note]), NOTE_WIDTH) + 4;
    sheet.add(
      row.map((value, at) => stored(value, columns[at].format)),
      undefined,
      height,
    );
  }
  return sheet.finish(name, {
    columns: columns.map(({ format }, at) => ({
      width: widths[at],
      hidden: format === 'hidden',
      style: { ...FORMAT_STYLES[format], border: { bottom: RULE } },
    })),
    freezePane: { rows: 1 },
    autoFilter: { range: rangeRef(0, 0, rows.length, columns.length - 1) },
    pageSetup: {
      orientation:
        widths.reduce((sum, width, at) => sum + (columns[at].format === 'hidden' ? 0 : width), 0) > 105
          ? 'landscape'
          : 'portrait',
      printTitlesRow: '$1:$1',
    },
  });
}

export function packWorkbook(sheets: WriteSheet[]): Promise<Uint8Array> {
  // Excel and LibreOffice find a sheet's filter by this name.
  const namedRanges = sheets.flatMap(({ name, autoFilter }) =>
    autoFilter
      ? {
          name: '_xlnm._FilterDatabase',
          scope: name,
          range: `${name}!${autoFilter.range.replace(/[A-Z]+|\d+/g, '$$$&')}`,
        }
      : [],
  );
  return writeXlsx({ sheets, namedRanges, defaultFont: FONT, properties: { creator: 'Ringhaul' } });
}
