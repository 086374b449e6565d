import { type Cell, keyOf } from '../sheet.js';
import { de } from './de.js';
import { en, type Language } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { pl } from './pl.js';
import { pt } from './pt.js';
import { ru } from './ru.js';

/** By locale, which also gives the names of months and weekdays. */
export const LANGUAGES: Record<string, Language> = { en, ru, de, fr, es, pl, pt };

export type SheetName = keyof Language['sheets'];
/** What a header says, before its list and its values decide which field that is. */
export type Term = keyof Language['headers'];
export type Unit = keyof Language['units'];
export type Word = keyof Language['words'];

type Part = keyof Language;

export const spellingsOf = <P extends Part>(part: P, name: keyof Language[P]): string[] =>
  Object.values(LANGUAGES).flatMap((language) => (language[part][name] as string)?.split(', ') ?? []);

/** A sign such as `€` has no key but itself. */
const keyOrSign = (text: string): string => keyOf(text) || text.trim();

/** Without the letters, German is typed `Auftraege`. */
const withoutUmlauts = (text: string): string =>
  text.replace(/[äöü]/gi, (letter) => `${letter.normalize('NFD')[0]}e`);

/** Makes the function that gives all that a text may be, in any language. */
function lookUp<P extends Part>(part: P, byOwnName: boolean): (text: string) => (keyof Language[P])[] {
  const byKey = new Map<string, (keyof Language[P])[]>();
  for (const name of Object.keys(en[part]) as (keyof Language[P] & string)[]) {
    const spellings = [...(byOwnName ? [name] : []), ...spellingsOf(part, name)];
    for (const key of new Set([...spellings, ...spellings.map(withoutUmlauts)].map(keyOrSign)))
      byKey.set(key, [...(byKey.get(key) ?? []), name]);
  }
  return (text) => byKey.get(keyOrSign(text)) ?? [];
}

export const sheetsCalled = lookUp('sheets', true);
export const termsOf = lookUp('headers', false);
export const unitsCalled = lookUp('units', true);
export const wordsOf = lookUp('words', false);

export const isWord = (word: Word, cell: Cell): boolean =>
  typeof cell === 'string' && wordsOf(cell).includes(word);

export const isTerm = (term: Term, cell: Cell): boolean =>
  typeof cell === 'string' && termsOf(cell).includes(term);

/** For a regular expression: any spelling of a word, the longest first. */
export const patternOf = (word: Word): string =>
  `(?:${[...new Set(spellingsOf('words', word))]
    .sort((a, b) => b.length - a.length)
    .map((spelling) => spelling.replaceAll('ё', '[её]'))
    .join('|')})`;
