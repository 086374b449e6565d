import { quote } from '#contract';
import { rounded, shown } from '../cells/values.js';
import { isJobList } from '../columns.js';
import type { Unit } from '../languages/index.js';
import { settleWith } from '../mapping.js';
import { ask, type Findings, placeOf, say } from '../sheet.js';
import { isNumber, isVague } from '../table/evidence.js';
import type { Field } from '../table/fields.js';
import type { TableList } from '../table/list.js';
import type { Table } from '../table/table.js';

// A number with no unit is in the contract's unit, unless its size speaks against that.

/** Up to these, a length of time is in hours. */
const MOST_HOURS: Record<string, number> = {
  shiftMin: 24,
  breakAfterMin: 12,
  overtimeAfterMin: 24,
  maxRideMin: 4,
  breakMin: 2,
  loadMin: 0.5,
  unloadMin: 0.5,
};
/** Nothing that is hauled is this dense in t/m³. */
const DENSEST = 25;
/** No truck carries this many tonnes, and no day's haul is this many km. */
const [HEAVIEST, FARTHEST] = [1000, 2000];
/** A row of more loads than this is more likely in kilograms. */
const MOST_LOADS = 250;

const figure = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 });

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A column's header, for a message. */
function about(
  { sheet, header }: Table,
  { at }: Field,
): { place: string; title: string; how: (unit: Unit) => string } {
  return {
    place: placeOf(sheet, header.row, at),
    title: quote(shown(header.names[at])),
    how: (unit) => settleWith(header.names[at], at, { unit }),
  };
}

/** @param truckTonnes the largest capacity, on a day with fleets. */
export function settleBareNumbers(
  { table, entries }: TableList,
  truckTonnes: number | undefined,
  findings: Findings,
): void {
  for (const field of table.fields.values()) {
    const name = field.column.field;
    const bare = entries.filter(
      (entry, index) => typeof entry[name] === 'number' && entry[name] > 0 && field.isBare(table.rows[index]),
    );
    if (bare.length === 0) continue;
    const { place, title, how } = about(table, field);
    const usual = median(bare.map((entry) => Number(entry[name])));
    const convert = (isMeant: (value: number) => boolean, factor: number, unit: Unit, own: Unit): void => {
      const meant = bare.filter((entry) => isMeant(Number(entry[name])));
      if (meant.length === 0) return;
      const first = Number(meant[0][name]);
      for (const entry of meant) entry[name] = rounded(Number(entry[name]) * factor);
      if (meant.length === bare.length) field.unit = unit;
      say(
        findings,
        'unit-assumed',
        place,
        `${title} names no unit. Its ${first} is taken as ${first} ${unit}, which is ${rounded(first * factor)} ${own}. If that is wrong, say so ${how(own)}`,
      );
    };

    if (name in MOST_HOURS) convert((value) => value <= MOST_HOURS[name], 60, 'h', 'min');
    else if (name === 'density') convert((value) => value > DENSEST, 0.001, 'kg/m3', 't/m3');
    else if (field.column.kind === 'tonnes' && usual >= HEAVIEST)
      ask(
        findings,
        place,
        `${title} names no unit, and no truck carries ${figure(usual)} t. It can be kg or lb. Write the unit in the header, or give it ${how('kg')}`,
      );
    else if (name === 'km') questionLength(table, field, usual, findings);
    else if (name === 'tonnes' && isJobList(table.name))
      questionAmount(table, field, usual, truckTonnes, findings);
    else if (name === 'tonnes' && field.heading.name === 'volume')
      questionAmount(table, field, 0, undefined, findings);
  }
  warnOfNoLimit(table, findings);
}

export function questionLength(table: Table, field: Field, usual: number, findings: Findings): void {
  const { place, title, how } = about(table, field);
  if (usual > FARTHEST)
    ask(
      findings,
      place,
      `${title} names no unit, and ${figure(usual)} can be km or metres. Write the unit in the header, or give it ${how('m')}`,
    );
}

function questionAmount(
  table: Table,
  field: Field,
  usual: number,
  truckTonnes: number | undefined,
  findings: Findings,
): void {
  const { place, title, how } = about(table, field);
  const assume = (other: string, unit: Unit): void =>
    say(
      findings,
      'unit-assumed',
      place,
      `${title} names no unit, and is taken as tonnes. If it is ${other}, say so ${how(unit)}`,
    );
  if (field.heading.name === 'volume') assume('m³', 'm3');
  else if (truckTonnes && usual >= HEAVIEST && usual / truckTonnes > MOST_LOADS) {
    const [many, few] = [usual, usual / 1000].map((tonnes) => figure(Math.ceil(tonnes / truckTonnes)));
    ask(
      findings,
      place,
      `${title} names no unit. Its ${figure(usual)} is ${many} loads as tonnes, and ${few} as kg. Write the unit in the header, or give it ${how('kg')}`,
    );
  } else if (usual >= HEAVIEST) assume('kg', 'kg');
  else if (isVague(field.heading)) assume('loads or m³', 'loads');
}

/** A stock under a header that is not known would be planned as endless. */
function warnOfNoLimit({ name, sheet, header, fields, sample }: Table, findings: Findings): void {
  const field =
    name === 'supplies' || name === 'tips'
      ? 'tonnes'
      : name === 'fleets' && !fields.has('plate')
        ? 'count'
        : undefined;
  if (!field || fields.has(field)) return;
  const used = new Set([...fields.values()].map(({ at }) => at));
  const at = header.names.findIndex(
    (title, column) =>
      !used.has(column) && !sheet.choices?.columns?.[shown(title)] && sample.mostly(column, isNumber),
  );
  if (at >= 0)
    say(
      findings,
      'column-assumed',
      placeOf(sheet, header.row, at),
      `No column gives the ${field} of ${name}. If this one does, say so ${settleWith(header.names[at], at, field)}`,
    );
}

const IMPERIAL = new Set<Unit | undefined>(['mi', 'mph', 'lb', 'yd3', 'ft', 'short ton', 'lb/yd3']);

/** Beside miles, a ton may be an American one. */
export function tellWhichTon(tables: Table[], gridUnit: Unit | undefined, findings: Findings): void {
  const fields = tables.flatMap((table) => [...table.fields.values()].map((field) => ({ table, field })));
  if (!IMPERIAL.has(gridUnit) && !fields.some(({ field }) => IMPERIAL.has(field.unit))) return;
  for (const { table, field } of fields) {
    const isWeight = field.column.kind === 'amount' || field.column.kind === 'tonnes';
    if (!isWeight || !(field.unit === 'ton' || table.rows.some(field.isBare))) continue;
    const { place, title, how } = about(table, field);
    say(
      findings,
      'unit-assumed',
      place,
      `${title} is taken as metric tonnes of 1,000 kg. For US tons of 2,000 lb, say so ${how('short ton')}`,
    );
  }
}
