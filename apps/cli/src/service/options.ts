import { Option } from 'commander';

// Values stay text here. `readSettings` checks them together with the environment, and holds the defaults.

export const redisOption = (more = ''): Option => new Option('--redis <url>', `the Redis to use${more}`);

export const portOption = (): Option => new Option('--port <port>', 'the port to listen on (default: 3000)');

export const hostOption = (): Option =>
  new Option(
    '--host <address>',
    'the address to listen on (default: 127.0.0.1); others need RINGHAUL_API_KEYS',
  );

export const threadsOption = (): Option =>
  new Option('--threads <count>', 'how many cores to solve on (default: all)');

export const mapOption = (): Option =>
  new Option('--map <file>', 'an OpenStreetMap extract, as .osm.pbf, for the legs that no table gives');

export const valhallaOption = (): Option =>
  new Option('--valhalla <url>', 'a Valhalla server for those legs');

export const osrmOption = (): Option => new Option('--osrm <url>', 'an OSRM server for those legs');
