import { PLAN_SHAPES, type Warning } from './plan.js';
import { listOf, number, object, optional, text, type TypeOf } from './shape.js';

export const MISTAKE_SHAPE = object({
  /** A JSON Pointer into the request. */
  path: text,
  message: text,
  /** Where it stands in the user's own file, such as `orders.csv, row 4, column C`. */
  place: optional(text),
});
export type InputMistake = TypeOf<typeof MISTAKE_SHAPE>;

export const PROBLEM_SHAPE = object({
  type: text,
  title: text,
  status: number,
  detail: optional(text),
  errors: optional(listOf(MISTAKE_SHAPE)),
  /** What reading a day's files passed over or assumed, which is often the cause. */
  warnings: optional(listOf(PLAN_SHAPES.Warning)),
});
/** An RFC 9457 problem document. */
export type Problem = TypeOf<typeof PROBLEM_SHAPE>;

/** The user's input is at fault: exit status 2, or HTTP 400. */
export class BadInputError extends Error {
  override readonly name = 'BadInputError';

  constructor(
    readonly errors: InputMistake[],
    readonly warnings: Warning[] = [],
  ) {
    super(
      errors
        .map(({ place, path, message }) => [place ?? path, message].filter(Boolean).join(': '))
        .join('\n'),
    );
  }
}
