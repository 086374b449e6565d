import { extname } from 'node:path';
import { BadInputError, type InputMistake, validateRequest } from '#contract';
import { type DayRead, loadFile, readPlanWorkbook, readReportsAt } from '#formats';
import { badUsage, blaming } from '../io/failure.js';
import { readPlanJson } from '../io/plan-file.js';
import type { News } from './plan-flags.js';

const FLAGS = { '/replan/now': '--now', '/replan/keep': '--keep', '/replan/changeCost': '--change-cost' };

/** The day as a replan. Each mistake is told by the file or the flag that it came from. */
export async function withNews(
  day: DayRead,
  { planPath, now, reports: reportsPath, keep, changeCost }: News,
): Promise<DayRead> {
  const plan = await blaming(planPath, () => planInForceAt(planPath));
  const news =
    reportsPath === undefined ? undefined : await blaming(reportsPath, () => readReportsAt(reportsPath));
  const warnings = [...day.warnings, ...(news?.warnings ?? [])];
  const placed = (mistake: InputMistake): InputMistake => {
    const { path } = mistake;
    const flag = Object.entries(FLAGS).find(([field]) => path.startsWith(field))?.[1];
    const inPlan = path.startsWith('/replan/plan')
      ? `${planPath} ${path.slice('/replan/plan'.length)}`.trim()
      : undefined;
    return { ...mistake, place: news?.placeOf(path) ?? flag ?? inPlan ?? mistake.place };
  };
  try {
    const replan = { now, plan, reports: news?.reports, keep, changeCost };
    return { request: validateRequest({ ...day.request, replan }), warnings };
  } catch (error) {
    throw error instanceof BadInputError ? new BadInputError(error.errors.map(placed), warnings) : error;
  }
}

async function planInForceAt(path: string): Promise<unknown> {
  if (/^\.(csv|html|geojson)$/i.test(extname(path)))
    throw badUsage('A plan to go on from is a .json or .xlsx file that Ringhaul wrote');
  return /^\.(xlsx|ods)$/i.test(extname(path)) ? readPlanWorkbook(await loadFile(path)) : readPlanJson(path);
}
