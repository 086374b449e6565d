import { quote } from '#contract';
import { type DateKey, fallsOn, readMoment } from './cells/dates.js';
import { COLUMNS, type ListName } from './columns.js';
import { unitOfGrid } from './grids/grid.js';
import { gridOf, transportTableOf } from './grids/list-grids.js';
import { type SheetName, sheetsCalled } from './languages/index.js';
import { IGNORE } from './mapping.js';
import { dateQuestion } from './meaning/days.js';
import { ask, type Findings, isFilled, listed, say, type Sheet } from './sheet.js';
import { findHeader, mayHave } from './table/header.js';
import { missingFields } from './table/table.js';

export type DayList = Exclude<SheetName, 'reports'>;

export const DAY_LISTS = [...Object.keys(COLUMNS), 'rules'].filter((name) => name !== 'reports') as DayList[];

export const listNamed = (text: string): DayList | undefined =>
  DAY_LISTS.find((name) => sheetsCalled(text).includes(name));

/** Programs export a sheet as `day - orders.csv` or `orders (1).csv`. */
const listMentioned = ({ name }: Sheet): DayList | undefined =>
  name
    .split(/\P{L}+/u)
    .map(listNamed)
    .findLast(Boolean);

function holds(name: ListName, sheet: Sheet): boolean {
  const header = findHeader(sheet, COLUMNS[name]);
  // One column may be read in several ways, but is only one of them.
  const needed = COLUMNS[name].filter(({ required }) => required).length;
  const named = header?.headings.filter((each) => each.length > 0).length ?? 0;
  return named >= Math.min(needed, 3) && missingFields(name, (field) => mayHave(header, field)).length === 0;
}

const hasCells = ({ rows }: Sheet): boolean => rows.some((cells) => cells.some(isFilled));

/** The day in a name such as `21.12`, `Monday` or `orders 2026-12-21`. */
function dateOf({ name }: Sheet): DateKey | undefined {
  const texts = [name, name.replace(/^\P{N}+/u, '')].filter((text) => !/^\d\d?\)?$/.test(text));
  return texts.map((text) => readMoment(text.replaceAll('_', '-'), true).date?.['d/m/y']).find(Boolean);
}

/**
 * Decides which list each sheet holds: as the user says, by its name, or, for a day of orders alone, by its header.
 * Undefined if a question leaves the day without one of its lists.
 */
export function assignSheets(
  sheets: Sheet[],
  date: DateKey | undefined,
  findings: Findings,
): Map<DayList, Sheet> | undefined {
  const assigned = new Map<DayList, Sheet>();
  const left = new Set(sheets.filter((sheet) => hasCells(sheet) && sheet.choices?.list !== IGNORE));
  let isClear = true;

  const assignBy = (listOf: (sheet: Sheet) => DayList | undefined): void => {
    const claims = new Map<DayList, Sheet[]>();
    for (const sheet of left) {
      const name = listOf(sheet);
      if (name && !assigned.has(name)) claims.set(name, [...(claims.get(name) ?? []), sheet]);
    }
    for (const [name, all] of claims) {
      const rivals = all.some(({ isHidden }) => !isHidden) ? all.filter(({ isHidden }) => !isHidden) : all;
      const chosen = chooseAmong(name, rivals, date, findings);
      for (const sheet of rivals) left.delete(sheet);
      if (chosen) assigned.set(name, chosen);
      else isClear = false;
    }
  };
  /** A list of trucks that gives their depots and capacities stands for the fleets. */
  const orFleets = (name: DayList | undefined, sheet: Sheet): DayList | undefined => {
    const hasFleets = sheets.some(
      (other) => other !== sheet && (other.choices?.list ?? listMentioned(other)) === 'fleets',
    );
    return name === 'trucks' && !hasFleets ? 'fleets' : name;
  };

  assignBy(({ label, choices }) => {
    const name = DAY_LISTS.find((each) => each === choices?.list);
    if (choices?.list && !name)
      ask(
        findings,
        label,
        `--columns calls it ${quote(choices.list)}. A sheet is one of ${listed([...DAY_LISTS.slice(0, 9), DAY_LISTS.slice(9).join(', '), IGNORE], 'or')}.`,
      );
    return name;
  });
  // A lone sheet can be a day only by holding orders, whatever it is called.
  if (left.size === 1 && assigned.size === 0)
    assignBy((sheet) => (holds('orders', sheet) ? 'orders' : undefined));
  assignBy((sheet) => (transportTableOf(sheet) ? 'distances' : undefined));
  assignBy((sheet) => orFleets(listNamed(sheet.name), sheet));
  assignBy((sheet) => (sheet.isHidden ? undefined : orFleets(listMentioned(sheet), sheet)));
  if (
    !assigned.has('demands') &&
    !assigned.has('removals') &&
    !(assigned.has('distances') && transportTableOf(assigned.get('distances')!))
  ) {
    assignBy((sheet) => (holds('orders', sheet) ? 'orders' : undefined));
    const [only, other] = left;
    if (only && !other && !assigned.has('orders') && isClear) {
      const grid = gridOf('orders', only);
      if (grid && !unitOfGrid(grid, 'amount') && !assigned.has('distances')) {
        const message = `This grid can hold tonnes to haul, or km. Name the sheet or file "orders" or "distances", or say which in --columns: {"sheets": {${quote(only.name)}: {"list": "orders"}}}`;
        ask(findings, only.label, message, '/orders');
        return undefined;
      }
      if (grid || assigned.size === 0) assignBy(() => 'orders');
    }
  }

  for (const sheet of sheets) {
    const passOver = (cause: string): number =>
      findings.warnings.push({ code: 'sheet-passed-over', message: `${sheet.label} ${cause}` });
    if (left.has(sheet))
      passOver(`is passed over. The names that are read, each once, are ${DAY_LISTS.join(', ')}.`);
    else if (listNamed(sheet.name) && !hasCells(sheet)) passOver('is empty.');
    else if (sheet.isHidden && [...assigned.values()].includes(sheet))
      say(findings, 'hidden-rows', sheet.label, 'It is hidden, and read all the same.');
  }
  return isClear ? assigned : undefined;
}

/** A workbook may have a tab for each day. */
function chooseAmong(
  name: DayList,
  rivals: Sheet[],
  wanted: DateKey | undefined,
  findings: Findings,
): Sheet | undefined {
  if (rivals.length === 1) return rivals[0];
  const dates = rivals.flatMap((sheet) => dateOf(sheet) ?? []);
  if (new Set(dates).size < rivals.length) {
    for (const { label } of rivals.slice(1))
      ask(
        findings,
        label,
        `This and ${rivals[0].label} both hold ${name}. Keep one of them, or put their rows together.`,
        `/${name}`,
      );
    return rivals[0];
  }
  rivals.forEach(({ rows }, at) =>
    findings.dates.set(dates[at], rows.filter((cells) => cells.some(isFilled)).length - 1),
  );
  const question = dateQuestion(dates, wanted);
  if (question)
    return void ask(findings, rivals[0].label, `Each day has a sheet of ${name}. ${question}`, `/${name}`);
  return rivals[dates.findIndex((date) => fallsOn(date, wanted!))];
}
