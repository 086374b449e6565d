// The frame of an OpenStreetMap PBF file: blobs, each behind a header that gives its size.
import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { PbfReader } from 'pbf';
import { type Box, boxOf, mercator } from '../../view/geometry.js';
import { badMap } from './map-file-error.js';

/** The format's own limits. */
const [MOST_HEADER_BYTES, MOST_BLOB_BYTES] = [2 ** 16, 2 ** 25];

export interface Blob {
  type: string;
  start: number;
  size: number;
}

async function bytesAt(handle: FileHandle, start: number, size: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(size), 0, size, start);
  return buffer.subarray(0, bytesRead);
}

/** @throws MapFileError unless the blobs fill the file exactly. */
export async function blobsOf(handle: FileHandle, file: string): Promise<Blob[]> {
  const opening = (await bytesAt(handle, 0, 200)).toString('latin1');
  if (!opening.includes('OSMHeader')) throw badMap(file, whatItIs(opening));
  const { size: end } = await handle.stat();
  const blobs: Blob[] = [];
  const cutShort = badMap(file, 'is cut short. Download it again');
  for (let at = 0; at < end;) {
    const damaged = (): Error => badMap(file, `is damaged at byte ${at}. Download it again`);
    if (at + 4 > end) throw cutShort;
    const length = (await bytesAt(handle, at, 4)).readUInt32BE();
    if (length > MOST_HEADER_BYTES) throw damaged();
    const start = at + 4 + length;
    if (start > end) throw cutShort;
    const blob = readBlobHeader(await bytesAt(handle, at + 4, length), start);
    if (!blob?.type || blob.size > MOST_BLOB_BYTES) throw damaged();
    at = start + blob.size;
    if (at > end) throw cutShort;
    blobs.push(blob);
  }
  return blobs;
}

function whatItIs(opening: string): string {
  if (opening === '') return 'is empty';
  if (/<!doctype html|<html/i.test(opening))
    return 'is a web page. Download the .osm.pbf file that it links to';
  if (/<\?xml|<osm/.test(opening)) return 'is XML. Convert it with: osmium cat map.osm -o map.osm.pbf';
  return 'is no OpenStreetMap extract in the .osm.pbf format';
}

function readBlobHeader(bytes: Buffer, start: number): Blob | undefined {
  try {
    return new PbfReader(bytes).readFields(
      (field, blob, pbf) => {
        if (field === 1) blob.type = pbf.readString();
        else if (field === 3) blob.size = pbf.readVarint();
      },
      { type: '', start, size: 0 },
    );
  } catch {
    return undefined;
  }
}

/** Undefined for a compression other than zlib, which extracts hardly ever use. */
export async function contentOf(handle: FileHandle, { start, size }: Blob): Promise<Uint8Array | undefined> {
  const pbf = new PbfReader(await bytesAt(handle, start, size));
  for (let field; (field = pbf.nextField());) {
    if (field === 1) return pbf.readBytes();
    if (field === 3) return promisify(inflate)(pbf.readBytes(), { maxOutputLength: MOST_BLOB_BYTES });
  }
  return undefined;
}

/** The area that the file's header says it covers. */
export function boundsIn(header: Uint8Array): Box | undefined {
  const pbf = new PbfReader(header);
  for (let field; (field = pbf.nextField());) {
    if (field !== 1) continue;
    const sides = pbf.readMessage(
      (side, degrees) => (degrees[side] = pbf.readSVarint() / 1e9),
      [] as number[],
    );
    const [, left, right, top, bottom] = sides;
    if (left < right)
      return boxOf([mercator({ lat: top, lon: left }), mercator({ lat: bottom, lon: right })]);
  }
  return undefined;
}
