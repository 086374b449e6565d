import { InvalidArgumentError } from 'commander';
import { fieldsOf } from '#contract/schema/field';
import { number, type Kind } from '#contract/schema/kinds';
import { OptionsDto } from '#contract/schema/request-classes';

type Parser<T> = (text: string) => T;

function numberOf(kind: Kind): Parser<number> {
  return (text) => {
    const value = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
    const fault = kind.fault(value);
    if (fault) throw new InvalidArgumentError(`It ${fault}.`);
    return value as number;
  };
}

/** A flag is held to the same range as the option that it overrides. */
export const numberFor = (option: 'timeLimitSec' | 'effort' | 'seed'): Parser<number> =>
  numberOf(fieldsOf(OptionsDto).get(option)!.kind);

export const wholeNumber = (min: number, max: number): Parser<number> =>
  numberOf(number({ min, max, whole: true }));

export function urlFlag(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('It must be an address such as http://127.0.0.1:3000.');
  return text;
}
