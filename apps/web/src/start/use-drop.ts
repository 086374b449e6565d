import { useEffect, useEffectEvent, useState } from 'react';

const SHEET_FILE = /^[^.~].*\.(csv|tsv)$/i;

/** Takes a drop anywhere in the window, where a near miss would open the file in place of the page. Says whether files hover. */
export function useDrop(onDrop: (files: Promise<File[]>) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const handle = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDragging(event.type === 'dragover');
    if (event.type === 'drop') onDrop(filesOf(event.dataTransfer));
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, (event) => handle(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return dragging;
}

/** The files of a drop. A folder stands for the CSV and TSV files in it. */
async function filesOf({ items }: DataTransfer): Promise<File[]> {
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
