import type { Warning } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { knownCargoes, knownPoints } from './named-ids.js';
import { KnownIds, lookAlikeDifference, lookAlikeKey } from '../wording/near-miss.js';
import { quote } from '../wording/wording.js';

const MOST_WARNINGS = 20;

/** Points, cargoes or trucks whose ids differ though they look the same. That is legal, and nearly always a slip. */
export function lookAlikeWarnings(request: PlanRequest): Warning[] {
  const carried = request.fleets?.flatMap((fleet) => fleet.cargoes ?? []) ?? [];
  return [
    ...lookAlikes('points', knownPoints(request)),
    ...lookAlikes('cargoes', new Set([...knownCargoes(request), ...carried])),
    ...lookAlikes('trucks', new Set(request.trucks?.map(({ id }) => id))),
    ...missedChangeovers(request),
  ];
}

/** A standing table may name cargoes that the day lacks, so only a near miss is worth a word. */
function missedChangeovers(request: PlanRequest): Warning[] {
  const known = knownCargoes(request);
  const ids = new KnownIds(known);
  return [...new Set(request.changeovers?.flatMap(({ after, before }) => [after, before]))]
    .filter((cargo) => !known.has(cargo) && ids.suggestion(cargo))
    .slice(0, MOST_WARNINGS)
    .map((cargo) => ({
      code: 'look-alike-ids',
      message: `A changeover names ${quote(cargo)}, which is no cargo of this day, so it was passed over.${ids.suggestion(cargo)}`,
    }));
}

function lookAlikes(what: string, ids: Set<string>): Warning[] {
  const firsts = new Map<string, string>();
  const warnings: Warning[] = [];
  for (const id of ids) {
    const first = firsts.get(lookAlikeKey(id));
    if (first === undefined) firsts.set(lookAlikeKey(id), id);
    else if (warnings.length < MOST_WARNINGS)
      warnings.push({
        code: 'look-alike-ids',
        message: `${quote(first)} and ${quote(id)} differ only ${lookAlikeDifference(first, id)}, and were planned as two ${what}. If they are one, spell them alike.`,
      });
  }
  return warnings;
}
