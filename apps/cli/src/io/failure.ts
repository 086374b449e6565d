import { BadInputError } from '#contract/problem';
import { paragraphs } from '#formats/text/printable';

export const EXIT = { complete: 0, failed: 1, badInput: 2, partial: 3 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Bad input that is no place in a request: a flag, or a path. */
export const badUsage = (message: string): BadInputError => new BadInputError([{ path: '', message }]);

/** Bad input, with the file that it stands in. */
class BadFileError extends BadInputError {
  constructor(
    readonly file: string,
    { errors, warnings }: BadInputError,
  ) {
    super(errors, warnings);
  }
}

export async function blaming<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof BadInputError ? new BadFileError(file, error) : error;
  }
}

export interface Failure {
  status: ExitStatus;
  /** For standard error. It has a stack trace only with RINGHAUL_DEBUG set. */
  text: string;
}

export function failureOf(error: unknown, file?: string): Failure {
  if (!(error instanceof BadInputError)) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    const lines = `error: ${file ? `${file}: ` : ''}${process.env.RINGHAUL_DEBUG ? stack : message}`.split(
      '\n',
    );
    return { status: EXIT.failed, text: paragraphs(lines) };
  }
  const culprit = error instanceof BadFileError ? error.file : file;
  const mistakes = error.errors.map(({ place, path, message }) =>
    [place ?? path, message].filter((part) => part && part !== culprit).join(': '),
  );
  const count = `${mistakes.length} mistake${mistakes.length === 1 ? '' : 's'}`;
  const lines = culprit
    ? [`error: ${count} in ${culprit}`, ...mistakes.map((mistake) => `  ${mistake}`)]
    : mistakes.map((mistake) => `error: ${mistake}`);
  const warnings = error.warnings
    .filter(({ message }) => !mistakes.includes(message))
    .map(({ message }) => `warning: ${message}`);
  return { status: EXIT.badInput, text: paragraphs(lines, warnings) };
}

const FILE_TROUBLES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** A file system error in plain words. */
export function fileTrouble(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FILE_TROUBLES[code] ?? message;
}
