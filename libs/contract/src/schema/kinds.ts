import { LIMITS, overLimit } from '../limits.js';
import { nearestWord } from '../wording/near-miss.js';
import { describeValue, quote } from '../wording/wording.js';

export type JsonSchema = { type: string | string[]; [keyword: string]: unknown };

export type RequestClass = new () => object;

/** A kind of value: how it is checked and how it is published stand side by side, so that they agree. */
export interface Kind {
  schema: JsonSchema;
  /** What is wrong with a value, leaving aside what it holds. */
  fault(value: unknown): string | undefined;
  /** Of a list. */
  items?: Kind;
  /** Of an object. */
  fields?: RequestClass;
  /** Fields that it does not name are passed over, where elsewhere they are mistakes. */
  isOpen?: boolean;
  /** `null` is a value of its own here, where elsewhere it means "not given". */
  keepsNull?: boolean;
}

const expected = (what: string, value: unknown): string => `must be ${what}, not ${describeValue(value)}`;

interface Range {
  min?: number;
  /** The minimum itself is out. */
  aboveMin?: boolean;
  max?: number;
  /** The maximum is one of Ringhaul's limits, and no fact of the world. */
  limit?: number;
  whole?: boolean;
}

export function number({ min = 0, aboveMin, max, limit = LIMITS.magnitude, whole }: Range = {}): Kind {
  const floor = aboveMin ? `above ${min}` : `at least ${min}`;
  return {
    schema: {
      type: whole ? 'integer' : 'number',
      [aboveMin ? 'exclusiveMinimum' : 'minimum']: min,
      maximum: max ?? limit,
    },
    fault(value) {
      if (typeof value !== 'number') return expected('a number', value);
      if (!Number.isFinite(value)) return expected('a finite number', value);
      if (whole && !Number.isInteger(value)) return expected('a whole number', value);
      if (value < min || (aboveMin && value === min) || value > (max ?? Infinity))
        return expected(max === undefined ? floor : `${floor} and at most ${max}`, value);
      if (value > limit) return `is ${value}, over the limit of ${limit.toLocaleString('en')}`;
      return undefined;
    },
  };
}

export function text(maxLength: number, minLength = 0): Kind {
  return {
    schema: { type: 'string', minLength, maxLength },
    fault(value) {
      if (typeof value === 'number') return `${expected('text', value)}: write it in quotes`;
      if (typeof value !== 'string') return expected('text', value);
      if (value.length < minLength) return 'must not be empty';
      return value.length > maxLength ? overLimit(value.length, 'characters', maxLength) : undefined;
    },
  };
}

const CLOCK = /^[0-9]{1,2}:[0-5][0-9]$/;

export const clock: Kind = {
  schema: { type: 'string', pattern: CLOCK.source },
  fault: (value) =>
    typeof value === 'string' && CLOCK.test(value)
      ? undefined
      : expected('a time such as "07:30" (or "25:30" for night work)', value),
};

export const flag: Kind = {
  schema: { type: 'boolean' },
  fault: (value) => (typeof value === 'boolean' ? undefined : expected('true or false', value)),
};

export function oneOf(choices: readonly string[] | readonly number[]): Kind {
  const words = choices.filter((choice) => typeof choice === 'string');
  return {
    schema: { type: words.length > 0 ? 'string' : 'integer', enum: [...choices] },
    fault(value) {
      if (choices.some((choice) => choice === value)) return undefined;
      const fault = expected(choices.map((choice) => JSON.stringify(choice)).join(' or '), value);
      const near = typeof value === 'string' && nearestWord(value, words);
      return near ? `${fault}. Did you mean ${quote(near)}?` : fault;
    },
  };
}

export const orNull = (kind: Kind): Kind => ({
  ...kind,
  keepsNull: true,
  fault: (value) => (value === null ? undefined : kind.fault(value)),
});

export function list(items: Kind, maxItems: number, what: string): Kind {
  return {
    items,
    schema: { type: 'array', maxItems },
    fault(value) {
      if (!Array.isArray(value)) return expected('a list', value);
      return value.length > maxItems ? overLimit(value.length, what, maxItems) : undefined;
    },
  };
}

export const object = (fields: RequestClass): Kind => ({
  fields,
  schema: { type: 'object', additionalProperties: false },
  fault: (value) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? undefined
      : expected('an object', value),
});

export const openObject = (fields: RequestClass): Kind => ({
  ...object(fields),
  schema: { type: 'object' },
  isOpen: true,
});
