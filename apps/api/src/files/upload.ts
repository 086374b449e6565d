import { BadInputError } from '#contract';
import type { DayFile } from '#formats';

export interface Upload {
  contentType: string;
  body: Uint8Array;
}

/** A body that is one bare file has no name, so it gets one by its type. */
const NAMES_BY_TYPE = new Map([
  ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'day.xlsx'],
  ['text/csv', 'orders.csv'],
  ['text/tab-separated-values', 'orders.tsv'],
]);

function refuse(message: string): never {
  throw new BadInputError([{ path: '', message }]);
}

export async function filesOf({ contentType, body }: Upload): Promise<DayFile[]> {
  const type = contentType.split(';')[0].trim().toLowerCase();
  if (type !== 'multipart/form-data')
    return [{ name: NAMES_BY_TYPE.get(type) ?? 'request.json', bytes: body }];

  const form = await new Response(body as Uint8Array<ArrayBuffer>, {
    headers: { 'content-type': contentType },
  })
    .formData()
    .catch(() => refuse('The upload is not valid multipart/form-data'));
  const files = [...form].map(async ([field, file]) => {
    if (field !== 'files' || typeof file === 'string')
      refuse('Every part of an upload must be a file in the field "files"');
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });
  if (files.length === 0) refuse('The upload has no files');
  return Promise.all(files);
}
