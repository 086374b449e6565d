import { DEFAULTS, type PlanRequest } from '#contract';
import { DAY_LISTS } from './assign-sheets.js';
import { thousandths } from './cells/values.js';
import { JOB_LISTS, REQUEST_LISTS } from './columns.js';
import type { DayTotals, Reading } from './reading.js';
import type { Findings } from './sheet.js';

export const summarizeReading = ({ readings, dates }: Findings, request?: PlanRequest): Reading => ({
  sheets: [...readings.values()],
  lists: DAY_LISTS,
  dates: [...dates].map(([date, rows]) => ({ date, rows })),
  totals: request && totalsOf(request),
});

function totalsOf(request: PlanRequest): DayTotals {
  const legs = request.distances?.reduce((sum, { from, to }) => sum + from.length * to.length, 0);
  const counts = [...REQUEST_LISTS.map((name) => [name, request[name]?.length]), ['distances', legs]];
  const byCargo = new Map<string, number>();
  for (const name of JOB_LISTS)
    for (const { cargo = DEFAULTS.cargoId, tonnes } of request[name] ?? [])
      byCargo.set(cargo, (byCargo.get(cargo) ?? 0) + tonnes);
  return {
    counts: Object.fromEntries(counts.filter(([, count]) => count)),
    tonnes: [...byCargo].map(([cargo, tonnes]) => ({ cargo, tonnes: thousandths(tonnes) })),
  };
}
