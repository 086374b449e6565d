import yauzl from 'yauzl';
import { type DayFile, FILE_LIMITS, holdLimit, refuse } from './day-file.js';

export interface Survey {
  /** How far any sheet's values reach. Formatting often goes on to the sheet's very end. */
  rows: number;
  columns: number;
  /** Some programs give cells no address, and then that reach is not known. */
  addressed: boolean;
  /** Some format shows the number 7 as `007`. */
  padsNumbers: boolean;
}

/** A cell with something inside, and its address. */
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Z]{1,3})(\d+)["'][^<>]{0,200}(?<!\/)>(?!<\/)/g;
const UNADDRESSED_CELL = /<(?:\w+:)?c(?=[\s>])(?![^<>]{0,200}\br=)/;
const PADDING_FORMAT = /formatCode=["']00/;

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** Unpacks a workbook once and keeps nothing, to hold it against the limits before it is parsed. */
export async function surveyWorkbook({ name, bytes }: DayFile): Promise<Survey> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip = await yauzl.fromBufferPromise(buffer, { validateEntrySizes: false });
  holdLimit(name, zip.entryCount, 'parts', FILE_LIMITS.parts);
  const survey: Survey = { rows: 0, columns: 0, addressed: true, padsNumbers: false };
  let [unpacked, cells] = [0, 0];
  const holdSize = (size: number): void => {
    if (size > FILE_LIMITS.unpackedBytes)
      refuse(name, `It unpacks to more than the limit of ${FILE_LIMITS.unpackedBytes / 2 ** 20} MB.`);
  };

  for await (const entry of zip.eachEntry()) {
    // The size that a part declares can only hasten a refusal. What counts is the bytes that come out.
    holdSize(unpacked + entry.uncompressedSize);
    const chunks: Buffer[] = [];
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      holdSize((unpacked += chunk.length));
      chunks.push(chunk);
    }
    const xml = Buffer.concat(chunks).toString('latin1');
    if (entry.fileName.endsWith('styles.xml')) survey.padsNumbers ||= PADDING_FORMAT.test(xml);
    if (!xml.includes('sheetData')) continue;
    survey.addressed &&= !UNADDRESSED_CELL.test(xml);
    let [rows, columns] = [0, 0];
    for (const [, letters, row] of xml.matchAll(FILLED_CELL))
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
    holdLimit(
      name,
      (cells += rows * columns),
      'cells, up to the last row and column with a value',
      FILE_LIMITS.cells,
    );
    [survey.rows, survey.columns] = [Math.max(survey.rows, rows), Math.max(survey.columns, columns)];
  }
  return survey;
}
