import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import type { Request, Response } from 'express';
import { BadInputError, LIMITS } from '#contract';
import { ProblemError, tooLarge } from '#pipeline';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const MOST_BYTES_IN_HAND = 8 * LIMITS.bodyBytes;

/**
 * Reads request bodies as bytes. Express's own parser would parse them on the event loop, and would read an
 * oversized one to its end before refusing it.
 */
@Injectable()
export class BodiesService {
  private bytesInHand = 0;

  async read(request: Request, response: Response): Promise<Buffer> {
    if (Number(request.headers['content-length']) > LIMITS.bodyBytes) throw tooLarge();
    const source = decoded(request);
    const chunks: Buffer[] = [];
    let bytes = 0;
    response.once('close', () => (this.bytesInHand -= bytes));
    try {
      for await (const chunk of source.iterator({ destroyOnReturn: source !== request })) {
        if (response.closed) break;
        bytes += chunk.length;
        this.bytesInHand += chunk.length;
        if (bytes > LIMITS.bodyBytes) throw tooLarge();
        if (this.bytesInHand > MOST_BYTES_IN_HAND)
          throw ProblemError.of('unavailable', 'Too many large uploads are under way. Try again shortly.');
        chunks.push(chunk);
      }
      return Buffer.concat(chunks);
    } catch (error) {
      // The rest is thrown away as it comes, so that the client can finish sending and read the answer.
      request.unpipe().resume();
      if (error instanceof ProblemError) throw error;
      throw new BadInputError([
        { path: '', message: `The body cannot be read: ${(error as Error).message}` },
      ]);
    }
  }
}

function decoded(request: Request): Readable {
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding === 'identity') return request;
  const decoder = DECODERS.get(encoding)?.();
  if (!decoder)
    throw ProblemError.of('unsupported-encoding', `Use one of ${[...DECODERS.keys()].join(', ')}.`);
  return request.on('error', (error) => decoder.destroy(error)).pipe(decoder);
}
