import { BadInputError, type InputMistake, type Problem } from '#contract/problem';
import { LIMITS } from '#contract/limits';

const KINDS = {
  'bad-request': [400, 'The request has mistakes'],
  unauthorized: [401, 'A valid key is needed'],
  forbidden: [403, 'The request is not allowed'],
  'not-found': [404, 'Not found'],
  'no-plan': [409, 'There is no plan to give'],
  'too-large': [413, 'The request is too large'],
  'unsupported-encoding': [415, 'The content encoding is not supported'],
  'idempotency-conflict': [422, 'The Idempotency-Key belongs to another request'],
  'too-many-plans': [429, 'Too many plans are queued'],
  'planning-failed': [500, 'Planning failed'],
  'newer-format': [500, 'The plan was stored by a newer Ringhaul'],
  internal: [500, 'Something went wrong in the service'],
  'road-server': [502, 'Road distances could not be fetched'],
  unavailable: [503, 'The service is not available'],
} as const;

export type ProblemKind = keyof typeof KINDS;

export function problem(kind: ProblemKind, detail: string, errors?: InputMistake[]): Problem {
  const [status, title] = KINDS[kind];
  return { type: `urn:ringhaul:problem:${kind}`, title, status, detail, errors };
}

/** A failure that is understood, so that trying again at once would not help. */
export class ProblemError extends Error {
  override readonly name = 'ProblemError';

  constructor(readonly problem: Problem) {
    super(problem.detail ?? problem.title);
  }

  static of(kind: ProblemKind, detail: string, errors?: InputMistake[]): ProblemError {
    return new ProblemError(problem(kind, detail, errors));
  }
}

/** The problem document of an error that is understood. A crash has none. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof ProblemError) return error.problem;
  if (!(error instanceof BadInputError)) return undefined;
  const [first] = error.message.split('\n', 1);
  const more = error.errors.length - 1;
  const document = problem('bad-request', more > 0 ? `${first} (and ${more} more)` : first, error.errors);
  return error.warnings.length > 0 ? { ...document, warnings: error.warnings } : document;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function tooLarge(): ProblemError {
  const message = `is over the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB, which also holds after decompression`;
  return ProblemError.of('too-large', `The request ${message}.`, [{ path: '', message }]);
}

export const redisIsAway = (): Problem => problem('unavailable', 'Redis does not answer. Try again shortly.');

export const redisIsFull = (): Problem =>
  problem(
    'unavailable',
    'Redis is full, so nothing new can be stored. Delete plans that are no longer needed, or give Redis more memory.',
  );
