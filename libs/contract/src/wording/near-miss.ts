import { distance } from 'fastest-levenshtein';
import { quote } from './wording.js';

// Lower-case Cyrillic letters that pass for a Latin one, as they stand or as capitals.
const CYRILLIC = 'авекмнорстухіјѕ';
const LATIN = 'abekmhopctyxijs';
const TWIN = new RegExp(`[${CYRILLIC}]`, 'g');
const UNSEEN = /[\s\p{Default_Ignorable_Code_Point}]/gu;

/** Longer ids are not searched for slips of the finger, which bounds the work. */
const LONGEST_TYPO = 32;

const withoutUnseen = (id: string): string => id.normalize('NFKC').replace(UNSEEN, '');

/** The same for ids that differ only by case, by spaces, or by Latin letters for their Cyrillic twins. */
export const lookAlikeKey = (id: string): string =>
  withoutUnseen(id)
    .toLowerCase()
    .replace(TWIN, (letter) => LATIN[CYRILLIC.indexOf(letter)]);

/** How two ids with one `lookAlikeKey` differ, in words that follow "differs only". */
export function lookAlikeDifference(one: string, other: string): string {
  const [a, b] = [withoutUnseen(one), withoutUnseen(other)];
  if (a === b) return 'in spaces or unseen characters';
  return a.toLowerCase() === b.toLowerCase() ? 'in case' : 'by a Latin letter for its Cyrillic twin';
}

function closest(word: string, known: Iterable<string>, mostEdits: number): string | undefined {
  let best: string | undefined;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) > mostEdits) continue;
    const edits = distance(word, candidate);
    if (edits <= mostEdits) [best, mostEdits] = [candidate, edits - 1];
  }
  return best;
}

/** The field name or choice that was probably meant. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => lookAlikeKey(text.slice(0, LONGEST_TYPO)).replace(/[_-]/g, '');
  const words = new Map(known.map((candidate) => [plain(candidate), candidate]));
  const typed = plain(word);
  const overlaps = (key: string): boolean =>
    Math.min(key.length, typed.length) >= 3 && (key.includes(typed) || typed.startsWith(key));
  const key =
    closest(typed, words.keys(), 1) ??
    [...words.keys()].find(overlaps) ??
    (typed.length >= 3 ? closest(typed, words.keys(), 2) : undefined);
  return key === undefined ? undefined : words.get(key);
}

/** Suggests one of the known ids for one that is not among them. */
export class KnownIds {
  private readonly byKey = new Map<string, string>();

  constructor(ids: Iterable<string>) {
    for (const id of ids) if (!this.byKey.has(lookAlikeKey(id))) this.byKey.set(lookAlikeKey(id), id);
  }

  /** A sentence that starts with a space, or nothing. */
  suggestion(id: string): string {
    const key = lookAlikeKey(id);
    const twin = this.byKey.get(key);
    if (twin !== undefined)
      return ` Did you mean ${quote(twin)}, which differs only ${lookAlikeDifference(id, twin)}?`;
    // Among short ids such as B12, every neighbour is one edit away.
    if (key.length < 4 || key.length > LONGEST_TYPO) return '';
    const near = closest(key, this.byKey.keys(), key.length < 6 ? 1 : 2);
    return near === undefined ? '' : ` Did you mean ${quote(this.byKey.get(near)!)}?`;
  }
}
