import type { PlanRequest } from '#contract';
import { assignSheets, type DayList } from './assign-sheets.js';
import type { DateKey } from './cells/dates.js';
import { REQUEST_LISTS } from './columns.js';
import { Legs } from './grids/legs.js';
import { Points } from './meaning/points.js';
import { readLists } from './read-lists.js';
import { readSettings } from './rules.js';
import type { Findings, Sheet } from './sheet.js';

export interface SheetRequest {
  /** Not yet validated: any field may be missing. */
  request: PlanRequest;
  /** The cell, or failing that the row or sheet, behind a JSON Pointer into the request. */
  locate: (path: string) => string | undefined;
}

/** Undefined if a sheet's layout is not understood. Validating the rest would blame cells that are right. */
export function sheetsToRequest(
  allSheets: Sheet[],
  date: DateKey | undefined,
  findings: Findings,
): SheetRequest | undefined {
  const sheets = assignSheets(allSheets, date, findings);
  if (!sheets) return undefined;
  const legs = new Legs(findings);
  const lists = readLists(sheets, date, legs, findings);
  const rulesSheet = sheets.get('rules');
  const settings = rulesSheet && readSettings(rulesSheet, findings);
  if (!lists) return undefined;

  const points = new Points(lists.get('points'), findings);
  for (const [name, list] of lists) points.takeCoordinates(name, list);
  lists.set('points', points);
  const [orders, closures] = [lists.get('orders'), lists.get('closures')];
  const hasOtherLegs = legs.byOrigin.size > 0;
  if (
    orders &&
    legs.takeFrom(orders) &&
    !hasOtherLegs &&
    !orders.entries.every(({ from, to }) => points.isLocated(from) && points.isLocated(to))
  ) {
    findings.warnings.push({
      code: 'only-order-distances',
      message:
        'Only the km of each order are given. Rings need the distances between orders too: add coordinates, or a sheet of distances.',
    });
  }
  if (closures) points.takeClosures(closures, legs.points());

  const distances = legs.toTables();
  const parts = {
    ...Object.fromEntries(REQUEST_LISTS.map((name) => [name, lists.get(name)?.entries ?? []])),
    distances,
    rules: settings?.rules ?? {},
    options: settings?.options ?? {},
  };
  const filled = Object.entries(parts).filter(([, part]) => Object.keys(part).length > 0);
  const request = { version: 1, ...settings?.day, ...Object.fromEntries(filled) } as PlanRequest;

  const locate = (path: string): string | undefined => {
    const [, name, index, ...rest] = path.split('/');
    const sheet = sheets.get((name === 'options' ? 'rules' : name) as DayList)?.label;
    if (settings?.places.has(path)) return settings.places.get(path);
    if (!/^\d+$/.test(index)) return sheet;
    if (name === 'distances') return legs.placeIn(distances[Number(index)], rest);
    const closure =
      name === 'points' && rest[0] === 'closed' ? points.placeOfClosure(index, rest[1]) : undefined;
    return closure ?? lists.get(name)?.placeOf(Number(index), rest[0]);
  };
  return { request, locate };
}
