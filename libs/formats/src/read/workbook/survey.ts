import { posix } from 'node:path';
import { type DayFile, FILE_LIMITS, holdLimit, refuse } from '../../sheets/day-file.js';
import { isPadding, unitShown } from './cell-looks.js';
import { unpack } from './unpack.js';
import { walkXml } from './xml.js';

export interface Survey {
  /** How far any sheet's values reach. Formatting often goes on to the sheet's very end. */
  rows: number;
  columns: number;
  /** Some programs give cells no address, and then that reach is not known. */
  addressed: boolean;
  /** Some style changes what a cell means: it strikes it out, shows a unit, or shows 7 as `007`. */
  stylesMatter: boolean;
  /** By their place among the tabs: charts, and all else that has no cells. */
  otherTabs: Set<number>;
  /** Parts that are stored under a name in another case than the one that they are called by. */
  misspelled: [stored: string, called: string][];
  /** Of an OpenDocument file, the part with its sheets. */
  openDocument?: Buffer;
  openStyles?: Buffer;
}

/** A cell with something inside, and its address. */
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Z]{1,3})(\d+)["'][^<>]{0,200}(?<!\/)>(?!<\/)/g;
const UNADDRESSED_CELL = /<(?:\w+:)?c(?=[\s>])(?![^<>]{0,200}\br=)/;
/** The formats with a currency that ECMA-376 builds in. */
const CURRENCY_FORMATS = ['5', '6', '7', '8'];

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

const localName = (tag: string): string => tag.slice(tag.indexOf(':') + 1);

/** Unpacks a workbook once, to hold it against the limits and to learn how it must be parsed. */
export async function surveyWorkbook(file: DayFile): Promise<Survey> {
  const survey: Survey = {
    rows: 0,
    columns: 0,
    addressed: true,
    stylesMatter: false,
    otherTabs: new Set(),
    misspelled: [],
  };
  const stored = new Map<string, string>();
  const small = new Map<string, Buffer>();
  let cells = 0;
  for await (const { path, content } of unpack(file)) {
    const key = path.toLowerCase();
    stored.set(key, path);
    if (key === 'content.xml') survey.openDocument = content;
    else if (key === 'styles.xml') survey.openStyles = content;
    else if (key === 'xl/workbook.bin')
      refuse(file.name, 'It is a binary .xlsb workbook. In Excel, use Save As and pick .xlsx.');
    else if (key.endsWith('/styles.xml')) survey.stylesMatter ||= stylesMatter(content);
    else if (/^xl\/(workbook.xml|_rels\/workbook.xml.rels)$/.test(key))
      small.set(posix.extname(key), content);
    else if (content.includes('sheetData')) {
      const xml = content.toString('latin1');
      survey.addressed &&= !UNADDRESSED_CELL.test(xml);
      let [rows, columns] = [0, 0];
      for (const [, letters, row] of xml.matchAll(FILLED_CELL))
        [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
      holdCells(file.name, (cells += rows * columns));
      [survey.rows, survey.columns] = [Math.max(survey.rows, rows), Math.max(survey.columns, columns)];
    }
  }
  if (small.size === 2) followLinks(small.get('.xml')!, small.get('.rels')!, stored, survey);
  return survey;
}

export const holdCells = (name: string, cells: number): void =>
  holdLimit(name, cells, 'cells, up to the last row and column with a value', FILE_LIMITS.cells);

function stylesMatter(styles: Buffer): boolean {
  let matters = false;
  walkXml(styles, {
    open(tag, { val, formatCode = '', numFmtId = '' }) {
      const name = localName(tag);
      if (name === 'strike') matters ||= val !== '0' && val !== 'false';
      else if (name === 'numFmt') matters ||= isPadding(formatCode) || unitShown(formatCode) !== undefined;
      else if (name === 'xf') matters ||= CURRENCY_FORMATS.includes(numFmtId);
    },
  });
  return matters;
}

/** ECMA-376 compares the names of parts without their case, and 1C relies on that. */
function followLinks(workbook: Buffer, links: Buffer, stored: Map<string, string>, survey: Survey): void {
  const worksheets = new Set<string | undefined>();
  walkXml(links, {
    open(_tag, { Id, Type = '', Target = '' }) {
      if (Type.endsWith('/worksheet')) worksheets.add(Id);
      const called = posix.resolve('/xl', Target).slice(1);
      const path = stored.get(called.toLowerCase());
      if (path && path !== called) survey.misspelled.push([path, called]);
    },
  });
  let tab = 0;
  walkXml(workbook, {
    open(tag, attributes) {
      if (localName(tag) !== 'sheet') return;
      const link = Object.keys(attributes).find((name) => name.endsWith(':id'));
      if (!worksheets.has(attributes[link ?? ''])) survey.otherTabs.add(tab);
      tab++;
    },
  });
}
