import { createHash } from 'node:crypto';
import { clockToMinutes, optionsOf, type Method, type PlanRequest } from '#contract';
import { pack, type Packed } from './packed.js';

/** A valid request, made ready to store. */
export interface Submission {
  request: Packed<PlanRequest>;
  digest: string;
  name?: string;
  method: Method;
  /** Roughly the number of truckloads. */
  size: number;
  /** A replan's `now`, in minutes from midnight. */
  replannedAt?: number;
}

/** This takes time in step with the request's size, so it belongs in a helper process. */
export function toSubmission(request: PlanRequest): Submission {
  return {
    request: pack(request),
    digest: createHash('sha256')
      .update(JSON.stringify(withSortedKeys(request)))
      .digest('hex'),
    name: request.name,
    method: optionsOf(request).method,
    size: sizeOf(request),
    replannedAt: request.replan && clockToMinutes(request.replan.now),
  };
}

function sizeOf({ orders = [], demands = [], removals = [], fleets = [] }: PlanRequest): number {
  const largestLoad = fleets.reduce((most, fleet) => Math.max(most, fleet.capacityTonnes), 0) || Infinity;
  return [...orders, ...demands, ...removals].reduce(
    (sum, { tonnes }) => sum + Math.max(1, tonnes / largestLoad),
    0,
  );
}

function withSortedKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withSortedKeys);
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, withSortedKeys(item)]));
}
