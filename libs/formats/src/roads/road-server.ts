import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { BadInputError } from '#contract';
import { RoadServerError } from './router.js';

export interface ServerOptions {
  /** For one answer. */
  timeoutMs?: number;
  /** The pauses before each new try. */
  retryDelaysMs?: number[];
  /** The first pause between requests, once the server has asked for fewer. */
  paceMs?: number;
}

export interface Reply {
  status: number;
  body: Buffer;
}

/** A try that may go better the next time. */
interface Setback {
  cause: string;
  status?: number;
  retryAfterMs: number;
}

const { version } = createRequire(import.meta.url)('ringhaul/package.json') as { version: string };

const LONGEST_RETRY_AFTER_MS = 60_000;
const MOST_REFUSALS = 5;
const TOO_MANY_REQUESTS = 429;
/** What the rate limit of nginx answers by default. */
const UNAVAILABLE = 503;

/** HTTP to a routing server. It tries again after what may pass, and slows down when it is told to. */
export class RoadServer {
  readonly url: URL;
  private readonly headers: Record<string, string> = { 'user-agent': `Ringhaul/${version}` };
  private readonly options: Required<ServerOptions>;
  /** Above zero, requests go one at a time, this far apart. */
  private gapMs = 0;
  private notBefore = 0;
  private turn: Promise<unknown> = Promise.resolve();
  /** In a row, though the requests were paced. */
  private refusals = 0;

  constructor(
    private readonly name: string,
    address: string,
    { timeoutMs = 20_000, retryDelaysMs = [250, 1000, 3000], paceMs = 1050 }: ServerOptions,
  ) {
    this.options = { timeoutMs, retryDelaysMs, paceMs };
    const url = URL.canParse(address) && new URL(address);
    if (!url || !['http:', 'https:'].includes(url.protocol))
      throw new BadInputError([
        { path: '', message: `The address of the ${name} server must look like http://localhost:5000` },
      ]);
    if (url.username) {
      const credentials = decodeURIComponent(`${url.username}:${url.password}`);
      this.headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
      url.username = url.password = '';
    }
    this.url = url;
  }

  /** Names the server without its path, query or password, any of which may be a secret. */
  failure(what: string): RoadServerError {
    return new RoadServerError(`The ${this.name} server at ${this.url.origin} ${what}.`);
  }

  /** A GET, or a POST of `json`. */
  async send(url: string, signal: AbortSignal, json?: object): Promise<Reply> {
    const { retryDelaysMs } = this.options;
    for (let failures = 0; ;) {
      const outcome = await this.inTurn(() => this.tryOnce(url, signal, json), signal);
      if ('body' in outcome) return outcome;
      if (outcome.status === TOO_MANY_REQUESTS) continue;
      if (++failures > retryDelaysMs.length)
        throw this.failure(`failed ${failures} times, the last with ${outcome.cause}`);
      await sleep(Math.max(outcome.retryAfterMs, retryDelaysMs[failures - 1]), undefined, { signal });
    }
  }

  private inTurn(attempt: () => Promise<Reply | Setback>, signal: AbortSignal): Promise<Reply | Setback> {
    if (this.gapMs === 0) return attempt().then((outcome) => this.pace(outcome, false));
    const outcome = this.turn.then(async () => {
      do await sleep(Math.max(0, this.notBefore - performance.now()), undefined, { signal });
      while (performance.now() < this.notBefore);
      return this.pace(await attempt(), true);
    });
    this.turn = outcome.catch(() => {});
    return outcome;
  }

  private pace(outcome: Reply | Setback, wasPaced: boolean): Reply | Setback {
    const { paceMs } = this.options;
    if (outcome.status === TOO_MANY_REQUESTS || outcome.status === UNAVAILABLE) this.gapMs ||= paceMs;
    if ('body' in outcome) this.refusals = 0;
    else if (outcome.status === TOO_MANY_REQUESTS && wasPaced) {
      if (++this.refusals >= MOST_REFUSALS)
        throw this.failure(`refused ${MOST_REFUSALS} times with HTTP 429, however slowly it was asked`);
      this.gapMs = Math.min(2 * this.gapMs, 8 * paceMs);
    }
    const pause = Math.max(this.gapMs, 'body' in outcome ? 0 : outcome.retryAfterMs);
    this.notBefore = Math.max(this.notBefore, performance.now() + pause);
    return outcome;
  }

  private async tryOnce(url: string, signal: AbortSignal, json?: object): Promise<Reply | Setback> {
    const { timeoutMs } = this.options;
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), timeoutMs);
    try {
      const response = await fetch(url, {
        headers: { ...this.headers, ...(json && { 'content-type': 'application/json' }) },
        ...(json && { method: 'POST', body: JSON.stringify(json) }),
        signal: AbortSignal.any([signal, late.signal]),
      });
      const { status, headers } = response;
      const body = Buffer.from(await response.arrayBuffer());
      if (status !== TOO_MANY_REQUESTS && (status < 500 || status === 501)) return { status, body };
      return { cause: `HTTP ${status}`, status, retryAfterMs: millisecondsOf(headers.get('retry-after')) };
    } catch (error) {
      signal.throwIfAborted();
      const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
      return {
        cause: late.signal.aborted
          ? `no answer in ${timeoutMs / 1000} s`
          : (cause?.code ?? cause?.message ?? message),
        retryAfterMs: 0,
      };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** `Retry-After` is a number of seconds or a date. */
function millisecondsOf(retryAfter: string | null): number {
  const wait = Number(retryAfter) * 1000 || Date.parse(retryAfter ?? '') - Date.now() || 0;
  return Math.max(0, Math.min(LONGEST_RETRY_AFTER_MS, wait));
}

export function jsonOf<T>({ body }: Reply): T | undefined {
  try {
    return JSON.parse(body.toString()) ?? undefined;
  } catch {
    return undefined;
  }
}
