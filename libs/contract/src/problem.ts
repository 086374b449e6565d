export interface InputMistake {
  /** A JSON Pointer into the request. */
  path: string;
  message: string;
  /** Where it stands in the user's own file, such as `orders.csv, row 4, column C`. */
  place?: string;
}

/** An RFC 9457 problem document. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail?: string;
  errors?: InputMistake[];
}

/** The user's input is at fault: exit status 2, or HTTP 400. */
export class BadInputError extends Error {
  override readonly name = 'BadInputError';

  constructor(readonly errors: InputMistake[]) {
    super(
      errors
        .map(({ place, path, message }) => [place ?? path, message].filter(Boolean).join(': '))
        .join('\n'),
    );
  }
}
