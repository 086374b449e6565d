import yauzl from 'yauzl';
import { type DayFile, FILE_LIMITS, holdLimit, refuse } from '../../sheets/day-file.js';

export interface Part {
  path: string;
  content: Buffer;
}

/** The parts of a zipped workbook, one at a time, held against the limits as they come out. */
export async function* unpack({ name, bytes }: DayFile): AsyncGenerator<Part> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip = await yauzl.fromBufferPromise(buffer, { validateEntrySizes: false });
  holdLimit(name, zip.entryCount, 'parts', FILE_LIMITS.parts);
  let unpacked = 0;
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
    yield { path: entry.fileName, content: Buffer.concat(chunks) };
  }
}
