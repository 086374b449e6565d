import type { PlanRequest } from '#contract';
import { DAY_FORMATS, fillDistances, readDayAt, writeDay } from '#formats';
import { paragraphs } from '#formats/text/printable';
import { amount, counted } from '#formats/view/wording';
import { blaming } from '../io/failure.js';
import { LiveLines } from '../io/live-lines.js';
import { checkOutput, keepDayIntact, writeAtomically } from '../io/output.js';

export interface DistancesFlags {
  osrm: string;
  out?: string;
}

export async function runDistances(path: string, { osrm, out }: DistancesFlags): Promise<void> {
  const format = out === undefined ? 'json' : await checkOutput(out, DAY_FORMATS);
  if (out !== undefined) await keepDayIntact(out, path);
  const { request, warnings } = await blaming(path, () => readDayAt(path));
  process.stderr.write(paragraphs(warnings.map(({ message }) => `warning: ${message}`)));

  const filled = await fillWithProgress(request, osrm);
  const bytes = await writeDay(format, filled);
  if (out === undefined) return void process.stdout.write(bytes);
  await writeAtomically(out, bytes);

  const added = (filled.distances ?? []).slice(request.distances?.length).flatMap(({ km }) => km.flat());
  const noRoad = added.filter((km) => km === null).length;
  const figures = `${counted(added.length, 'leg')} from the server${noRoad > 0 ? `, ${amount(noRoad)} with no road` : ''}`;
  process.stdout.write(paragraphs([`Wrote ${out} with ${figures}.`]));
}

async function fillWithProgress(request: PlanRequest, osrmUrl: string): Promise<PlanRequest> {
  let progress = 'Asking for road distances';
  const live = new LiveLines(() => [progress]);
  const onProgress = (done: number, legs: number): void => {
    progress = `Road distances: ${amount(done)} of ${counted(legs, 'leg')}`;
  };
  try {
    return await fillDistances(request, { osrmUrl, onProgress });
  } finally {
    live.close();
  }
}
