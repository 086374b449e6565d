import { isMoney, isQuantity, isVolume, unitNamed } from '../cells/units.js';
import { type Column, type End, type Name, SURENESS } from '../columns.js';
import { isWord, type Term, termsOf, type Unit } from '../languages/index.js';
import { type Cell, keyOf } from '../sheet.js';

/** One thing that a header may mean. */
export interface Heading {
  column: Column;
  /** Missing for the field's own name, and for a unit alone. */
  name?: Name;
  /** What stands beside the name, as in `Weight (kg)` or `Вес, т`. */
  remark?: string;
  unit?: Unit;
  /** Of two headings for one field, the higher is meant. */
  weight: number;
  /** The user has said so. */
  isSettled?: true;
}

const LONGEST_HEADING = 200;
const MOST_WORDS = 8;

const REMARKS = [/^(.+?)\s*[([](.*)[)\]]$/s, /^(.+?),\s*(.+)$/s, /^(.+),\s*(.+)$/s];

const ENDS: [End, Term[]][] = [
  ['from', ['from', 'origin', 'pit', 'sender']],
  ['to', ['to', 'destination', 'drop', 'receiver', 'customer', 'site', 'tip']],
  ['depot', ['depot', 'yard']],
];
const FIRMS: Term[] = ['sender', 'receiver', 'customer'];

/** What two terms say together, as `Pickup` and `address` do. */
function compound(owner: Term, part: Term): Name | undefined {
  const end = ENDS.find(([, terms]) => terms.includes(owner))?.[0];
  if (!end) return undefined;
  if (part === 'lat') return `${end}Lat`;
  if (part === 'lon') return `${end}Lon`;
  if (part === 'position') return `${end}Position`;
  if (part === 'name' || part === 'code')
    return FIRMS.includes(owner) || owner === 'site' ? owner : `${end}Place`;
  if (part === 'address' || part === 'site' || part === 'point') return `${end}Place`;
  if (part === 'date') return 'haulDate';
  if (owner !== 'drop') return undefined;
  if (part === 'from' || part === 'since') return 'deliverFrom';
  return part === 'to' || part === 'until' ? 'deliverBy' : undefined;
}

