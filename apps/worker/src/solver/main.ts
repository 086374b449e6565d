import type { Submission } from '#pipeline';
import { serveParent } from '#pipeline/processes/serve-parent';
import { toSubmission } from '#pipeline/store/submission';
import { solveStage } from './solve-stage.js';

async function validate(json: Uint8Array): Promise<Submission> {
  const { parseJsonBytes, validateRequest } = await import('#contract');
  return toSubmission(validateRequest(parseJsonBytes(json)));
}

const work = { solveStage, validate };
export type SolverWork = typeof work;

serveParent(work);
