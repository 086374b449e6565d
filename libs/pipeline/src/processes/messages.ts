import type { Problem } from '#contract';
import { messageOf, ProblemError, problemOf } from '../problems.js';

/** What a helper process can be asked to do. Each function may call back into the `host` of its own run. */
export type Work = Record<string, (input: never, host: never) => unknown>;

export type Answer = { value: unknown } | { error: { message: string; stack?: string; problem?: Problem } };

export type ToHelper =
  | { type: 'run'; run: number; method: string; input: unknown }
  | { type: 'host-answer'; call: number; answer: Answer };

export type FromHelper =
  | { type: 'answer'; answer: Answer }
  | { type: 'host-call'; run: number; call: number; method: string; args: unknown[] };

export async function toAnswer(action: () => unknown): Promise<Answer> {
  try {
    return { value: await action() };
  } catch (error) {
    const stack = error instanceof Error ? error.stack : undefined;
    return { error: { message: messageOf(error), stack, problem: problemOf(error) } };
  }
}

export function fromAnswer(answer: Answer): unknown {
  if ('value' in answer) return answer.value;
  const { message, stack, problem } = answer.error;
  throw problem ? new ProblemError(problem) : Object.assign(new Error(message), { stack });
}
