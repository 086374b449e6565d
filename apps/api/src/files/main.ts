import { parseJson, type Plan, type PlanRequest, type Warning } from '#contract';
import { decodeText, readDay, writeDay, writePlan, type DayFormat, type PlanFormat } from '#formats';
import { exampleDay, type ExampleSize } from '#planning/example/example-day';
import type { Packed, Submission } from '#pipeline';
import { serveParent } from '#pipeline/processes/serve-parent';
import { packQuickly, unpack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import { replanRequest } from './replan-request.js';
import { filesOf, type Upload } from './upload.js';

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
    const { request, warnings } = await readDay(await filesOf(upload));
    return { submission: toSubmission(request), warnings };
  },

  async replan({ body, request, plan }: StoredPlan & { body: Uint8Array }): Promise<Submitted> {
    const warnings: Warning[] = [];
    const news = parseJson(await decodeText({ name: 'The body', bytes: body }, warnings));
    return { submission: toSubmission(replanRequest(news, unpack(request), unpack(plan))), warnings };
  },

  async day(upload: Upload): Promise<Buffer> {
    const { request, warnings } = await readDay(await filesOf(upload));
    return packQuickly({ request, warnings });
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

  plan(input: {
    format: PlanFormat;
    request: Packed<PlanRequest>;
    plan: Packed<Plan>;
    decimalComma: boolean;
  }): Promise<Uint8Array> {
    return writePlan(input.format, unpack(input.request), unpack(input.plan), {
      decimalComma: input.decimalComma,
    });
  },
};

export type FileWork = typeof work;

serveParent(work);
