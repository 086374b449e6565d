import type { InputMistake } from '#contract/problem';
import type { ColumnMapping, Reading, SheetChoices, SheetReading } from '#formats/sheets/reading';
import { api, type Draft, type Upload } from '../api/client.js';
import { kept } from '../api/key.js';

/** Files, how they were understood, and the day that they give if they give one. */
export interface FilesRead extends Upload {
  columns: ColumnMapping;
  reading: Reading;
  errors: InputMistake[];
  draft?: Draft;
  warnings: Draft['warnings'];
}

/** Choices hold for every sheet with the same headers, whatever it is called. */
const nameOf = ({ columns }: SheetReading): string =>
  `columns/${JSON.stringify(columns.map(({ header }) => header))}`;

export async function readWith(upload: Upload & { columns: ColumnMapping }): Promise<FilesRead> {
  const found = await api.inspectDay(upload);
  if (found.errors.length > 0) return { ...upload, ...found, draft: undefined };
  const { request, warnings } = await api.readDay(upload);
  // A day with no name of its own takes its file's, to be found again in the list.
  const fileName = upload.files.length === 1 ? upload.files[0].name.replace(/\.[^.]*$/, '') : undefined;
  return {
    ...upload,
    ...found,
    draft: { request: { ...request, name: request.name || fileName }, warnings },
  };
}

/** With whatever was chosen before for these headers. */
export async function readFiles(files: File[]): Promise<FilesRead> {
  const plain = await readWith({ files, columns: {} });
  const remembered = await Promise.all(
    plain.reading.sheets.map(
      async (sheet) => [sheet.name, await kept().read<SheetChoices>(nameOf(sheet))] as const,
    ),
  );
  const sheets = Object.fromEntries(
    remembered.flatMap(([name, choices]) => (choices ? [[name, choices]] : [])),
  );
  return Object.keys(sheets).length > 0 ? readWith({ files, columns: { sheets } }) : plain;
}

/** With no choices, it forgets those that the sheet had. */
export async function choose(
  { files, date, columns }: FilesRead,
  sheet: SheetReading,
  choices?: SheetChoices,
): Promise<FilesRead> {
  const others = Object.entries(columns.sheets ?? {}).filter(([name]) => name !== sheet.name);
  const read = await readWith({
    files,
    date,
    columns: { sheets: Object.fromEntries([...others, ...(choices ? [[sheet.name, choices]] : [])]) },
  });
  await kept().write(nameOf(sheet), choices);
  return read;
}
