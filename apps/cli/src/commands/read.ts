import type { Command } from 'commander';
import { addReadOptions } from '../io/read-flags.js';
import type { ReadCommandFlags } from '../read/run-read.js';

export function registerRead(program: Command): void {
  addReadOptions(program.command('read'))
    .description("show how a day's sheets and columns are understood, without planning it")
    .argument('<day>', 'the day, in any form that plan takes')
    .option('--json', 'print it as JSON')
    .option('-o, --out <file>', 'save the day as it was read: .json or .xlsx')
    .action(async (path: string, flags: ReadCommandFlags) => {
      const { runRead } = await import('../read/run-read.js');
      process.exitCode = await runRead(path, flags);
    });
}
