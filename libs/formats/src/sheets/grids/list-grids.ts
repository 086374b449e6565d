import { isCross, isDash, Measure, shown } from '../cells/values.js';
import { type Column, COLUMNS, SURENESS } from '../columns.js';
import { isTerm, type Term } from '../languages/index.js';
import { ask, type Cell, type Findings, placeOf, say, type Sheet, Unreadable } from '../sheet.js';
import { describeSheet } from '../table/describe.js';
import { findHeader, mayHave } from '../table/header.js';
import type { Entry, List } from '../table/list.js';
import { missingFields, warnOfUnused } from '../table/table.js';
import { readKmGrid } from './distances.js';
import { eachCell, findGrid, type Grid, gridReader, holdsOnlyNumbers, nameAt, unitOfGrid } from './grid.js';
import type { Legs } from './legs.js';

type Spot = [row: number, column: number];

/** Entries that each come from cells of their own. */
class GridList implements List {
  readonly entries: Entry[] = [];
  private readonly spots: Record<string, Spot>[] = [];

  constructor(
    private readonly sheet: Sheet,
    private readonly findings: Findings,
  ) {}

  /** The last field holds the number. */
  add(fields: Record<string, [Entry[string] | Unreadable, Spot]>): void {
    const all = Object.entries(fields);
    const [value, spot] = all.at(-1)![1];
    const fault =
      value instanceof Measure
        ? new Unreadable('A grid takes weights alone. Give rows, with a unit.')
        : value;
    if (fault instanceof Unreadable) return ask(this.findings, placeOf(this.sheet, ...spot), fault.cause);
    this.entries.push(
      Object.fromEntries(
        all.flatMap(([field, [each]]) => (each === undefined ? [] : [[field, each as Entry[string]]])),
      ),
    );
    this.spots.push({ ...Object.fromEntries(all.map(([field, [, at]]) => [field, at])), '': spot });
  }

  readonly placeOf = (index: number, field = ''): string =>
    placeOf(this.sheet, ...(this.spots[index][field] ?? this.spots[index]['']));
}

/** The grid on a sheet that lacks the columns of its list. */
export function gridOf(name: 'orders' | 'changeovers', sheet: Sheet): Grid | undefined {
  const columns: Column[] = COLUMNS[name];
  const header = findHeader(sheet, columns);
  if (missingFields(name, (field) => mayHave(header, field)).length === 0) return undefined;
  const grid = findGrid(sheet);
  if (!grid || !holdsOnlyNumbers(grid)) return undefined;
  const namesColumn = (at: number): boolean =>
    header?.row === grid.top &&
    header.headings[at]?.some(({ column, weight }) => column.kind !== 'place' || weight >= SURENESS.clear);
  return grid.columns.some(namesColumn) ? undefined : grid;
}

/** Tonnes from the points down the side to those along the top. */
export function readTonnage(grid: Grid, findings: Findings): List {
  const { sheet, top, side } = grid;
  const orders = new GridList(sheet, findings);
  const read = gridReader(grid, 'amount', unitOfGrid(grid, 'amount'));
  eachCell(grid, findings, (from, to, row, column) => {
    const tonnes = isCross(sheet.rows[row][column]) ? undefined : read(row, column);
    if (tonnes && !sheet.struck?.get(row)?.has(column))
      orders.add({ from: [from, [row, side]], to: [to, [top, column]], tonnes: [tonnes, [row, column]] });
  });
  say(
    findings,
    'grid-assumed',
    sheet.label,
    'It is read as a grid of tonnes, from the points down its side to those along its top.',
  );
  return described(grid, 'orders', orders, findings);
}

/** Minutes of cleaning after the cargoes down the side, before those along the top. */
export function readChangeoverGrid(grid: Grid, findings: Findings): List {
  const { sheet, top, side } = grid;
  const changeovers = new GridList(sheet, findings);
  const read = gridReader(grid, 'minutes', unitOfGrid(grid, 'minutes'));
  eachCell(grid, findings, (after, before, row, column) => {
    const cell = sheet.rows[row][column];
    // A cross on the diagonal only blanks it out.
    if (isDash(cell) || (after === before && isCross(cell))) return;
    const minutes = isCross(cell) ? null : read(row, column);
    changeovers.add({
      after: [after, [row, side]],
      before: [before, [top, column]],
      minutes: [minutes, [row, column]],
    });
  });
  say(
    findings,
    'grid-assumed',
    sheet.label,
    'The cargoes down its side are taken as unloaded, and those along its top as loaded next.',
  );
  return described(grid, 'changeovers', changeovers, findings);
}

function described({ sheet, top, rows, remarks }: Grid, name: string, list: List, findings: Findings): List {
  warnOfUnused(sheet, sheet.rows[top], remarks, findings);
  findings.readings.set(sheet.label, describeSheet(sheet, name, 'grid', rows.length));
  return list;
}

/** The textbook's table: km in the grid, with the supplies at one edge and the demands at the other. */
export interface TransportTable extends Grid {
  edge: number;
  foot: number;
  /** The demands stand down the side. */
  isTurned: boolean;
}

export function transportTableOf(sheet: Sheet): TransportTable | undefined {
  const says = (term: Term, cell: Cell): boolean => isTerm(term, shown(cell).split(/ ?[,([]/)[0]);
  const last = sheet.rows.findLast((cells) => cells.filter((cell) => cell !== undefined).length > 1);
  const label = last?.find((cell) => cell !== undefined);
  const isTurned = says('stock', label);
  const grid = isTurned || says('need', label) ? findGrid(sheet) : undefined;
  const [edge, foot] = [grid?.columns.at(-1) ?? 0, grid?.rows.at(-1) ?? 0];
  if (!grid || !says(isTurned ? 'need' : 'stock', sheet.rows[grid.top][edge])) return undefined;
  return { ...grid, rows: grid.rows.slice(0, -1), columns: grid.columns.slice(0, -1), edge, foot, isTurned };
}

export function readTransportTable(
  table: TransportTable,
  legs: Legs,
  findings: Findings,
): Record<'supplies' | 'demands', List> {
  const { sheet, top, side, edge, foot } = table;
  const amounts = (label: Cell, spots: [name: Spot, amount: Spot][]): List => {
    const list = new GridList(sheet, findings);
    const read = gridReader(
      table,
      'amount',
      unitOfGrid({ ...table, top: 0, side: 0, sheet: { ...sheet, name: '', rows: [[label]] } }, 'amount'),
    );
    // A name that is missing is reported with the distances.
    for (const [name, amount] of spots)
      list.add({
        point: [nameAt(table, ...name, { ...findings, mistakes: [] }), name],
        tonnes: [read(...amount), amount],
      });
    return list;
  };
  const down = amounts(
    sheet.rows[top][edge],
    table.rows.map((row) => [
      [row, side],
      [row, edge],
    ]),
  );
  const along = amounts(
    sheet.rows[foot][side],
    table.columns.map((column) => [
      [top, column],
      [foot, column],
    ]),
  );
  readKmGrid(table, legs, findings);
  say(
    findings,
    'grid-assumed',
    sheet.label,
    'It is read as a transport table: distances in the grid, with supplies and demands at its edges.',
  );
  return table.isTurned ? { supplies: along, demands: down } : { supplies: down, demands: along };
}
