import { EPOCH, MS_PER_DAY } from '../../sheets/cells/dates.js';
import { type Cell, type Sheet } from '../../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, labelOf } from '../../sheets/day-file.js';
import { applyLook, fillMerges, type Look, type Merge, withoutStruck } from './cell-looks.js';
import { type OdsStyle, readOdsStyles } from './ods-styles.js';
import { holdCells } from './survey.js';
import { walkXml } from './xml.js';

type Attributes = Record<string, string | undefined>;

const DURATION = /^P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const MOST_COLUMNS = 16_384;
/** What stands in a cell, but is not its text. */
const ASIDES = /^(office:annotation|draw:|table:shapes)/;

const countIn = (text: string | undefined): number => Math.max(1, Math.floor(Number(text)) || 1);

/** The workbook library loses an .ods file's grouped and repeated header rows, and all that is hidden or struck out. */
export function odsSheets(file: DayFile, content: Buffer, styles?: Buffer): Sheet[] {
  const reader = new OdsReader(file, readOdsStyles(content, styles));
  walkXml(content, {
    open: (tag, attributes) => reader.open(tag, attributes),
    text: (text) => reader.text(text),
    close: (tag) => reader.close(tag),
  });
  return reader.sheets;
}

class OdsReader {
  readonly sheets: Sheet[] = [];
  private merges: Merge[] = [];
  private columnStyles: (string | undefined)[] = [];
  private row = 0;
  private column = 0;
  private cellsBefore = 0;
  private width = 0;
  private asides = 0;
  private rowAttributes: Attributes = {};
  private filled: { column: number; value: Cell; look: Look }[] = [];
  private cell?: { attributes: Attributes; look: Look; runs: { text: string; isStruck?: boolean }[] };
  /** Whether the paragraph, and each span inside it, is struck out. */
  private strikes: (boolean | undefined)[] = [];

  constructor(
    private readonly file: DayFile,
    private readonly styleOf: (name?: string) => OdsStyle,
  ) {}

  open(tag: string, attributes: Attributes): void {
    if (this.asides > 0 || ASIDES.test(tag)) this.asides++;
    else if (tag === 'table:table') this.startSheet(attributes);
    else if (tag === 'table:table-column') {
      const count = Math.min(
        countIn(attributes['table:number-columns-repeated']),
        MOST_COLUMNS - this.columnStyles.length,
      );
      this.columnStyles.push(...Array(count).fill(attributes['table:default-cell-style-name']));
    } else if (tag === 'table:table-row')
      [this.rowAttributes, this.column, this.filled] = [attributes, 0, []];
    else if (tag === 'table:covered-table-cell')
      this.column += countIn(attributes['table:number-columns-repeated']);
    else if (tag === 'table:table-cell') {
      const style =
        attributes['table:style-name'] ??
        this.rowAttributes['table:default-cell-style-name'] ??
        this.columnStyles[this.column];
      this.cell = { attributes, look: this.styleOf(style), runs: [] };
    } else if (tag === 'text:p') {
      this.strikes = [this.cell?.look.isStruck];
      if (this.cell?.runs.length) this.text('\n');
    } else if (tag === 'text:span')
      this.strikes.push(this.styleOf(attributes['text:style-name']).isStruck ?? this.strikes.at(-1));
    else if (tag === 'text:s') this.text(' '.repeat(Math.min(countIn(attributes['text:c']), 100)));
    else if (tag === 'text:line-break' || tag === 'text:tab') this.text(tag === 'text:tab' ? '\t' : '\n');
  }

  text(text: string): void {
    if (this.asides === 0 && this.strikes.length > 0)
      this.cell?.runs.push({ text, isStruck: this.strikes.at(-1) });
  }

  close(tag: string): void {
    if (this.asides > 0) this.asides--;
    else if (tag === 'text:p' || tag === 'text:span') this.strikes.pop();
    else if (tag === 'table:table-cell') this.endCell();
    else if (tag === 'table:table-row') this.endRow();
    else if (tag === 'table:table') fillMerges(this.sheets.at(-1)!, this.merges);
  }

  private startSheet({ 'table:name': name = '', 'table:style-name': style }: Attributes): void {
    this.cellsBefore += this.width * (this.sheets.at(-1)?.rows.length ?? 0);
    [this.row, this.width, this.merges, this.columnStyles] = [0, 0, [], []];
    const { isHidden } = this.styleOf(style);
    this.sheets.push({ name, label: labelOf(this.file, name), rows: [], hiddenRows: new Set(), isHidden });
    holdLimit(this.file.name, this.sheets.length, 'sheets or more', FILE_LIMITS.sheets);
  }

  private endCell(): void {
    const { attributes, look, runs } = this.cell!;
    const { text, isStruck } = withoutStruck(runs);
    const value = valueOf(attributes, text);
    const count = countIn(attributes['table:number-columns-repeated']);
    const spanned = countIn(attributes['table:number-rows-spanned']);
    if (spanned > 1)
      this.merges.push({ startRow: this.row, endRow: this.row + spanned - 1, startCol: this.column });
    if (value !== undefined) {
      holdLimit(this.file.name, this.column + count, 'columns', MOST_COLUMNS);
      for (let at = 0; at < count; at++)
        this.filled.push({
          column: this.column + at,
          value,
          look: typeof value === 'string' ? { isStruck } : look,
        });
    }
    this.column += count;
    this.cell = undefined;
  }

  private endRow(): void {
    const sheet = this.sheets.at(-1)!;
    const { 'table:number-rows-repeated': repeated, 'table:visibility': visibility = 'visible' } =
      this.rowAttributes;
    const first = this.row;
    this.row += countIn(repeated);
    if (this.filled.length === 0) return;
    this.width = Math.max(this.width, this.filled.at(-1)!.column + 1);
    holdLimit(this.file.name, this.row, 'rows', FILE_LIMITS.rows);
    holdCells(this.file.name, this.cellsBefore + this.row * this.width);
    while (sheet.rows.length < this.row) sheet.rows.push([]);
    for (let row = first; row < this.row; row++) {
      sheet.rows[row] = Array<Cell>(this.filled.at(-1)!.column + 1).fill(undefined);
      if (visibility !== 'visible') sheet.hiddenRows!.add(row);
      for (const { column, value, look } of this.filled) {
        sheet.rows[row][column] = value;
        applyLook(sheet, row, column, look);
      }
    }
  }
}

function valueOf(attributes: Attributes, text: string | undefined): Cell {
  const {
    'office:value': number,
    'office:date-value': date,
    'office:time-value': time,
    'office:boolean-value': flag,
  } = attributes;
  if (attributes['calcext:value-type'] === 'error') return text?.startsWith('#') ? text : '#VALUE!';
  if (number !== undefined) return Number(number);
  if (flag !== undefined) return flag.toUpperCase();
  const [, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(time ?? '') ?? [];
  if (time !== undefined && DURATION.test(time))
    return { days: +days + +hours / 24 + +minutes / 1440 + +seconds / 86_400 };
  const since = (Date.parse(`${date?.slice(0, 19)}${date?.includes('T') ? 'Z' : ''}`) - EPOCH) / MS_PER_DAY;
  // Its days start on 30 December 1899, and a time alone falls on that day.
  return Number.isNaN(since) ? text : { days: since < 60 ? since + 1 : since };
}
