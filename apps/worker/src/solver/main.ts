import type { PlanRequest } from '#contract';
import type { SearchResult, SearchTask, TransportResult } from '#planning';
import { Searcher } from '#planning/search/pool/searcher';
import type { Packed, Submission } from '#pipeline';
import { ProblemError } from '#pipeline/problems';
import { serveParent } from '#pipeline/processes/serve-parent';
import { pack, packQuickly, unpack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import type { DataHost } from './hosts.js';
import { dayOf, load, PlanCache } from './plan-cache.js';
import { solveStage } from './solve-stage.js';

const searchers = new PlanCache<Searcher>();

async function search(
  { planKey, task }: { planKey: string; task: Packed<SearchTask> },
  host: DataHost,
): Promise<Packed<SearchResult>> {
  const searcher = await searchers.get(
    planKey,
    async () => new Searcher(await dayOf(planKey, host), await load<TransportResult>(host, 'transport')),
  );
  return packQuickly(await searcher.run(unpack(task)));
}

async function fillRoads(osrmUrl: string, host: DataHost): Promise<Packed<PlanRequest>> {
  const { fillDistances, RoadServerError } = await import('#formats');
  const request = await load<PlanRequest>(host, 'request');
  const filled = await fillDistances(request, { osrmUrl }).catch((error) => {
    throw error instanceof RoadServerError ? ProblemError.of('road-server', error.message) : error;
  });
  return pack(filled);
}

async function validate(json: Uint8Array): Promise<Submission> {
  const { parseJsonBytes, validateRequest } = await import('#contract');
  return toSubmission(validateRequest(parseJsonBytes(json)));
}

const work = { solveStage, search, fillRoads, validate };
export type SolverWork = typeof work;

serveParent(work);
