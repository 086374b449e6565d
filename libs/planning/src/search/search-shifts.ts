import type { StopCause } from '#contract';
import type { SearchLimits } from '../model/budget.js';
import { plainCertificates } from './bound/prove.js';
import { Coordinator } from './coordinator.js';
import type { Incumbent } from './incumbent.js';
import type { SearchPool } from './pool/search-pool.js';
import { withinLimits } from './within-limits.js';

/** Improves the incumbent until a limit, a stop signal or the coordinator ends the search. */
export async function searchShifts(
  incumbent: Incumbent,
  pool: SearchPool,
  limits: SearchLimits & { effortThreads: number },
  onChange: () => void,
): Promise<StopCause> {
  let coordinator: Coordinator | undefined;
  onChange();
  const stoppedBy = await withinLimits(limits, (signal) => {
    coordinator = new Coordinator(incumbent, pool, { ...limits, signal }, onChange);
    return coordinator.run();
  });
  coordinator?.salvage();
  const { proof } = incumbent;
  for (const component of proof.unproven)
    proof.add(component, plainCertificates(proof.problem, proof.components[component]));
  return stoppedBy;
}
