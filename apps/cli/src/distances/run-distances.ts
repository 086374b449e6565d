import { DAY_FORMATS, writeDay } from '#formats';
import { paragraphs } from '#formats/text/printable';
import { amount, counted } from '#formats/view/wording';
import { badUsage } from '../io/failure.js';
import { checkOutput, keepDayIntact, writeAtomically } from '../io/output.js';
import { readDayWith, type ReadFlags } from '../io/read-flags.js';
import { roadSourceOf, type RoadFlags } from '../roads/road-flags.js';
import { withRoads } from '../roads/with-roads.js';

export interface DistancesFlags extends ReadFlags, RoadFlags {
  out?: string;
}

export async function runDistances(path: string, flags: DistancesFlags): Promise<void> {
  const { out } = flags;
  if (!roadSourceOf(flags))
    throw badUsage('Say where the roads come from: --map FILE, --valhalla URL or --osrm URL');
  const format = out === undefined ? 'json' : await checkOutput(out, DAY_FORMATS);
  if (out !== undefined) await keepDayIntact(out, path);
  const read = await readDayWith(path, flags);
  const { request, warnings } = await withRoads(path, read, flags);
  process.stderr.write(paragraphs(warnings.map(({ message }) => `warning: ${message}`)));

  const bytes = await writeDay(format, request);
  if (out === undefined) return void process.stdout.write(bytes);
  await writeAtomically(out, bytes);

  const added = (request.distances ?? [])
    .slice(read.request.distances?.length)
    .flatMap(({ km }) => km.flat());
  const noRoad = added.filter((km) => km === null).length;
  const figures = `${counted(added.length, 'leg')} from the ${flags.map ? 'map' : 'server'}${noRoad > 0 ? `, ${amount(noRoad)} with no road` : ''}`;
  process.stdout.write(paragraphs([`Wrote ${out} with ${figures}.`]));
}
