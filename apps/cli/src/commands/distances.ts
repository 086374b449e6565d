import type { Command } from 'commander';
import type { DistancesFlags } from '../distances/run-distances.js';
import { addReadOptions } from '../io/read-flags.js';
import { addRoadOptions } from '../roads/road-flags.js';

export function registerDistances(program: Command): void {
  addRoadOptions(addReadOptions(program.command('distances')))
    .description('save a day with road distances from a map or a server, to check and plan offline')
    .argument('<day>', 'the day, in any form that plan takes')
    .option('-o, --out <file>', 'a .json or .xlsx file (default: JSON on standard output)')
    .action(async (path: string, flags: DistancesFlags) => {
      const { runDistances } = await import('../distances/run-distances.js');
      await runDistances(path, flags);
    });
}
