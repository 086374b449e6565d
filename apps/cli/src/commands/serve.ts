import type { Command } from 'commander';
import type { Flags } from '#pipeline';
import {
  hostOption,
  mapOption,
  osrmOption,
  portOption,
  redisOption,
  threadsOption,
  valhallaOption,
} from '../service/options.js';
import { prepareRoads } from '../service/prepare-roads.js';
import { failedStart, runUntilSignal } from '../service/until-signal.js';

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description("run the API, the dispatcher's page and workers for every stage")
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(redisOption(' (default: start a redis-server of its own)'))
    .option('--data <dir>', 'where its own redis-server keeps the plans (default: .ringhaul)')
    .addOption(threadsOption())
    .addOption(mapOption())
    .addOption(valhallaOption())
    .addOption(osrmOption())
    .action(serve);
}

async function serve(flags: Flags): Promise<void> {
  const [{ STAGES }, { LocalRedis, Log, readSettings }, { checkHost, startApi }, { startWorker }] =
    await Promise.all([import('#contract'), import('#pipeline'), import('#api'), import('#worker')]);
  const given = readSettings(flags);
  checkHost(given);
  const log = new Log(given.logLevel);
  await prepareRoads(given, log);
  const redis = given.redisUrl ? undefined : await LocalRedis.start(given.dataDir, log);
  const settings = { ...given, redisUrl: given.redisUrl ?? redis?.url, stages: [...STAGES] };

  const roles: { stop(): Promise<void> }[] = [];
  const stop = async (): Promise<void> => {
    await Promise.all(roles.map((role) => role.stop()));
    await redis?.stop();
  };
  try {
    const api = await startApi(settings, log);
    roles.push(api);
    roles.push(await startWorker(settings, log));
    process.stdout.write(`Ringhaul is at ${api.url}\n`);
  } catch (error) {
    await stop();
    failedStart(error);
  }
  await runUntilSignal(log, stop);
}
