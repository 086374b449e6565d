import { extname } from 'node:path';
import { openDay } from '#contract';
import { paragraphs, table, totalsRows } from '#formats/text/index';
import { counted, tonnes } from '#formats/view/wording';
import { auditPlan, readPlan, type ContractPlan } from '#planning';
import { badUsage, blaming, EXIT, type ExitStatus } from '../io/failure.js';
import { readPlanJson } from '../io/plan-file.js';
import { readDayWith, type ReadFlags } from '../io/read-flags.js';
import type { RoadFlags } from '../roads/road-flags.js';
import { withRoads } from '../roads/with-roads.js';

export async function runCheck(
  dayPath: string,
  planPath: string,
  flags: ReadFlags & RoadFlags,
): Promise<ExitStatus> {
  const plan = await blaming(planPath, () => readPlanFile(planPath));
  const read = await readDayWith(dayPath, flags);
  const { request, warnings } = await withRoads(dayPath, read, flags);
  const { faults, totals } = auditPlan(openDay(request), plan);
  const left = plan.unassigned.reduce((sum, entry) => sum + entry.tonnes, 0);
  process.stderr.write(paragraphs(warnings.map(({ message }) => `warning: ${message}`)));
  process.stdout.write(
    paragraphs(
      faults.length === 0
        ? ['The plan keeps every rule.']
        : [`The plan has ${counted(faults.length, 'fault')}:`, ...faults.map((fault) => `  ${fault}`)],
      table(totalsRows(totals), 'lrl'),
      left > 0 ? [`It leaves ${tonnes(left)} unassigned.`] : [],
    ),
  );
  return faults.length === 0 ? EXIT.complete : EXIT.partial;
}

async function readPlanFile(path: string): Promise<ContractPlan> {
  if (/^\.(xlsx|csv|html|geojson)$/i.test(extname(path)))
    throw badUsage('Only a plan in JSON can be checked. Write one with --out plan.json');
  return readPlan(await readPlanJson(path));
}
