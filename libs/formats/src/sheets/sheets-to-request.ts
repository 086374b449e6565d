import type { PlanRequest } from '#contract';
import { assignSheets, type SheetName } from './assign-sheets.js';
import { readDistances } from './distances.js';
import { splitCargoes } from './fleet-cargoes.js';
import { Legs } from './legs.js';
import { type List, openList, readList } from './list.js';
import { moveCoordinates, moveKm } from './order-columns.js';
import { readSettings } from './rules.js';
import type { Findings, Sheet } from './sheet.js';

export interface SheetRequest {
  /** Not yet validated: any field may be missing. */
  request: PlanRequest;
  /** The cell, or failing that the row or sheet, behind a JSON Pointer into the request. */
  locate: (path: string) => string | undefined;
}

const LISTS = ['points', 'cargoes', 'supplies', 'demands', 'orders', 'fleets'] as const;

/** Undefined if a sheet's layout is not understood. Validating the rest would blame cells that are right. */
export function sheetsToRequest(allSheets: Sheet[], findings: Findings): SheetRequest | undefined {
  const sheets = assignSheets(allSheets, findings);
  const lists = new Map<string, List>();
  let understood = true;
  for (const name of LISTS) {
    const sheet = sheets.get(name);
    const table = sheet && openList(name, sheet, findings);
    if (table) lists.set(name, readList(name, table, findings));
    else if (sheet) understood = false;
  }
  const legs = new Legs(findings);
  const distanceSheet = sheets.get('distances');
  if (distanceSheet && !readDistances(distanceSheet, legs, findings)) understood = false;
  const rulesSheet = sheets.get('rules');
  const settings = rulesSheet && readSettings(rulesSheet, findings);
  if (!understood) return undefined;

  const orders = lists.get('orders');
  if (orders) {
    const hasOtherLegs = legs.byOrigin.size > 0;
    const points = moveCoordinates(orders, lists.get('points'), findings);
    lists.set('points', points);
    const located = new Set(points.entries.filter(({ lat }) => lat !== undefined).map(({ id }) => id));
    const allLocated = orders.entries.every(({ from, to }) => located.has(from) && located.has(to));
    if (moveKm(orders, legs, findings) && !hasOtherLegs && !allLocated) {
      findings.warnings.push({
        code: 'only-order-distances',
        message:
          'Only the km of each order are given. Rings need the distances between orders too: add coordinates, or a sheet of distances.',
      });
    }
  }
  const fleets = lists.get('fleets');
  if (fleets) splitCargoes(fleets, knownCargoes(lists));

  const distances = legs.toTables();
  const parts = {
    ...Object.fromEntries(LISTS.map((name) => [name, lists.get(name)?.entries ?? []])),
    distances,
    rules: settings?.rules ?? {},
    options: settings?.options ?? {},
  };
  const filled = Object.entries(parts).filter(([, part]) => Object.keys(part).length > 0);
  const request = { version: 1, ...settings?.day, ...Object.fromEntries(filled) } as PlanRequest;

  const locate = (path: string): string | undefined => {
    const [, name, index, ...rest] = path.split('/');
    const sheet = sheets.get((name === 'options' ? 'rules' : name) as SheetName)?.label;
    if (settings?.places.has(path)) return settings.places.get(path);
    if (!/^\d+$/.test(index)) return sheet;
    if (name === 'distances') return legs.placeIn(distances[Number(index)], rest);
    return lists.get(name)?.placeOf(Number(index), rest[0]);
  };
  return { request, locate };
}

function knownCargoes(lists: Map<string, List>): Set<unknown> {
  const values = (name: string, field: string): unknown[] =>
    lists.get(name)?.entries.map((entry) => entry[field]) ?? [];
  return new Set([
    ...values('cargoes', 'id'),
    ...['supplies', 'demands', 'orders'].flatMap((name) => values(name, 'cargo')),
  ]);
}
