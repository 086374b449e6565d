import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { openDay } from '#contract';
import { routerConfig } from '#formats/roads/map-file/valhalla-config';
import { loadValhalla } from '#formats/roads/map-file/valhalla-package';

export function kmOf(request, from, to) {
  const { roads, pointIndex } = openDay(request);
  return roads.km(pointIndex.get(from), pointIndex.get(to));
}

/** Valhalla's binding tells its actors apart by address, so none may be collected. */
const actors = [];

/**
 * The real Valhalla behind its HTTP routes on loopback, since the package has no server of its own.
 * `tamper` may change an answer.
 */
export async function startValhalla(tiles, { limits, tamper = (_, answer) => answer } = {}) {
  const config = routerConfig(tiles);
  Object.assign(config.service_limits.truck, limits);
  config.loki.use_connectivity = true;
  config.loki.actions.push('status');
  const actor = new (loadValhalla().Actor)(config);
  actors.push(actor);
  const asked = [];
  const server = createServer(async (request, response) => {
    const action = new URL(request.url, 'http://127.0.0.1').pathname.split('/').at(-1);
    const query = await json(request);
    asked.push({ action, query, request });
    try {
      const answer = tamper(action, await actor[action === 'sources_to_targets' ? 'matrix' : action](query));
      response.end(Buffer.isBuffer(answer) ? answer : JSON.stringify(answer));
    } catch ({ code, message }) {
      response.writeHead(400).end(JSON.stringify({ error_code: code, error: message, status_code: 400 }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { valhallaUrl: `http://127.0.0.1:${server.address().port}`, asked };
}
