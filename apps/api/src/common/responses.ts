import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { Response } from 'express';
import { PLAN_FORMATS, type PlanFormat } from '#formats';

/** Aborts when the answer is sent, or the client has left. */
export function untilClosed(response: Response): AbortSignal {
  const closed = new AbortController();
  if (response.closed) closed.abort();
  response.once('close', () => closed.abort());
  return closed.signal;
}

/** Sends stored JSON without parsing it, and without unpacking it if the client can. */
export async function sendPacked(response: Response, packed: Buffer): Promise<void> {
  const takesGzip = response.req.acceptsEncodings('gzip') === 'gzip';
  const body = takesGzip ? packed : await promisify(gunzip)(packed);
  if (takesGzip) response.set('Content-Encoding', 'gzip');
  response.vary('Accept-Encoding').type('json').send(body);
}

export function sendFile(response: Response, name: string, format: PlanFormat, bytes: Uint8Array): void {
  if (format !== 'json') response.attachment(fileName(name, format));
  // The report keeps its styles if a browser shows it, and can do nothing in the name of this origin.
  response.set('Content-Security-Policy', "sandbox; default-src 'none'; style-src 'unsafe-inline'");
  response.type(PLAN_FORMATS[format]).send(bytes);
}

/** The name is the user's own text, so it loses whatever a file system or a header would read as syntax. */
function fileName(name: string, extension: string): string {
  const plain = [...name.replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ').trim()].slice(0, 80).join('');
  return `${plain.replaceAll(' ', '-') || 'ringhaul'}.${extension}`;
}
