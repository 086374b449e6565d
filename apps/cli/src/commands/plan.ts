import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULTS } from '#contract/day/defaults';
import { CHAIN_METHODS, METHODS, SOURCING_MODES } from '#contract/request';
import { numberFor, urlFlag, wholeNumber } from '../io/flags.js';
import type { PlanFlags } from '../plan/plan-flags.js';
import { addReadOptions } from '../io/read-flags.js';
import { addRoadOptions } from '../roads/road-flags.js';

const collect = (value: string, earlier: string[] = []): string[] => {
  if (value === '') throw new InvalidArgumentError('It is empty.');
  return [...earlier, value];
};

export function registerPlan(program: Command): void {
  addPlanOptions(program.command('plan'))
    .description('plan a day, or many, and print a summary')
    .argument('<day...>', 'a .json, .xlsx, .xls, .ods or .csv file, or a folder of .csv files')
    .action(async (paths: string[], flags: PlanFlags) => {
      const { runPlan } = await import('../plan/run-plan.js');
      process.exitCode = await runPlan(paths, flags);
    });
}

export function addPlanOptions(command: Command): Command {
  const { method, chains, timeLimitSec, seed } = DEFAULTS.options;
  return addRoadOptions(addReadOptions(command))
    .option(
      '-o, --out <file>',
      'write the plan: .json, .xlsx, .csv, .html or .geojson; may be repeated',
      collect,
    )
    .addOption(new Option('--out-dir <dir>', "write each day's plan into this folder").conflicts('out'))
    .option('--format <list>', 'the formats for --out-dir, such as json,xlsx (default: json)')
    .option('--changed-only', 'in a replan, route sheets only for the drivers who must be told')
    .option(
      '--decimal-comma',
      'write CSV with semicolons and decimal commas, as Excel expects it in most of Europe',
    )
    .addOption(new Option('--method <name>', `how to plan (default: ${method})`).choices(METHODS))
    .addOption(
      new Option('--chains <name>', `how to trace chains (default: ${chains})`).choices(CHAIN_METHODS),
    )
    .addOption(
      new Option(
        '--sourcing <mode>',
        `how supplies and tips are picked (default: ${DEFAULTS.rules.sourcing})`,
      ).choices(SOURCING_MODES),
    )
    .option(
      '--time-limit <seconds>',
      `for the whole run (default: ${timeLimitSec})`,
      numberFor('timeLimitSec'),
    )
    .option(
      '--effort <units>',
      'a work budget in place of the clock, for repeatable plans',
      numberFor('effort'),
    )
    .option('--seed <n>', `seeds the search (default: ${seed})`, numberFor('seed'))
    .option('--threads <n>', 'threads for the search (default: one for each core)', wholeNumber(1, 256))
    .addOption(
      new Option('--explain', 'print the workings as the textbooks lay them out').conflicts('outDir'),
    )
    .option('--server <url>', 'plan on a running service, with the key in RINGHAUL_API_KEY', urlFlag)
    .option(
      '--priority <n>',
      'with --server: higher goes first (default: 0; -10 for a batch)',
      wholeNumber(-100, 100),
    );
}
