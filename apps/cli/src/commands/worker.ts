import type { Command } from 'commander';
import type { Flags } from '#pipeline';
import { mapOption, osrmOption, redisOption, threadsOption, valhallaOption } from '../service/options.js';
import { prepareRoads } from '../service/prepare-roads.js';
import { failedStart, runUntilSignal } from '../service/until-signal.js';

export function registerWorker(program: Command): void {
  program
    .command('worker')
    .description('run workers alone')
    .addOption(redisOption())
    .option('--stages <a,b>', 'the stages to serve (default: all)')
    .addOption(threadsOption())
    .addOption(mapOption())
    .addOption(valhallaOption())
    .addOption(osrmOption())
    .action(async (flags: Flags) => {
      const [{ Log, readSettings }, { startWorker }] = await Promise.all([
        import('#pipeline'),
        import('#worker'),
      ]);
      const settings = readSettings(flags);
      const log = new Log(settings.logLevel);
      await prepareRoads(settings, log);
      const worker = await startWorker(settings, log).catch(failedStart);
      await runUntilSignal(log, worker.stop);
    });
}
