import { setTimeout as sleep } from 'node:timers/promises';
import { BadInputError, type Problem } from '#contract';
import { badUsage } from '../../io/failure.js';

/** A server that has never answered is more likely a wrong address than a restart. */
const PATIENCE_MS = { stranger: 3_000, known: 10 * 60_000 };
const LONGEST_PAUSE_MS = 2_000;
const PASSING_STATUSES = [429, 502, 503, 504];

/** An answer that asking again would not change. */
class Refusal extends Error {}

export interface Call<T> {
  path: string;
  init?: RequestInit & { headers?: Record<string, string> };
  /** Runs inside the attempt, so a body that breaks off is asked for again. */
  read: (response: Response) => Promise<T>;
  /** Told why, each time that an attempt has failed and another is to come. */
  onRetry: (trouble: string) => void;
  /** Once it aborts, a failed attempt is the last. */
  giveUp?: AbortSignal;
}

export function errorOf({ status, title, detail, errors }: Problem): Error {
  if (errors?.length) return new BadInputError(errors);
  if (status === 413) return badUsage(detail ?? title);
  const hint = status === 401 ? ' Put a valid key in RINGHAUL_API_KEY.' : '';
  return new Refusal(`The server says: ${[title, detail].filter(Boolean).join('. ')} (${status}).${hint}`);
}

/** Calls the API, and rides out restarts of it and of its Redis. Every call must be safe to repeat. */
export class ApiClient {
  private readonly base: URL;
  private readonly headers: Record<string, string>;
  private patienceMs = PATIENCE_MS.stranger;

  constructor(server: string, key = '') {
    this.base = new URL(server);
    this.base.pathname = this.base.pathname.replace(/\/?$/, '/');
    // The errors of fetch would print either secret.
    if (this.base.username || this.base.password)
      throw badUsage('Put the key in RINGHAUL_API_KEY, not in the address');
    if (/[^\x20-\x7e]/.test(key.trim()))
      throw badUsage('RINGHAUL_API_KEY has characters that no key can have');
    this.headers = key.trim() ? { authorization: `Bearer ${key.trim()}` } : {};
  }

  async call<T>({ path, init, read, onRetry, giveUp }: Call<T>): Promise<T> {
    let failingSince: number | undefined;
    for (let pauseMs = 100; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      let trouble: string;
      try {
        const response = await fetch(new URL(path, this.base), {
          ...init,
          headers: { ...init?.headers, ...this.headers },
        });
        this.patienceMs = PATIENCE_MS.known;
        // A full queue empties in its own time, so waiting for it never runs out.
        if (response.ok || response.status === 429) failingSince = undefined;
        if (response.ok) return await read(response);
        const problem = await problemOf(response);
        if (!PASSING_STATUSES.includes(response.status)) throw errorOf(problem);
        trouble = problem.detail ?? problem.title;
      } catch (error) {
        if (error instanceof Refusal || error instanceof BadInputError) throw error;
        if (error instanceof SyntaxError)
          throw new Refusal(`${this.base.href} does not answer as Ringhaul does`);
        const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
        trouble = cause?.message || cause?.code || message;
      }
      failingSince ??= Date.now();
      if (giveUp?.aborted || Date.now() - failingSince > this.patienceMs)
        throw new Error(`Cannot reach ${this.base.href}: ${trouble}`);
      onRetry(trouble);
      await sleep(pauseMs);
    }
  }
}

async function problemOf(response: Response): Promise<Problem> {
  const body = (await response.json().catch(() => null)) as Partial<Problem> | null;
  return { type: 'about:blank', title: response.statusText, ...body, status: response.status };
}
