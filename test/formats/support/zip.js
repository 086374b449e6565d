import { deflateRawSync } from 'node:zlib';

/** A zip file with one part of `size` zeros, whose headers claim `declared` bytes. */
export function zipOfZeros(size, declared) {
  const name = Buffer.from('xl/worksheets/sheet1.xml');
  const packed = deflateRawSync(Buffer.alloc(size), { level: 1 });
  const numbers = (...fields) =>
    Buffer.concat(
      fields.map(([value, width]) => {
        const bytes = Buffer.alloc(width);
        bytes.writeUIntLE(value, 0, Math.min(width, 6));
        return bytes;
      }),
    );
  // Version, flags, method, then time and checksum, both sizes, and the lengths of the name and of extras.
  const part = numbers(
    [20, 2],
    [0, 2],
    [8, 2],
    [0, 8],
    [packed.length, 4],
    [declared, 4],
    [name.length, 2],
    [0, 2],
  );
  const local = Buffer.concat([numbers([0x04034b50, 4]), part, name, packed]);
  const directory = Buffer.concat([numbers([0x02014b50, 4], [20, 2]), part, numbers([0, 14]), name]);
  const end = numbers(
    [0x06054b50, 4],
    [0, 4],
    [1, 2],
    [1, 2],
    [directory.length, 4],
    [local.length, 4],
    [0, 2],
  );
  return Buffer.concat([local, directory, end]);
}
