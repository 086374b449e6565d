import type { Command } from 'commander';
import { addReadOptions, type ReadFlags } from '../io/read-flags.js';
import { addRoadOptions, type RoadFlags } from '../roads/road-flags.js';

export function registerCheck(program: Command): void {
  addRoadOptions(addReadOptions(program.command('check')))
    .description('list the rules that a plan breaks, and its totals')
    .argument('<day>', 'the day that was planned, in any form that plan takes')
    .argument('<plan>', 'its plan as JSON, from any planner')
    .action(async (dayPath: string, planPath: string, flags: ReadFlags & RoadFlags) => {
      const { runCheck } = await import('../check/run-check.js');
      process.exitCode = await runCheck(dayPath, planPath, flags);
    });
}
