const SHEET_FILE = /^[^.~].*\.(csv|tsv)$/i;

/** The files of a drop. A folder stands for the CSV and TSV files in it. */
export async function filesOf({ items }: DataTransfer): Promise<File[]> {
  // The browser takes the items away at the first `await`.
  const dropped = [...items].map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
  const files = dropped.map(({ file, entry }) =>
    entry?.isDirectory ? sheetsIn(entry as FileSystemDirectoryEntry) : (file ?? []),
  );
  return (await Promise.all(files)).flat();
}

async function sheetsIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((done, fail) => reader.readEntries(done, fail));
  const entries: FileSystemEntry[] = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) entries.push(...batch);
  const sheets = entries.filter(
    ({ isFile, name }) => isFile && SHEET_FILE.test(name),
  ) as FileSystemFileEntry[];
  return Promise.all(sheets.map((sheet) => new Promise<File>((done, fail) => sheet.file(done, fail))));
}
