import { BadInputError } from '#contract/problem';

/** The map file is at fault, and not the day. */
export class MapFileError extends BadInputError {
  constructor(message: string) {
    super([{ path: '', message }]);
  }
}

export const badMap = (file: string, cause: string): MapFileError =>
  new MapFileError(`The map ${file} ${cause}`);
