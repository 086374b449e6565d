import { quote } from '#contract';
import { unitNamed } from '../cells/units.js';
import { type Column, SURENESS } from '../columns.js';
import { choiceOf, settleWith } from '../mapping.js';
import { ask, columnLetters, type Findings, placeOf, say } from '../sheet.js';
import { type Known, type Sample, weigh } from './evidence.js';
import type { Heading } from './headings.js';

interface Candidate {
  heading: Heading;
  at: number;
  weight: number;
}

/** One heading for each field, by the sheet's columns. Each is weighed with its values and the columns beside it. */
export function chooseColumns(
  columns: readonly Column[],
  sample: Sample,
  known: Known,
  findings: Findings,
): Map<number, Heading> {
  const { sheet, header } = sample;
  const candidates = header.headings
    .flatMap((headings, at) =>
      headings.map((heading) => ({ heading, at, weight: weigh(heading, at, sample, known) })),
    )
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);

  const chosen = new Map<number, Candidate>();
  const holderOf = (field: string): Candidate | undefined =>
    [...chosen.values()].find(({ heading }) => heading.column.field === field);
  const ties: [Candidate, Candidate][] = [];
  for (const candidate of candidates) {
    if (chosen.has(candidate.at)) continue;
    const rival = holderOf(candidate.heading.column.field);
    if (!rival) chosen.set(candidate.at, candidate);
    else if (rival.weight === candidate.weight) ties.push([rival, candidate]);
  }
  // Points with no id are called by their name.
  for (const candidate of candidates) {
    const { column } = candidate.heading;
    const held = chosen.get(candidate.at)?.heading;
    if (column.required && !holderOf(column.field) && !held?.column.required)
      chosen.set(candidate.at, candidate);
  }
  for (const [at, { heading }] of chosen) {
    const { kind, pair } = heading.column;
    if (!heading.isSettled && kind !== 'clock' && pair?.every(holderOf)) chosen.delete(at);
  }

  for (const [rival, { heading, at }] of ties) {
    const [own, other] = [at, rival.at].map((column) => sample.cells(column).join('\n'));
    if (chosen.has(at) || own === other || own === '') continue;
    if (other === '' && chosen.delete(rival.at)) chosen.set(at, { ...rival, heading, at });
    // An optional column that only may be meant is better left unused than asked about.
    else if (
      rival.weight < SURENESS.clear &&
      !heading.column.required &&
      heading.column.kind !== 'date' &&
      heading.column.kind !== 'amount'
    )
      chosen.delete(rival.at);
    else {
      const message = `This column and column ${columnLetters(rival.at)} both mean ${quote(heading.column.field)}. Rename or remove one of them, or pass one over ${settleWith(undefined, at, 'ignore')}`;
      ask(findings, placeOf(sheet, header.row, at), message);
    }
  }

  const headings = new Map([...chosen].map(([at, { heading }]) => [at, heading]));
  placeUnitColumn(columns, sample, headings, candidates);
  for (const [at, heading] of headings) questionChoice(heading, at, sample, known, findings);
  return headings;
}

/** A column of units needs no header. It speaks of the amount beside it, which may not be the one that is read. */
function placeUnitColumn(
  columns: readonly Column[],
  sample: Sample,
  chosen: Map<number, Heading>,
  candidates: Candidate[],
): void {
  const column = columns.find(({ field }) => field === 'unit');
  const atOf = (field: string): number | undefined =>
    [...chosen].find(([, each]) => each.column.field === field)?.[0];
  const amountAt = atOf('tonnes');
  if (!column || amountAt === undefined) return;
  const holdsUnits = (at: number): boolean =>
    sample.mostly(at, (cell) => typeof cell === 'string' && unitNamed('amount', cell));
  const isFree = (at: number): boolean =>
    !chosen.has(at) && !choiceOf(sample.sheet, sample.header.names[at], at).field;
  const at =
    atOf('unit') ?? [amountAt + 1, amountAt - 1].find((beside) => isFree(beside) && holdsUnits(beside));
  if (at === undefined || chosen.get(at)?.isSettled) return;

  const amount = chosen.get(amountAt)!;
  const namesItsUnit = amount.unit !== undefined || amount.name === undefined;
  const others = candidates.filter(
    (each) => each.heading.column === amount.column && each.at !== amountAt && !each.heading.unit,
  );
  const isForOther = others.some((other) => namesItsUnit || other.heading.name === 'quantity');
  if (isForOther || (namesItsUnit && !holdsUnits(at))) chosen.delete(at);
  else chosen.set(at, { column, weight: 1 });
}

/** Some choices are no more than likely. */
function questionChoice(
  heading: Heading,
  at: number,
  sample: Sample,
  known: Known,
  findings: Findings,
): void {
  const { column, name, isSettled } = heading;
  if (isSettled) return;
  const title = sample.header.names[at];
  const [place, called] = [placeOf(sample.sheet, sample.header.row, at), quote(String(title))];
  if (column.field === 'count' && name === 'number') {
    const message = `${called} can be how many trucks there are, or each truck's own number. Rename it "count" or "plate", or say which ${settleWith(title, at, 'count')}`;
    ask(findings, place, message);
  } else if (column.kind === 'clock' && (name === 'from' || name === 'to') && column.field !== name) {
    say(findings, 'column-assumed', place, `${called} holds times, and is taken as ${column.field}.`);
  } else if (
    (column.field === 'from' || column.field === 'to') &&
    column.kind === 'place' &&
    ['sender', 'receiver', 'customer', 'address'].includes(name!) &&
    !sample.mostly(at, (cell) => known.points.has(String(cell)))
  ) {
    const message = `${called} is taken as the point where cargo is ${column.field === 'from' ? 'loaded' : 'unloaded'}. If another column names that point, rename it ${quote(column.field)}.`;
    say(findings, 'column-assumed', place, message);
  }
}
