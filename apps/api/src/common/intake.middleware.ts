import type { EventEmitter } from 'node:events';
import type { NextFunction, Request, RequestHandler, Response } from 'express';

/** So that a steady stream of new connections cannot keep uploads out. */
const MOST_TURNS_YIELDED = 500;

const hasBody = ({ headers }: Request): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

/**
 * Lets one upload in for each turn of the event loop, and none while connections are waiting. Node.js accepts
 * one connection in a turn, so a status call that connects behind a burst would wait for the work on all of it.
 */
export function intake(server: EventEmitter): RequestHandler {
  const waiting: NextFunction[] = [];
  let hasAccepted = false;
  let yielded = 0;
  server.on('connection', () => (hasAccepted = true));

  const turn = (): void => {
    const yields = hasAccepted && yielded < MOST_TURNS_YIELDED;
    hasAccepted = false;
    yielded = yields ? yielded + 1 : Math.max(0, yielded - 1);
    const next = yields ? undefined : waiting.shift();
    if (waiting.length > 0) setImmediate(turn);
    else yielded = 0;
    next?.();
  };

  return (request: Request, _: Response, next: NextFunction) => {
    if (!hasBody(request)) return next();
    if (waiting.push(next) === 1) setImmediate(turn);
  };
}
