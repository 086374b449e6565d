import type { Problem } from '#contract/problem';
import { currentKey, refuseKey } from './key.js';

export const RETRY_MS = 1500;

/** Status 0 stands for no answer at all; the others come from the API without Redis, or from a proxy. */
const OUTAGES = [0, 502, 503, 504];

export class ApiError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail ?? problem.title);
  }

  /** Trying again later may work. */
  get isOutage(): boolean {
    return OUTAGES.includes(this.problem.status);
  }
}

const problemOf = (status: number, title: string, detail?: string): Problem => ({
  type: 'about:blank',
  status,
  title,
  detail,
});

/** `fetch` reports a lost connection as a TypeError, also midway through a body. */
export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  return new ApiError(
    error instanceof TypeError
      ? problemOf(
          0,
          'No connection',
          'The service does not answer. Check that it is running, then try again.',
        )
      : problemOf(500, 'Something went wrong', String(error)),
  );
}

/** Every request of the page goes through here, so the key only ever travels in a header. */
export async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const key = currentKey();
  const headers = new Headers(init.headers);
  if (key) headers.set('Authorization', `Bearer ${key}`);
  const response = await fetch(path, { ...init, headers, cache: 'no-store' });
  if (response.ok) return response;
  if (response.status === 401) refuseKey(key);
  const fallback = problemOf(
    response.status,
    `The service answered ${response.status} ${response.statusText}`,
  );
  throw new ApiError({ ...fallback, ...(await response.json().catch(() => ({}))) });
}

export const fetchJson = async <T>(path: string, init?: RequestInit): Promise<T> =>
  (await send(path, init)).json();

/** A link could not carry the key, so the file is fetched first and saved from memory. */
export async function download(path: string, fileName: string, init?: RequestInit): Promise<void> {
  const href = URL.createObjectURL(await (await send(path, init)).blob());
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