const wordsIn = (text: string): string[] =>
  text.split(/[\s_]+|(?<=\p{Ll})(?=\p{Lu}\p{Ll})|(?<=\p{L}{3})-|['’]/u).filter(Boolean);

/** Each way to cut some words in two. */
const cuts = (words: string[]): [string, string][] =>
  words.slice(1).map((_, at) => [words.slice(0, at + 1).join(' '), words.slice(at + 1).join(' ')]);

function namesIn(text: string): Name[] {
  const whole = termsOf(text);
  const words = wordsIn(text);
  if (whole.length > 0 || words.length > MOST_WORDS) return whole;
  const plain = words.filter((word) => !isWord('filler', word));
  const compounds = [...cuts(words), ...cuts(plain)].flatMap(([left, right]) =>
    termsOf(left).flatMap((one) =>
      termsOf(right).flatMap((other) => compound(one, other) ?? compound(other, one) ?? []),
    ),
  );
  return compounds.length > 0 || plain.length === 0 ? compounds : termsOf(plain.join(' '));
}

/** A unit tells more than most names do. Tonnes come before other weights, and those before loads and volumes. */
function weightWith(unit: Unit, weight: number, { kind }: Column): number {
  if (kind === 'amount' && (unit === 'loads' || isVolume(unit)))
    return Math.min(weight, unit === 'loads' ? 1.7 : 1.6);
  return Math.max(weight, 3.4 + weight / 100 + (['t', 'ton', 'km', 'min'].includes(unit) ? 0.05 : 0));
}

/** Makes the function that tells which of `columns` a cell may name, the surest first. */
export function headingReader(columns: readonly Column[]): (cell: Cell) => Heading[] {
  const byField = new Map(columns.map((column) => [keyOf(column.field), column]));

  const named = (text: string): Heading[] => {
    const own = byField.get(keyOf(text));
    // Columns that only help the reader have plain words for names, which prove no more than other words.
    const isOwn =
      own && (own.help !== undefined || own.required || !namesIn(text).some((name) => name in own.names));
    const others = namesIn(text).flatMap((name) =>
      columns.flatMap((column): Heading | [] => {
        const weight = column.names[name];
        return weight === undefined || (isOwn && column === own)
          ? []
          : { column, name, weight, unit: column.implied?.[name] };
      }),
    );
    return isOwn ? [{ column: own, weight: SURENESS.exact }, ...others] : others;
  };

  const withUnit = (name: string, remark: string, takesAny: boolean): Heading[] =>
    named(name).flatMap((heading): Heading | [] => {
      const { column, weight } = heading;
      const unit = unitNamed(column.kind, remark);
      if (unit === 'currency') return { ...heading, remark };
      if (unit) return { ...heading, remark, unit, weight: weightWith(unit, weight, column) };
      // `Amount (€)` is no amount of cargo.
      if (!takesAny || (column.kind === 'amount' && unitNamed('money', remark))) return [];
      return {
        ...heading,
        remark,
        weight: Math.min(weight, isQuantity(column.kind) && !isMoney(column.kind) ? 1 : 1.45),
      };
    });

  const unitAlone = (text: string): Heading[] => {
    const words = wordsIn(text).filter((word) => !isWord('filler', word));
    // In German `to` is a tonne, and most lone letters are no unit at all.
    if (termsOf(text).includes('to') || /^[^tт]$/.test(keyOf(text))) return [];
    return columns.flatMap((column) => {
      const unit = column.calledByUnit && unitNamed(column.kind, words.join(' '));
      return unit ? { column, remark: text, unit, weight: weightWith(unit, 3.3, column) } : [];
    });
  };

  const read = (text: string): Heading[] => {
    const whole = [...named(text), ...unitAlone(text)];
    if (whole.length > 0) return whole;
    for (const pattern of REMARKS) {
      const [, name, remark] = pattern.exec(text) ?? [];
      const found = name ? withUnit(name, remark, true) : [];
      if (found.length > 0) return found;
      // As in `Tons (net)` and `Loads (20 t)`.
      const byUnit = name ? unitAlone(name).map((heading) => ({ ...heading, remark, weight: 1 })) : [];
      if (byUnit.length > 0) return byUnit;
    }
    const halves = cuts(wordsIn(text).slice(0, MOST_WORDS + 1));
    if (halves.length >= MOST_WORDS) return [];
    return halves.flatMap(([left, right]) => [
      ...withUnit(left, right, false),
      ...withUnit(right, left, false),
    ]);
  };

  /** A header in two languages, such as `Menge / Quantity`, counts for what both halves say. */
  const inTwoLanguages = (text: string): Heading[] => {
    const halves = text.split(/ \/ |\n|(?<=\p{L}{3})\/(?=\p{L}{2})/u);
    if (halves.length !== 2) return [];
    const [one, other] = halves.map((half) => read(half.trim()));
    return [...one, ...other].filter(({ column }) =>
      [one, other].every((half) => half.some((each) => each.column === column)),
    );
  };

  const known = new Map<string, Heading[]>();
  return (cell) => {
    if (typeof cell !== 'string' || cell.length > LONGEST_HEADING || !/\p{L}|№/u.test(cell)) return [];
    if (!known.has(cell)) {
      const found = read(cell);
      const all = (found.length > 0 ? found : inTwoLanguages(cell)).filter(({ weight }) => weight > 0);
      all.sort((a, b) => b.weight - a.weight);
      known.set(
        cell,
        all.filter(({ column }, at) => all.findIndex((each) => each.column === column) === at),
      );
    }
    return known.get(cell)!;
  };
}
