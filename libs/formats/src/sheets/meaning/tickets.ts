import { quote } from '#contract';
import { shown, thousandths } from '../cells/values.js';
import { type Findings, listed, say } from '../sheet.js';
import { type Entry, type List, pick, type TableList } from '../table/list.js';

/** Lengths of one leg that lie this close are measurements of one road. */
const MOST_SPREAD = 1.1;

function indicesBy(entries: Entry[], keyOf: (entry: Entry, index: number) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  entries.forEach((entry, index) => {
    const key = keyOf(entry, index);
    if (groups.has(key)) groups.get(key)!.push(index);
    else groups.set(key, [index]);
  });
  return [...groups.values()];
}

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * An export may have a row for each weighbridge ticket, or for each line of an order. Tickets are added up,
 * and lines get ids of their own. A repeat under the header `id` stays a mistake, as does a row pasted twice.
 */
export function joinTickets(list: TableList, findings: Findings): List {
  const { table, entries } = list;
  const mayRepeat = table.fields.get('id')?.heading.name !== undefined;
  const cellsOf = (index: number): string => table.sheet.rows[table.rows[index]].map(shown).join('\n');
  const jobs: [Entry, number][] = [];
  const [joined, parted]: string[][] = [[], []];
  for (const rows of mayRepeat ? indicesBy(entries, ({ id }, index) => id ?? index) : []) {
    if (
      rows.length === 1 ||
      new Set(rows.map(cellsOf)).size === 1 ||
      rows.some((row) => typeof entries[row].tonnes !== 'number')
    ) {
      jobs.push(...rows.map((row): [Entry, number] => [entries[row], row]));
      continue;
    }
    const id = String(entries[rows[0]].id);
    const lines = indicesBy(
      rows.map((row) => entries[row]),
      (entry) => JSON.stringify({ ...entry, tonnes: 0, km: undefined }),
    );
    lines.forEach((line, rank) => {
      const tickets = line.map((index) => entries[rows[index]]);
      const tonnes = thousandths(sumOf(tickets.map((ticket) => Number(ticket.tonnes))));
      if (tickets.length > 1) joined.push(`${quote(id)} is ${tonnes} t in ${tickets.length} rows`);
      Object.assign(tickets[0], { tonnes, id: rank > 0 ? `${id}/${rank + 1}` : id });
      jobs.push([tickets[0], rows[line[0]]]);
    });
    if (lines.length > 1) parted.push(id);
  }
  if (joined.length > 0)
    say(
      findings,
      'rows-joined',
      table.sheet.label,
      `Rows with one id are added up, as tickets are: ${listed(joined)}.`,
    );
  if (parted.length > 0)
    say(
      findings,
      'row-assumed',
      table.sheet.label,
      `The rows of ${listed(parted.map(quote))} differ in more than their tonnes, so each is planned apart, as in ${quote(`${parted[0]}/2`)}.`,
    );
  if (table.fields.has('km')) evenLengths(list, joined.length > 0, findings);
  return mayRepeat
    ? pick(
        list,
        jobs.sort((a, b) => a[1] - b[1]),
      )
    : list;
}

function evenLengths({ table, entries }: TableList, areTickets: boolean, findings: Findings): void {
  const evened = indicesBy(entries, ({ from, to }, index) =>
    from && to ? `${String(from)}\n${String(to)}` : index,
  ).flatMap((rows) => {
    const lengths = rows
      .map((row) => Number(entries[row].km))
      .filter((km) => km > 0)
      .sort((a, b) => a - b);
    const [least, most] = [lengths[0], lengths.at(-1)!];
    if (least === most || (!areTickets && most > least * MOST_SPREAD)) return [];
    const km = thousandths(sumOf(lengths) / lengths.length);
    for (const row of rows) if (!(Number(entries[row].km) < 0)) entries[row].km = km;
    const { from, to } = entries[rows[0]];
    return `${km} km from ${quote(String(from))} to ${quote(String(to))} (${least} to ${most})`;
  });
  if (evened.length > 0)
    say(
      findings,
      'rows-joined',
      table.sheet.label,
      `Where the rows of one leg differ, their mean is taken: ${listed(evened)}.`,
    );
}
