import { type Command, InvalidArgumentError } from 'commander';
import type { News, PlanFlags } from '../plan/plan-flags.js';
import { addPlanOptions } from './plan.js';

const addIds = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(',').flatMap((id) => id.trim() || []),
];

function amount(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number from 0.');
  return Number(text);
}

export function registerReplan(program: Command): void {
  const command = program
    .command('replan')
    .description('plan the rest of a day again, and say which drivers must be told')
    .argument('<day>', 'the day as it stands now, with its full tonnes, in any form that plan takes')
    .argument('<plan>', 'the plan in force: .json, or the .xlsx that Ringhaul wrote')
    .requiredOption('--now <time>', 'such as 10:30. Nothing new starts before it')
    .option('--reports <file>', 'news of trucks, as JSON, CSV or a workbook')
    .option('--keep <ids>', 'shifts that keep their trips, such as shift-3,shift-8', addIds)
    .option('--change-cost <n>', "what it is worth to leave one driver's day alone", amount);
  addPlanOptions(command).action(
    async (day: string, planPath: string, flags: PlanFlags & Omit<News, 'planPath'>) => {
      const { runPlan } = await import('../plan/run-plan.js');
      process.exitCode = await runPlan([day], { ...flags, news: { ...flags, planPath } });
    },
  );
}
