import { access, constants, mkdir } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { PLAN_FORMATS, type PlanFormat } from '#formats';
import { badUsage, fileTrouble } from '../io/failure.js';
import { checkOutput, keepDayIntact } from '../io/output.js';
import type { Output } from './day-job.js';

const FORMATS = Object.keys(PLAN_FORMATS) as PlanFormat[];

export async function namedOutputs(paths: string[], day: string): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const path of paths) {
    outputs.push({ path, format: await checkOutput(path, FORMATS) });
    await keepDayIntact(path, day);
  }
  return outputs;
}

/** The files for each day of a batch: `north.plan.json`, and `north-2.plan.json` for a second day of that name. */
export async function batchOutputs(days: string[], folder: string, formatList = 'json'): Promise<string[][]> {
  const formats = [...new Set(formatList.split(',').map((name) => name.trim().toLowerCase()))];
  const stranger = formats.find((name) => !FORMATS.includes(name as PlanFormat));
  if (stranger !== undefined) throw badUsage(`--format takes ${FORMATS.join(', ')}, and not "${stranger}"`);
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw badUsage(`Cannot write into ${folder}: ${fileTrouble(error)}`);
  }
  // Some disks do not tell names apart by case.
  const keyOf = (path: string): string => resolve(path).normalize().toLowerCase();
  const taken = new Set(days.map(keyOf));
  return days.map((day) => {
    const { name } = parse(resolve(day));
    for (let copy = 1; ; copy++) {
      const paths = formats.map((format) =>
        join(folder, `${name}${copy > 1 ? `-${copy}` : ''}.plan.${format}`),
      );
      if (paths.some((path) => taken.has(keyOf(path)))) continue;
      for (const path of paths) taken.add(keyOf(path));
      return paths;
    }
  });
}
