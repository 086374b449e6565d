import { BadInputError } from '#contract';
import { type DayFile, readMapping, type ReadOptions } from '#formats';

export interface Upload {
  contentType: string;
  body: Uint8Array;
  date?: string;
}

/** A body that is one bare file has no name, so it gets one by its type. */
const NAMES_BY_TYPE = new Map([
  ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'day.xlsx'],
  ['application/vnd.oasis.opendocument.spreadsheet', 'day.ods'],
  ['application/vnd.ms-excel', 'day.xls'],
  ['text/csv', 'orders.csv'],
  ['text/tab-separated-values', 'orders.tsv'],
]);

function refuse(message: string): never {
  throw new BadInputError([{ path: '', message }]);
}

/** The files of an upload, and how to read them. */
export async function openUpload({ contentType, body, date }: Upload): Promise<[DayFile[], ReadOptions]> {
  const type = contentType.split(';')[0].trim().toLowerCase();
  if (type !== 'multipart/form-data')
    return [[{ name: NAMES_BY_TYPE.get(type) ?? 'request.json', bytes: body }], { date }];

  const form = await new Response(body as Uint8Array<ArrayBuffer>, {
    headers: { 'content-type': contentType },
  })
    .formData()
    .catch(() => refuse('The upload is not valid multipart/form-data'));
  const [mapping, another] = form.getAll('columns');
  if (another !== undefined) refuse('An upload has one part "columns" at most');
  form.delete('columns');
  const bytes = mapping ? new Uint8Array(await new Blob([mapping]).arrayBuffer()) : undefined;
  const columns = bytes && (await readMapping({ name: 'columns', bytes }));
  const files = [...form].map(async ([field, file]) => {
    if (field !== 'files' || typeof file === 'string')
      refuse('Every part of an upload must be a file in the field "files", or the mapping "columns"');
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });
  if (files.length === 0) refuse('The upload has no files');
  return [await Promise.all(files), { columns, date }];
}
