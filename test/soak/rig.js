import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../support/api-client.js';
import { startEndpoint } from '../support/endpoint.js';
import { follow } from '../support/redis.js';
import { startApi, startRedis, startWorker, until } from '../support/service.js';

/** Starts its process again whenever it ends, as an init system would. */
class Unit {
  /** Undefined while it starts, or has been told to end. */
  process;
  isClosed = false;

  constructor(name, start, notes) {
    Object.assign(this, { name, start, notes });
    this.supervised = this.supervise();
  }

  async supervise() {
    while (!this.isClosed) {
      const started = await this.start().catch((error) => void this.notes.failedStarts.push(error.message));
      if (!started) {
        await sleep(200);
        continue;
      }
      this.process = started;
      if (this.isClosed) void this.end('SIGKILL');
      const status = await started.ended;
      if (this.process)
        this.notes.findings.push(
          `${this.name} ended by itself with ${status}: ${started.stderr.slice(-1000)}`,
        );
      this.process = undefined;
      this.notes.errors.push(...started.logs({ level: 'error' }));
    }
  }

  whenUp() {
    return until(() => this.process, `${this.name} to be up`);
  }

  end(signal) {
    const { process } = this;
    this.process = undefined;
    return process?.stop(signal);
  }

  async close() {
    this.isClosed = true;
    await this.end('SIGKILL');
    await this.supervised;
  }
}

/** Two APIs and two workers, on a Redis primary and its replica behind one address. */
export async function startRig() {
  const durable = { appendfsync: 'always', 'repl-diskless-sync-delay': 0, 'repl-backlog-size': '16mb' };
  const [primary, replica] = [await startRedis(durable), await startRedis(durable)];
  await follow(replica, primary);
  const endpoint = await startEndpoint(primary);
  const notes = { findings: [], errors: [], failedStarts: [] };
  const two = (role, start) =>
    [1, 2].map((number) => new Unit(`${role} ${number}`, () => start(endpoint), notes));
  const [apis, workers] = [two('API', startApi), two('worker', startWorker)];
  const units = [...apis, ...workers];
  await Promise.all(units.map((unit) => unit.whenUp()));
  let turn = 0;
  return {
    endpoint,
    replica,
    apis,
    workers,
    notes,
    /** Each API in turn, as behind a load balancer. */
    async client() {
      const up = await until(() => apis[turn++ % apis.length].process, 'an API');
      return new ApiClient(up);
    },
    close: () => Promise.all(units.map((unit) => unit.close())),
  };
}
