import { type InputMistake, lookAlikeDifference, lookAlikeKey, type PlanRequest, quote } from '#contract';

type Mention = [path: string, id: string | undefined];

const each = (path: string, ids: string[] = []): Mention[] =>
  ids.map((id, index) => [`${path}/${index}`, id]);

/**
 * Distances and cargoes may name what no list has. In a typed sheet, a name that looks just like a listed one
 * is a slip all the same, and would cost the day a distance or a cargo's times in silence.
 */
export function findLookAlikes(request: PlanRequest): InputMistake[] {
  const { points = [], cargoes = [], distances = [], fleets = [] } = request;
  const measured = distances.flatMap(({ from, to }, index) => [
    ...each(`/distances/${index}/from`, from),
    ...each(`/distances/${index}/to`, to),
  ]);
  const hauled = (['supplies', 'demands', 'orders', 'removals', 'tips'] as const).flatMap((list) =>
    (request[list] ?? []).map(({ cargo }, index): Mention => [`/${list}/${index}/cargo`, cargo]),
  );
  const carried = fleets.flatMap((fleet, index) => each(`/fleets/${index}/cargoes`, fleet.cargoes));
  return [...slips('points', points, measured), ...slips('cargoes', cargoes, [...hauled, ...carried])];
}

function slips(list: string, listed: { id?: string }[], mentions: Mention[]): InputMistake[] {
  const ids = listed.flatMap(({ id }) => id ?? []);
  const byKey = new Map(ids.map((id) => [lookAlikeKey(id), id]));
  const seen = new Set(ids);
  return mentions.flatMap(([path, id]) => {
    if (id === undefined || seen.has(id)) return [];
    seen.add(id);
    const twin = byKey.get(lookAlikeKey(id));
    if (twin === undefined) return [];
    const message = `${quote(id)} differs from ${quote(twin)} only ${lookAlikeDifference(id, twin)}. Spell them alike, or list both under ${list} if they are two.`;
    return { path, message };
  });
}
