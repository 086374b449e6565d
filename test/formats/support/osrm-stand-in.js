import { once } from 'node:events';
import { createServer } from 'node:http';

/** Grid streets, and a detour on the way west, so that no answer equals a straight line or the way back. */
export function roadMetres([fromLon, fromLat], [toLon, toLat]) {
  const blocks = Math.abs(toLon - fromLon) * 68_000 + Math.abs(toLat - fromLat) * 111_000;
  return Math.round(blocks + (toLon < fromLon ? 400 : 0));
}

export const roadSeconds = (metres) => metres / 10;

/**
 * OSRM's table service on loopback, after its HTTP documentation. `interfere` sees each request first,
 * with its number from 1, and gives true if it has dealt with it.
 */
export async function startOsrm({
  maxTableSize = 100,
  metres = roadMetres,
  snapMetres = () => 4,
  interfere,
} = {}) {
  const tables = [];
  const requests = [];
  const answer = (url) => {
    const [, list] = /\/table\/v1\/\w+\/([-\d.,;]+)$/.exec(url.pathname) ?? [];
    if (!list) return { code: 'InvalidUrl', message: 'URL string malformed' };
    const coordinates = list.split(';').map((pair) => pair.split(',').map(Number));
    const [sources, destinations] = ['sources', 'destinations'].map((name) => {
      const indices = url.searchParams.get(name) ?? 'all';
      return indices === 'all' ? coordinates : indices.split(';').map((index) => coordinates[index]);
    });
    if (coordinates.length < 2 || [...sources, ...destinations].includes(undefined))
      return { code: 'InvalidOptions' };
    if (sources.length * destinations.length > maxTableSize ** 2)
      return { code: 'TooBig', message: 'Too many table coordinates' };

    tables.push({ sources, destinations });
    const annotations = (url.searchParams.get('annotations') ?? 'duration').split(',');
    const distances = sources.map((from) => destinations.map((to) => metres(from, to)));
    const durations = distances.map((row) => row.map((cell) => (cell === null ? null : roadSeconds(cell))));
    const waypoint = (location) => ({ name: '', location, distance: snapMetres(location) });
    return {
      code: 'Ok',
      ...(annotations.includes('distance') && { distances }),
      ...(annotations.includes('duration') && { durations }),
      sources: sources.map(waypoint),
      destinations: destinations.map(waypoint),
    };
  };

  const server = createServer((request, response) => {
    requests.push(request);
    if (interfere?.(response, requests.length)) return;
    const body = answer(new URL(request.url, 'http://127.0.0.1'));
    response.writeHead(body.code === 'Ok' ? 200 : 400, { 'content-type': 'application/json' });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    tables,
    async stop() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
