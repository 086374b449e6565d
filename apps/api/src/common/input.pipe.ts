import { ValidationPipe, type ArgumentMetadata, type ValidationPipeOptions } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import { BadInputError, quote } from '#contract';

/** Nest's validation pipe, with mistakes in the form that those of a day have. */
export class InputPipe extends ValidationPipe {
  constructor(options?: ValidationPipeOptions) {
    super({ transform: true, whitelist: true, exceptionFactory: (errors) => errors, ...options });
  }

  override async transform(input: Record<string, unknown>, metadata: ArgumentMetadata): Promise<unknown> {
    try {
      return await super.transform(input, metadata);
    } catch (thrown) {
      if (!Array.isArray(thrown)) throw thrown;
      // The error's own `value` has been converted. The message quotes what was sent.
      const [{ property, constraints = {} }] = thrown as ValidationError[];
      const message = `${Object.values(constraints)[0]}, not ${quote(String(input[property]))}`;
      throw new BadInputError([{ path: '', place: property, message }]);
    }
  }
}
