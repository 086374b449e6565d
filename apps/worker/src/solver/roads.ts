import type { Plan, PlanRequest, Warning } from '#contract';
import type { RoadOptions } from '#formats';
import type { Packed } from '#pipeline';
import { ProblemError } from '#pipeline/problems';
import { pack, unpack } from '#pipeline/store/packed';
import type { DataHost } from './hosts.js';
import { load } from './plan-cache.js';

export interface FilledRequest {
  request: Packed<PlanRequest>;
  warnings: Packed<Warning[]>;
}

/** Undefined if no leg is missing, as on a second try, which must not wipe the first one's warnings. */
export async function fillRoads(roads: RoadOptions, host: DataHost): Promise<FilledRequest | undefined> {
  const { fillDistances, MapFileError, RoadServerError } = await import('#formats');
  const request = await load<PlanRequest>(host, 'request');
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): number => warnings.push(warning);
  const filled = await fillDistances(request, { ...roads, onWarning }).catch((error) => {
    // The map is the operator's, so a bad one is no mistake of the request.
    const isSourceAtFault = error instanceof RoadServerError || error instanceof MapFileError;
    throw isSourceAtFault ? ProblemError.of('road-server', error.message) : error;
  });
  return filled === request ? undefined : { request: pack(filled), warnings: pack(warnings) };
}

/** The finished plan, with the warnings of `fillRoads` and with its map. */
export async function withRoads(
  request: PlanRequest,
  plan: Plan,
  host: DataHost,
  roads?: RoadOptions,
): Promise<Plan> {
  const saved = await host.read<Warning[]>('road-warnings');
  const warned = saved ? { ...plan, warnings: [...unpack(saved), ...plan.warnings] } : plan;
  return roads ? (await import('#formats')).addMap(request, warned, roads) : warned;
}
