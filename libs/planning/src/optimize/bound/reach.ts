import type { Network, Truck } from '../../shifts/network.js';

/** What one truck can touch. `ends` holds rows of the gap tables, as `Network.exit` does. */
export interface Reach {
  hauls: Int32Array;
  origins: Int32Array;
  ends: Int32Array;
}

export function reachOf({ hauls, entry, exit }: Network, { load, tripMin, workLimit }: Truck): Reach {
  const able = Int32Array.from(
    [...hauls.keys()].filter((haul) => load[haul] > 0 && tripMin[haul] <= workLimit + 1e-3),
  );
  const distinct = (places: Int32Array): Int32Array =>
    Int32Array.from(new Set(able.map((haul) => places[haul])));
  return { hauls: able, origins: distinct(entry), ends: distinct(exit) };
}
