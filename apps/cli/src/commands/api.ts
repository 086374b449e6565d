import type { Command } from 'commander';
import type { Flags } from '#pipeline';
import {
  hostOption,
  mapOption,
  osrmOption,
  portOption,
  redisOption,
  valhallaOption,
} from '../service/options.js';
import { failedStart, runUntilSignal } from '../service/until-signal.js';

export function registerApi(program: Command): void {
  program
    .command('api')
    .description('run the API alone')
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(redisOption())
    .addOption(mapOption())
    .addOption(valhallaOption())
    .addOption(osrmOption())
    .action(async (flags: Flags) => {
      const [{ Log, readSettings }, { startApi }] = await Promise.all([import('#pipeline'), import('#api')]);
      const settings = readSettings(flags);
      const log = new Log(settings.logLevel);
      const api = await startApi(settings, log).catch(failedStart);
      process.stdout.write(`Ringhaul is at ${api.url}\n`);
      await runUntilSignal(log, api.stop);
    });
}
