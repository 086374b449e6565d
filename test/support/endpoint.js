import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * The one address that a managed Redis gives out. New connections go to `target`, which a failover changes, and
 * open ones stay where they are. With `serve` from node:tls it ends TLS too, and notes the names that clients ask for.
 */
export async function startEndpoint(target, serve = createServer) {
  const sockets = new Set();
  const server = serve((near) => {
    endpoint.serverNames.push(near.servername);
    const far = connect(endpoint.target.port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .setNoDelay()
        .on('error', () => {})
        .pipe(to);
      from.on('close', () => sockets.delete(from) && to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address();
  const endpoint = {
    target,
    port,
    url: `redis://127.0.0.1:${port}`,
    serverNames: [],
    cutConnections: () => sockets.forEach((socket) => socket.destroy()),
    /** The open connections stay open, and carry nothing more. */
    silenceConnections: () => sockets.forEach((socket) => socket.unpipe().resume()),
  };
  return endpoint;
}
