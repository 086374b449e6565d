import { STATUS_CODES } from 'node:http';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Problem } from '#contract';
import {
  isFull,
  isOutage,
  Log,
  messageOf,
  problem,
  problemOf,
  redisIsAway,
  redisIsFull,
  RedisService,
} from '#pipeline';
import { AuthService } from './auth/auth.service.js';
import { isUnderV1, responseIn, type ApiResponse } from './common/locals.js';

const RETRY_AFTER_SEC: Partial<Record<number, string>> = { 429: '10', 503: '1' };

/** Every error leaves as an RFC 9457 problem document, and never with a stack trace. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(
    private readonly auth: AuthService,
    private readonly redis: RedisService,
    private readonly log: Log,
  ) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = responseIn(host);
    if (response.closed) return;
    const document = this.refusalOf(response) ?? this.describe(error, response);
    // An event stream that is cut, and not ended, tells its client to reconnect.
    if (response.headersSent) return void response.destroy();
    if (document.status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (document.status in RETRY_AFTER_SEC) response.set('Retry-After', RETRY_AFTER_SEC[document.status]);
    response.status(document.status).type('application/problem+json').json(document);
  }

  /** No guard runs for a path that matches no route, but under /v1 a stranger learns not even that. */
  private refusalOf({ req, locals }: ApiResponse): Problem | undefined {
    try {
      if (isUnderV1(req.path)) locals.caller ??= this.auth.identify(req);
      return undefined;
    } catch (refusal) {
      return problemOf(refusal);
    }
  }

  private describe(error: unknown, { req, locals }: ApiResponse): Problem {
    const known = problemOf(error);
    if (known) return known;
    const status = error instanceof HttpException ? error.getStatus() : (error as { status?: number }).status;
    if (status && status < 500)
      return { type: 'about:blank', title: STATUS_CODES[status]!, status, detail: messageOf(error) };
    if (isFull(error)) return redisIsFull();
    if (!this.redis.isConnected || isOutage(error)) return redisIsAway();
    const { requestId, plan } = locals;
    this.log
      .with({ requestId, method: req.method, route: req.route?.path, planId: plan?.id })
      .error('Request failed', error);
    return problem('internal', 'The cause is in the log of the service.');
  }
}
