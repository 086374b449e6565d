import { BadInputError } from '#contract';
import { DAY_FORMATS, inspectDayAt, writeDay } from '#formats';
import { paragraphs } from '#formats/text/printable';
import { EXIT, type ExitStatus, failureOf } from '../io/failure.js';
import { checkOutput, keepDayIntact, writeAtomically } from '../io/output.js';
import { readDayWith, type ReadFlags, readOptionsOf } from '../io/read-flags.js';
import { readingInWords } from './reading-text.js';

export interface ReadCommandFlags extends ReadFlags {
  json?: boolean;
  out?: string;
}

export async function runRead(path: string, flags: ReadCommandFlags): Promise<ExitStatus> {
  const { out, json } = flags;
  const format = out === undefined ? undefined : await checkOutput(out, DAY_FORMATS);
  if (out !== undefined) await keepDayIntact(out, path);
  const found = await inspectDayAt(path, await readOptionsOf(flags));
  process.stdout.write(json ? `${JSON.stringify(found, null, 2)}\n` : readingInWords(found));
  if (found.errors.length > 0) {
    process.stderr.write(failureOf(new BadInputError(found.errors), path).text);
    return EXIT.badInput;
  }
  if (out !== undefined && format) {
    await writeAtomically(out, await writeDay(format, (await readDayWith(path, flags)).request));
    process.stderr.write(paragraphs([`Wrote ${out}`]));
  }
  return EXIT.complete;
}
