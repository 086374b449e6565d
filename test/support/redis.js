import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort, Process, scratchFolder, until } from './processes.js';

/** Runs `use` on a connection of its own. */
export async function withRedis(url, use) {
  const client = new Redis(url, { maxRetriesPerRequest: null });
  try {
    return await use(client);
  } finally {
    client.disconnect();
  }
}

/** A real, durable redis-server on a free port. `restart` brings it back from its append-only file. */
export async function startRedis(config = {}) {
  const port = await freePort();
  const settings = { port, bind: '127.0.0.1', dir: scratchFolder(), appendonly: 'yes', save: '', ...config };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let server;
  const restart = async () => {
    server = new Process('redis-server', args);
    await server.printed(/ready to accept connections/i);
  };
  await restart();
  const url = `redis://127.0.0.1:${port}`;
  return {
    url,
    port,
    restart,
    stop: (signal) => server.stop(signal),
    signal: (signal) => server.child.kill(signal),
    call: (...command) => withRedis(url, (client) => client.call(...command)),
  };
}

/** Resolves once `replica` holds all that `primary` does. */
export async function follow(replica, primary) {
  await primary.call('config', 'set', 'repl-diskless-sync-delay', 0);
  await replica.call('replicaof', '127.0.0.1', primary.port);
  await until(async () => /master_link_status:up/.test(await replica.call('info', 'replication')));
}

/** One Sentinel, which watches `primary` under the name `plans`. */
export async function startSentinel(primary) {
  const [port, dir] = [await freePort(), scratchFolder()];
  const config = [
    `sentinel monitor plans 127.0.0.1 ${primary.port} 1`,
    'sentinel down-after-milliseconds plans 1000',
    'sentinel failover-timeout plans 2000',
  ];
  const file = join(dir, 'sentinel.conf');
  writeFileSync(file, `${config.join('\n')}\n`);
  const args = [file, '--sentinel', '--port', port, '--bind', '127.0.0.1', '--dir', dir];
  await new Process('redis-server', args).printed(/\+slave /);
  return { port, url: `redis+sentinel://127.0.0.1:${port}/plans` };
}

/** Three masters that share the slots evenly. `configOf` may give each more settings. */
export async function startCluster(configOf = () => ({})) {
  const nodes = [];
  for (const slots of [
    [0, 5460],
    [5461, 10_922],
    [10_923, 16_383],
  ]) {
    const busPort = await freePort();
    const node = await startRedis({
      'cluster-enabled': 'yes',
      'cluster-port': busPort,
      ...(await configOf()),
    });
    await node.call('cluster', 'addslotsrange', ...slots);
    for (const other of nodes) await other.call('cluster', 'meet', '127.0.0.1', node.port, busPort);
    nodes.push(node);
  }
  for (const node of nodes)
    await until(async () => /cluster_state:ok/.test(await node.call('cluster', 'info')));
  return nodes;
}
