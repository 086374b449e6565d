import { STATUS_CODES } from 'node:http';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { Problem } from '#contract';
import { isOutage, messageOf, Pipeline, problem, problemOf } from '#pipeline';

const RETRY_AFTER_SEC: Partial<Record<number, string>> = { 429: '10', 503: '1' };

export const redisIsAway = (): Problem => problem('unavailable', 'Redis does not answer. Try again shortly.');

/** Every error leaves as an RFC 9457 problem document, and never with a stack trace. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly pipeline: Pipeline) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    if (response.closed) return;
    const document = this.describe(error, host.switchToHttp().getRequest<Request>());
    // An event stream that is cut, and not ended, tells its client to reconnect.
    if (response.headersSent) return void response.destroy();
    if (document.status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (document.status in RETRY_AFTER_SEC) response.set('Retry-After', RETRY_AFTER_SEC[document.status]);
    response.status(document.status).type('application/problem+json').json(document);
  }

  private describe(error: unknown, request: Request): Problem {
    const known = problemOf(error);
    if (known) return known;
    const status = error instanceof HttpException ? error.getStatus() : (error as { status?: number }).status;
    if (status && status < 500)
      return { type: 'about:blank', title: STATUS_CODES[status]!, status, detail: messageOf(error) };
    if (!this.pipeline.isConnected || isOutage(error)) return redisIsAway();
    const { method, route, params } = request;
    this.pipeline.log.with({ method, route: route?.path, planId: params?.id }).error('Request failed', error);
    return problem('internal', 'The cause is in the log of the service.');
  }
}
