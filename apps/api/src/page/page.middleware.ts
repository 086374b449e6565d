import { fileURLToPath } from 'node:url';
import express, { type RequestHandler } from 'express';
import { isUnderV1 } from '../common/locals.js';

const PAGE_DIR = fileURLToPath(new URL('../../../../web/', import.meta.url));

/** API calls are spared the look at the disk, which waits in line with all other file and zlib work. */
export function pageFiles(): RequestHandler {
  const serve = express.static(PAGE_DIR);
  return (request, response, next) => (isUnderV1(request.path) ? next() : serve(request, response, next));
}

/** A URL such as `https://{s}.tiles.example/{z}/{x}/{y}.png` allows every subdomain that `{s}` may stand for. */
const tileSource = (tileUrl: string): string => new URL(tileUrl).origin.replace(/\/\/[^.]*\{[^.]*/, '//*');

export function securityHeaders(tileUrl?: string): RequestHandler {
  const policy = [
    "default-src 'none'",
    ...['script', 'style', 'font', 'connect'].map((kind) => `${kind}-src 'self'`),
    `img-src 'self' data: blob:${tileUrl ? ` ${tileSource(tileUrl)}` : ''}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  return (_request, response, next) => {
    response.set({
      'Content-Security-Policy': policy,
      'X-Content-Type-Options': 'nosniff',
      // Public tile servers ask for the origin of the page.
      'Referrer-Policy': 'strict-origin',
    });
    next();
  };
}

export const neverCache: RequestHandler = (_request, response, next) => {
  response.set('Cache-Control', 'no-store');
  next();
};
