import type { SearchResult, SearchTask, TransportResult } from '#planning';
import { Searcher } from '#planning/search/pool/searcher';
import type { Packed, Submission } from '#pipeline';
import { serveParent } from '#pipeline/processes/serve-parent';
import { packQuickly, unpack } from '#pipeline/store/packed';
import { toSubmission } from '#pipeline/store/submission';
import type { DataHost } from './hosts.js';
import { dayOf, load, PlanCache } from './plan-cache.js';
import { fillRoads } from './roads.js';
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

async function validate(json: Uint8Array): Promise<Submission> {
  const { parseJsonBytes, validateRequest } = await import('#contract');
  return toSubmission(validateRequest(parseJsonBytes(json)));
}

const work = { solveStage, search, fillRoads, validate };
export type SolverWork = typeof work;

serveParent(work);
