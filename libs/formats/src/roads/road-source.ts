import type { ServerOptions } from './road-server.js';
import type { Valhalla } from './valhalla.js';

/** Where roads come from. One of the three is given. */
export interface RoadSource {
  /** An OpenStreetMap extract, as `.osm.pbf`. */
  mapFile?: string;
  valhallaUrl?: string;
  osrmUrl?: string;
}

export interface RoadOptions extends RoadSource, ServerOptions {
  signal?: AbortSignal;
  /** The most cores to route on a map file with. */
  threads?: number;
  /** Words for what goes on, such as `road distances: 200 of 900 legs`. */
  onStep?: (step: string) => void;
  /** The same for the one slow part, the first use of a map file. By default, `onStep`. */
  onBuildStep?: (step: string) => void;
}

/** Lends out Valhalla on the map file or the server. Its code is loaded only now. */
export async function withValhalla<T>(
  options: RoadOptions,
  use: (valhalla: Valhalla) => Promise<T>,
): Promise<T> {
  const { mapFile, valhallaUrl, signal, threads, onStep, onBuildStep = onStep } = options;
  const { Valhalla } = await import('./valhalla.js');
  if (mapFile === undefined) {
    const { ValhallaServer } = await import('./valhalla-server.js');
    return use(new Valhalla(await ValhallaServer.connect(valhallaUrl!, options, signal)));
  }
  const { MapProcess } = await import('./map-file/map-process.js');
  return MapProcess.lend(mapFile, { signal, threads, onBuildStep }, (engine) => use(new Valhalla(engine)));
}

/** Checks a map file and builds its tiles, ahead of the first day on it. */
export const prepareMap = (options: RoadOptions & { mapFile: string }): Promise<void> =>
  withValhalla(options, async () => {});
