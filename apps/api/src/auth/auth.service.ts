import { createHash, timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { NO_KEY, ProblemError, Settings } from '#pipeline';
import type { Caller } from '../common/locals.js';
import { isLoopback } from './loopback.js';

const digestOf = (key: string): Buffer => createHash('sha256').update(`ringhaul key ${key}`).digest();

@Injectable()
export class AuthService {
  private readonly known: Buffer[];

  constructor({ apiKeys }: Settings) {
    this.known = apiKeys.map(digestOf);
  }

  /** Names the caller, or throws. Only a key's digest goes any further than this. */
  identify(request: Request): Caller {
    if (this.known.length === 0) return localCaller(request);
    const offered = digestOf(/^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
    // Digests are of one length, and all are compared, so the time taken says nothing about any key.
    const keyNumber = this.known.map((digest) => timingSafeEqual(digest, offered)).indexOf(true) + 1;
    if (keyNumber === 0)
      throw ProblemError.of('unauthorized', 'Send a key in the header Authorization: Bearer KEY.');
    return { owner: offered.toString('hex', 0, 16), keyNumber };
  }
}

/** With no keys, being on this machine is the only credential. A web page from elsewhere must not borrow it. */
function localCaller(request: Request): Caller {
  if (request.hostname && !isLoopback(request.hostname))
    throw ProblemError.of('forbidden', 'With no RINGHAUL_API_KEYS, the API answers only as localhost.');
  if (request.method !== 'GET' && request.headers['sec-fetch-site'] === 'cross-site')
    throw ProblemError.of(
      'forbidden',
      "With no RINGHAUL_API_KEYS, the API does not answer other sites' pages.",
    );
  return { owner: NO_KEY };
}
