import type { Plan, PlanRequest, Warning } from '#contract';
import { parseJsonBytes, validateRequest } from '#contract';
import { exampleDay, type ExampleSize } from '#planning/example/example-day';
import type { Packed, Submission } from '#pipeline';
import { serveParent } from '#pipeline/processes/serve-parent';
import { packQuickly, unpack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import type { DayFormat, PlanFormat } from './formats.js';
import { filesOf, type Upload } from './upload.js';

async function readDay([{ bytes }]: { bytes: Uint8Array }[]): Promise<{
  request: PlanRequest;
  warnings: Warning[];
}> {
  return { request: validateRequest(parseJsonBytes(bytes)), warnings: [] };
}

const toJson = async (value: unknown): Promise<Uint8Array> => Buffer.from(JSON.stringify(value));

const work = {
  async submission(upload: Upload): Promise<{ submission: Submission; warnings: Warning[] }> {
    const { request, warnings } = await readDay(await filesOf(upload));
    return { submission: toSubmission(request), warnings };
  },

  async day(upload: Upload): Promise<Buffer> {
    const { request, warnings } = await readDay(await filesOf(upload));
    return packQuickly({ request, warnings });
  },

  example({ size, seed }: { size: ExampleSize; seed?: number; format: DayFormat }): Promise<Uint8Array> {
    return toJson(exampleDay(size, seed));
  },

  plan(input: { format: PlanFormat; request: Packed<PlanRequest>; plan: Packed<Plan> }): Promise<Uint8Array> {
    return toJson(unpack(input.plan));
  },
};

export type FileWork = typeof work;

serveParent(work);
