import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Process, scratchFolder, until } from './processes.js';

export { cleanUp, freePort, until } from './processes.js';
export { startRedis } from './redis.js';

const CLI = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));

/** A real `ringhaul` process, with none of the settings of the shell that runs the tests. */
export class Ringhaul extends Process {
  constructor(args, env = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('RINGHAUL_'));
    super(process.execPath, [CLI, ...args.map(String)], {
      env: { ...Object.fromEntries(inherited), ...env },
    });
  }

  /** The lines of its log that have all of these fields. */
  logs(fields = {}) {
    const lines = this.stderr.split('\n').slice(0, -1);
    return lines
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line))
      .filter((line) => Object.entries(fields).every(([name, value]) => line[name] === value));
  }

  logged(fields) {
    return until(() => this.logs(fields)[0], `a log line with ${JSON.stringify(fields)}`);
  }
}

async function listening(started) {
  const [, url] = await started.printed(/Ringhaul is at (\S+)\n/);
  return Object.assign(started, { url, port: Number(new URL(url).port) });
}

/** `ringhaul serve` on a free port, with its own Redis. `stop` removes its data, unless `data` names the folder. */
export async function startService({ env, args = [], port = 0, data } = {}) {
  const folder = data ?? scratchFolder();
  const service = new Ringhaul(['serve', '--port', port, '--data', folder, '--threads', 1, ...args], env);
  const { stop } = service;
  if (!data)
    service.stop = (signal) =>
      stop(signal).finally(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return listening(service);
}

export function startApi(redis, { env, args = [], port = 0 } = {}) {
  return listening(new Ringhaul(['api', '--port', port, '--redis', redis.url, ...args], env));
}

export async function startWorker(redis, { env, args = [], stages, threads = 1 } = {}) {
  const only = stages ? ['--stages', stages] : [];
  const worker = new Ringhaul(['worker', '--redis', redis.url, '--threads', threads, ...only, ...args], env);
  await worker.printed(/Worker ready/);
  return worker;
}
