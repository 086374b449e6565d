import { parseJson, type Plan, type PlanRequest, type Warning } from '#contract';
import {
  decodeText,
  inspectDay,
  readDay,
  writeDay,
  writePlan,
  type DayFormat,
  type PlanFormat,
  type WritePlanOptions,
} from '#formats';
import { exampleDay, type ExampleSize } from '#planning/example/example-day';
import type { Packed, Submission } from '#pipeline';
import { serveParent } from '#pipeline/processes/serve-parent';
import { packQuickly, unpack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import { replanRequest } from './replan-request.js';
import { openUpload, type Upload } from './upload.js';

export interface Submitted {
  submission: Submission;
  warnings: Warning[];
}

export interface StoredPlan {
  request: Packed<PlanRequest>;
  plan: Packed<Plan>;
}

const work = {
  async submission(upload: Upload): Promise<Submitted> {
    const { request, warnings } = await readDay(...(await openUpload(upload)));
    return { submission: toSubmission(request), warnings };
  },

  async replan({ body, request, plan }: StoredPlan & { body: Uint8Array }): Promise<Submitted> {
    const warnings: Warning[] = [];
    const news = parseJson(await decodeText({ name: 'The body', bytes: body }, warnings));
    return { submission: toSubmission(replanRequest(news, unpack(request), unpack(plan))), warnings };
  },

  async day(upload: Upload): Promise<Buffer> {
    const { request, warnings } = await readDay(...(await openUpload(upload)));
    return packQuickly({ request, warnings });
  },

  async reading(upload: Upload): Promise<Buffer> {
    return packQuickly(await inspectDay(...(await openUpload(upload))));
  },

  example({
    size,
    seed,
    format,
  }: {
    size: ExampleSize;
    seed?: number;
    format: DayFormat;
  }): Promise<Uint8Array> {
    return writeDay(format, exampleDay(size, seed));
  },

  plan({
    format,
    request,
    plan,
    ...options
  }: StoredPlan & WritePlanOptions & { format: PlanFormat }): Promise<Uint8Array> {
    return writePlan(format, unpack(request), unpack(plan), options);
  },

  async dayFile(upload: Upload): Promise<Uint8Array> {
    return writeDay('xlsx', (await readDay(...(await openUpload(upload)))).request);
  },
};

export type FileWork = typeof work;

serveParent(work);
