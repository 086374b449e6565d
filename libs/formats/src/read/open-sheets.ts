import type { Warning } from '#contract';
import type { Sheet } from '../sheets/sheet.js';
import { type DayFile, isCompoundFile, isSeparatedText, isZip, refuse } from '../sheets/day-file.js';
import { decodeTexts } from './decode-text.js';

const firstSignOf = ({ bytes }: DayFile): string =>
  String.fromCharCode(bytes.subarray(0, 4096).find((byte) => byte > 0x20 && byte < 0x80) ?? 0);

const isWorkbook = (file: DayFile): boolean => isZip(file) || isCompoundFile(file);

/** A name can be missing or wrong, as on a pipe, so the first sign has a say too. */
export function isJson(file: DayFile, openers = '{'): boolean {
  if (isWorkbook(file)) return false;
  return /\.json$/i.test(file.name) || (openers.includes(firstSignOf(file)) && !/\.[ct]sv$/i.test(file.name));
}

/** The sheets of a workbook and of CSV files. Each library loads only when a file needs it. */
export async function openSheets(files: DayFile[], warnings: Warning[], encoding?: string): Promise<Sheet[]> {
  const workbooks = files.filter(isWorkbook);
  const texts = files.filter((file) => !workbooks.includes(file));
  if (workbooks.length > 1)
    refuse(workbooks[1].name, `A day is one workbook, and ${workbooks[0].name} is another.`);
  for (const file of texts) {
    if (file.bytes.length === 0 && files.length === 1) refuse(file.name, 'It is empty.');
    // Many programs give the name .xls to a web page, or to text with tabs.
    const isCalledXls = /\.xls$/i.test(file.name);
    if (isCalledXls && firstSignOf(file) === '<')
      refuse(
        file.name,
        'It is a web page or XML with the name of a workbook. Open it in Excel, and save it as .xlsx.',
      );
    if (/\.\w+$/.test(file.name) && !isSeparatedText(file.name) && !isCalledXls)
      refuse(file.name, 'It is not JSON, an .xlsx, .xls or .ods workbook, or a .csv or .tsv file.');
  }

  const sheets: Sheet[] = [];
  if (workbooks.length > 0) {
    const { workbookSheets } = await import('./workbook/workbook-sheets.js');
    sheets.push(...(await workbookSheets(workbooks[0], warnings)));
  }
  if (texts.length > 0) {
    const { csvSheet } = await import('./csv-sheet.js');
    const decoded = await decodeTexts(texts, warnings, encoding);
    sheets.push(...texts.map(({ name }, index) => csvSheet(name, decoded[index])));
  }
  return sheets;
}
