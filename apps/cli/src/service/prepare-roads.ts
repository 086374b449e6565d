import type { Log, Settings } from '#pipeline';

/** A bad map is a bad setting, so it is found at start-up. The first plan then waits for no tiles. */
export async function prepareRoads({ mapFile }: Settings, log: Log): Promise<void> {
  if (mapFile === undefined) return;
  const { prepareMap } = await import('#formats');
  await prepareMap({ mapFile, onBuildStep: (step) => log.info('Preparing the map', { step }) });
}
