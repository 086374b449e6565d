import { BadInputError, type Warning } from '#contract';
import type { Sheet } from '../../sheets/sheet.js';
import { type DayFile, isCompoundFile, refuse } from '../../sheets/day-file.js';
import { xlsSheets, xlsxSheets } from './excel-sheets.js';
import { odsSheets } from './ods-sheets.js';
import { surveyWorkbook } from './survey.js';

/** A compound file with this stream is an .xlsx workbook with a password. */
const ENCRYPTED = Buffer.from('EncryptedPackage', 'utf16le');

/** The sheets of an .xlsx, .ods or .xls workbook, which is told by its bytes. */
export async function workbookSheets(file: DayFile, warnings: Warning[]): Promise<Sheet[]> {
  try {
    if (isCompoundFile(file)) return await oldSheets(file, warnings);
    const survey = await surveyWorkbook(file);
    return survey.openDocument
      ? odsSheets(file, survey.openDocument, survey.openStyles)
      : await xlsxSheets(file, survey);
  } catch (error) {
    if (error instanceof BadInputError) throw error;
    const [cause] = (error as Error).message.split('\n');
    refuse(
      file.name,
      `It is damaged, has a password, or is no workbook that is read. Open it, and save it as .xlsx with no password. (${cause})`,
    );
  }
}

async function oldSheets(file: DayFile, warnings: Warning[]): Promise<Sheet[]> {
  if (Buffer.from(file.bytes).includes(ENCRYPTED))
    refuse(file.name, 'It has a password. Save it as .xlsx, with no password.');
  const sheets = await xlsSheets(file);
  warnings.push({
    code: 'old-workbook',
    message: `${file.name}: Of an .xls workbook only the values are read, so hidden and struck-out rows count, and a unit in a cell's format does not. If it has such, save it as .xlsx.`,
  });
  return sheets;
}
