import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIPv6 } from 'node:net';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { RequestHandler, Response } from 'express';
import { NO_KEY, ProblemError } from '#pipeline';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, '$1');
  return /(^|\.)localhost$/i.test(host) || LOOPBACK.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}

const digestOf = (key: string): Buffer => createHash('sha256').update(`ringhaul key ${key}`).digest();

/** Names the owner of each request, or refuses it. Only a key's digest goes any further than this. */
export function identify(keys: string[]): RequestHandler {
  if (keys.length === 0) return admitLocalCallers;
  const known = keys.map(digestOf);
  return (request, response, next) => {
    const offered = digestOf(/^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
    // Digests are of one length, and all are compared, so the time taken says nothing about any key.
    if (known.filter((digest) => timingSafeEqual(digest, offered)).length === 0)
      throw ProblemError.of('unauthorized', 'Send a key in the header Authorization: Bearer KEY.');
    response.locals.owner = offered.toString('hex', 0, 16);
    next();
  };
}

/** With no keys, being on this machine is the only credential. A web page from elsewhere must not borrow it. */
const admitLocalCallers: RequestHandler = (request, response, next) => {
  if (request.hostname && !isLoopback(request.hostname))
    throw ProblemError.of('forbidden', 'With no RINGHAUL_API_KEYS, the API answers only as localhost.');
  if (request.method !== 'GET' && request.headers['sec-fetch-site'] === 'cross-site')
    throw ProblemError.of(
      'forbidden',
      "With no RINGHAUL_API_KEYS, the API does not answer other sites' pages.",
    );
  response.locals.owner = NO_KEY;
  next();
};

export const ownerIn = (context: ExecutionContext): string =>
  context.switchToHttp().getResponse<Response>().locals.owner;

export const Owner = createParamDecorator((_: unknown, context: ExecutionContext) => ownerIn(context));
