import { BadInputError, quote } from '#contract';

const badParameter = (name: string, form: string, given: unknown): BadInputError =>
  new BadInputError([{ path: '', place: name, message: `must be ${form}, not ${quote(String(given))}` }]);

/** Reads a whole number from a query or a header, where it may also be missing or stand twice. */
export function wholeNumber(name: string, given: unknown, least: number, most: number): number | undefined {
  if (given === undefined) return undefined;
  const value = typeof given === 'string' && /^-?\d+$/.test(given) ? Number(given) : NaN;
  if (value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw badParameter(name, `a whole number ${range}`, given);
}

export function choice<T extends string>(name: string, given: unknown, choices: readonly T[]): T {
  const chosen = choices.find((each) => each === given);
  if (chosen === undefined) throw badParameter(name, `one of ${choices.join(', ')}`, given);
  return chosen;
}
