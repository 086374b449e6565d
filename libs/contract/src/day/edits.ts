import type { RequestEdit } from '../plan.js';
import type { PlanRequest } from '../request.js';

/** A copy of the request with the edits of some advice. It shares all that they do not touch. */
export const withEdits = (request: PlanRequest, edits: readonly RequestEdit[]): PlanRequest =>
  edits.reduce(
    (edited, { path, value }) => withValue(edited, path.split('/').slice(1), value) as PlanRequest,
    request,
  );

/** As in JSON Patch, `-` is the place after a list's last item. */
function withValue(node: unknown, [key, ...deeper]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (key === '-') return [...((node as unknown[] | undefined) ?? []), value];
  if (Array.isArray(node)) return node.with(Number(key), withValue(node[Number(key)], deeper, value));
  const fields = (node ?? {}) as Record<string, unknown>;
  return { ...fields, [key]: withValue(fields[key], deeper, value) };
}
