import { randomUUID } from 'node:crypto';
import type { NextFunction, Request, RequestHandler } from 'express';
import type { Log } from '#pipeline';
import type { ApiResponse } from './locals.js';

const REQUEST_ID = /^[\w.:=-]{1,128}$/;

/**
 * Gives each request an id, and logs it when it ends. The line has the route's pattern and never the URL as it
 * was sent, since a client may have put its key there by mistake.
 */
export function accessLog(log: Log): RequestHandler {
  return (request: Request, response: ApiResponse, next: NextFunction) => {
    const startedAt = performance.now();
    const offered = request.get('X-Request-Id') ?? '';
    const requestId = REQUEST_ID.test(offered) ? offered : randomUUID();
    const { remoteAddress } = request.socket;
    response.locals.requestId = requestId;
    response.set('X-Request-Id', requestId);
    response.once('close', () => {
      const { statusCode, headersSent, writableFinished, locals } = response;
      const isPageFile = headersSent && statusCode < 300;
      log.info('Request', {
        requestId,
        method: request.method,
        route: request.route?.path ?? (isPageFile ? request.path : null),
        status: headersSent ? statusCode : null,
        cutShort: !writableFinished || undefined,
        elapsedMs: Math.round(performance.now() - startedAt),
        remoteAddress,
        keyNumber: locals.caller?.keyNumber,
        planId: locals.plan?.id,
      });
    });
    next();
  };
}
