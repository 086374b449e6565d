import type { Command } from 'commander';
import type { Flags } from '#pipeline';
import { osrmOption, redisOption, threadsOption } from '../service/options.js';
import { failedStart, runUntilSignal } from '../service/until-signal.js';

export function registerWorker(program: Command): void {
  program
    .command('worker')
    .description('run workers alone')
    .addOption(redisOption())
    .option('--stages <a,b>', 'the stages to serve (default: all)')
    .addOption(threadsOption())
    .addOption(osrmOption())
    .action(async (flags: Flags) => {
      const [{ Log, readSettings }, { startWorker }] = await Promise.all([
        import('#pipeline'),
        import('#worker'),
      ]);
      const settings = readSettings(flags);
      const log = new Log(settings.logLevel);
      const worker = await startWorker(settings, log).catch(failedStart);
      await runUntilSignal(log, worker.stop);
    });
}
