import { openDay, type Plan, type PlanRequest } from '#contract';
import { viewPlan } from '../view/plan-view.js';

/** The content type of each format. A format's name is its files' extension too. */
export const PLAN_FORMATS = {
  json: 'application/json',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  geojson: 'application/geo+json',
} as const;

export type PlanFormat = keyof typeof PLAN_FORMATS;

export interface WritePlanOptions {
  /** CSV with semicolons and decimal commas, as Excel expects it in Russia and most of Europe. */
  decimalComma?: boolean;
  /** Of a replan, route sheets only for the drivers who must be told. */
  changedOnly?: boolean;
}

export async function writePlan(
  format: PlanFormat,
  request: PlanRequest,
  plan: Plan,
  { decimalComma = false, changedOnly = false }: WritePlanOptions = {},
): Promise<Uint8Array> {
  if (format === 'json') return Buffer.from(`${JSON.stringify(plan)}\n`);
  const day = openDay(request);
  const fewerSheets = changedOnly && plan.changes !== undefined;
  switch (format) {
    case 'xlsx':
      return (await import('./plan-workbook.js')).planWorkbook(viewPlan(day, plan), fewerSheets);
    case 'csv':
      return Buffer.from((await import('./trips-csv.js')).tripsCsv(viewPlan(day, plan), decimalComma));
    case 'html':
      return Buffer.from((await import('../report/render-report.js')).renderReport(day, plan, fewerSheets));
    case 'geojson':
      return Buffer.from(
        `${JSON.stringify((await import('./geojson.js')).planGeoJson(viewPlan(day, plan)))}\n`,
      );
  }
}
