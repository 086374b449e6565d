import { readFile, stat } from 'node:fs/promises';
import { overLimit, parseJson, PLAN_FILE_LIMITS } from '#contract';
import { decodeText } from '#formats';
import { badUsage, fileTrouble } from './failure.js';

/** A plan's JSON, of any shape. */
export async function readPlanJson(path: string): Promise<unknown> {
  const unreadable = (error: unknown): never => {
    throw badUsage(`It cannot be read: ${fileTrouble(error)}`);
  };
  const { size } = await stat(path).catch(unreadable);
  if (size > PLAN_FILE_LIMITS.bodyBytes)
    throw badUsage(`The file ${overLimit(size, 'bytes', PLAN_FILE_LIMITS.bodyBytes)}`);
  const text = await decodeText({ name: path, bytes: await readFile(path).catch(unreadable) });
  return parseJson(text, PLAN_FILE_LIMITS);
}
