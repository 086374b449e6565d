import { setTimeout as sleep } from 'node:timers/promises';
import { childrenOf, until } from '../support/processes.js';

// A fault gets two numbers from 0 to 1: `which` picks its victim, and `length` how long it lasts.

const pick = (items, which) => items[Math.floor(which * items.length)];

/** Mostly short, but now and then longer than a job's lock or the wait for a silent server. */
const lasting = (length) => sleep(200 + 12_000 * length ** 6);

const end = (role, signal) => async (rig, which) => {
  const unit = pick(rig[role], which);
  await unit.whenUp();
  await unit.end(signal);
};

const pause = (role) => async (rig, which, length) => {
  const { child } = await pick(rig[role], which).whenUp();
  child.kill('SIGSTOP');
  await lasting(length);
  child.kill('SIGCONT');
};

export const PROCESS_FAULTS = {
  'worker killed': end('workers', 'SIGKILL'),
  'worker drained': end('workers', 'SIGTERM'),
  'worker paused': pause('workers'),
  'API killed': end('apis', 'SIGKILL'),
  'API paused': pause('apis'),
  async 'solver killed'(rig, which, length) {
    const { pid } = await pick(rig.workers, which).whenUp();
    await until(() => {
      try {
        return process.kill(pick(childrenOf(pid), length), 'SIGKILL');
      } catch {
        return false;
      }
    }, 'a solver to kill');
  },
};

const infoHas = (redis, ...patterns) =>
  until(async () => {
    const info = await redis.call('info');
    return patterns.every((pattern) => pattern.test(info));
  }, `${patterns}`);

/** FAILOVER waits until the replica has every write. One that does not wait loses writes, whatever the client does. */
async function failOver(rig, beforeSwap = () => {}) {
  const { endpoint, replica } = rig;
  const primary = endpoint.target;
  // After a full copy, the replica's own file is whole only once it has been rewritten.
  await infoHas(replica, /master_link_status:up/, /aof_rewrite_in_progress:0/, /aof_rewrite_scheduled:0/);
  await infoHas(primary, /state=online/);
  beforeSwap();
  await primary.call('failover');
  await infoHas(primary, /role:slave/, /master_failover_state:no-failover/);
  [endpoint.target, rig.replica] = [replica, primary];
}

export const REDIS_FAULTS = {
  async 'Redis killed'({ endpoint: { target }, replica }, _, length) {
    await target.stop('SIGKILL');
    await lasting(length);
    await until(
      () =>
        target.restart().then(
          () => true,
          () => false,
        ),
      'Redis to start',
    );
    await infoHas(replica, /master_link_status:up/);
  },
  async 'Redis paused'({ endpoint: { target } }, _, length) {
    target.signal('SIGSTOP');
    await lasting(length);
    target.signal('SIGCONT');
  },
  async 'Redis full'({ endpoint: { target } }, _, length) {
    await target.call('config', 'set', 'maxmemory', 1);
    await lasting(length);
    await target.call('config', 'set', 'maxmemory', 0);
  },
  'connections cut': ({ endpoint }) => endpoint.cutConnections(),
  'failover, read-only': (rig) => failOver(rig),
  'failover, silent': (rig) => failOver(rig, rig.endpoint.silenceConnections),
};
