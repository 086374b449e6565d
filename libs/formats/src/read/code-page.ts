import iconv from 'iconv-lite';

// A file does not say which code page it is in. The page in which its words are spelled as words are wins.

const VOWELS = 'aeiouyáéíóúýěůąę';

/** The letters of a language beyond a to z, with a rule for those that another page has in the same place. */
const spelling = (letters: string, ...placed: string[]): RegExp =>
  new RegExp(`^(?:[a-z${letters}]${placed.map((rule) => `|${rule}`).join('')})+$`, 'u');

const WESTERN = [
  spelling('äöüßé'),
  spelling('àâæçéèêëîïôœùûü'),
  spelling('áéíóúüªº', `ñ(?=[${VOWELS}])`),
  spelling('àáâãçéêíóôõúªº'),
  spelling('é', '[àèìòù]$'),
  spelling('æøåäöé'),
  spelling('áðéíóúýþæö'),
];
const CENTRAL = [
  spelling('ąćłóśźż', '(?<=[a-zł])ę', `ń(?![${VOWELS}])`),
  spelling('áďéěíňóřšťúůýžäĺľôŕ', `č(?=[${VOWELS}kntl]|$)`, '^č'),
  spelling('áéíóöőúüű'),
  spelling('ăâîşţ'),
  spelling('čćđšž'),
];
const CYRILLIC = [/^[а-яёіїєґў]+$/];

/** In the order in which they win a tie. */
const PAGES = {
  'windows-1252': WESTERN,
  'windows-1251': CYRILLIC,
  'windows-1250': CENTRAL,
  cp866: CYRILLIC,
  'koi8-r': CYRILLIC,
  cp850: WESTERN,
  macintosh: WESTERN,
  'iso-8859-2': CENTRAL,
  cp852: CENTRAL,
};

export type CodePage = keyof typeof PAGES;

const SAMPLE_BYTES = 1 << 22;
const MOST_WORDS = 2000;
/** Signs that people type. Any other stands for a letter of another page. */
const SIGNS = /[€‚„…‘’“”•–—™\u00a0§«\u00ad°·»№£×]|(?<=^|[mм\d])[²³](?!\p{L})|(?<!\p{L})[©®]|[©®]$/u;
const CASED_AS_A_WORD =
  /^(?:\p{Lu}*\p{Ll}*|(?:\p{Lu}+\p{Ll}+)+\p{Lu}*|\p{Ll}\p{Lu}\p{Ll}*|[\p{Lu}ß]+)[ªº]?$/u;
/** A Russian word with a Latin twin typed into it. */
const WITH_TWIN = /^(?=.*[а-я]{3})[а-яёabcehkmoptxy]+$/;
const COMMONEST = /[оеаинтсрвлк]/g;

// Node's own decoder reads Windows-1252 as Latin-1, and so loses the euro sign and the dashes.
export const decodePage = (bytes: Uint8Array, page: string): string =>
  iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), page);

export const isEncoding = (name: string): boolean =>
  iconv.encodingExists(name) && !/^(base64|hex|binary)$/i.test(name);

function isWordOf(language: RegExp, word: string): boolean {
  const lower = word.toLowerCase();
  if (!CASED_AS_A_WORD.test(word)) return false;
  if (language === CYRILLIC[0])
    return (
      (language.test(lower) && !/^[ъьы]|[аеиоуыэюя][ъьы]|[бвгджзклмнпрстфхцчшщ]й/.test(lower)) ||
      WITH_TWIN.test(lower)
    );
  return language.test(lower) && (/[a-z]/.test(lower) || lower.length === 1) && !/[^a-z]{5}/.test(lower);
}

interface Score {
  page: CodePage;
  /** The shares of the words that make sense: in any of the page's languages, and in the likeliest. */
  sound: number;
  inOneLanguage: number;
  text: string;
}

function scoreOf(page: CodePage, runs: string[]): Score {
  const text = decodePage(Buffer.from(runs.join('\n'), 'latin1'), page);
  const languages = PAGES[page];
  const wordsOfRuns = text
    .split('\n')
    .map((run) => run.split(SIGNS).filter((word) => /[^\0-\x7f]/.test(word)));
  const shareOf = (fits: (word: string) => boolean): number =>
    wordsOfRuns.filter((words) => words.every(fits)).length / runs.length;
  const sound = shareOf((word) => languages.some((language) => isWordOf(language, word)));
  // Cyrillic pages hold the same letters in other orders, so the commonest letters tell them apart.
  const inOneLanguage =
    languages === CYRILLIC
      ? (text.toLowerCase().match(COMMONEST)?.length ?? 0) / text.length
      : Math.max(...languages.map((language) => shareOf((word) => isWordOf(language, word))));
  return { page, sound, inOneLanguage, text };
}

export interface Verdict {
  /** Missing if no page makes sense of the text. */
  page?: CodePage;
  /** A word that another page makes as much sense of, in both readings. */
  doubt?: { word: string; other: string; otherPage: CodePage };
}

/** Judges some files together, since those that were saved together share a page. */
export function judgePage(files: Uint8Array[]): Verdict {
  const samples = files.map((bytes) => {
    const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 100);
    return Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES)).toString('latin1');
  });
  const all = new Set(samples.join('\n').match(/[A-Za-z\x80-\xff]{1,50}/g));
  const runs = [...all].filter((run) => /[\x80-\xff]/.test(run)).slice(0, MOST_WORDS);
  // With only lone letters and signs, as in `А1`, Cyrillic is the likelier. `€` is none of its letters.
  const areLone = runs.every((run) => run.length === 1);
  if (areLone) return judgeLoneLetters(samples.join('\n'), runs);

  const scores = (Object.keys(PAGES) as CodePage[]).map((page) => scoreOf(page, runs));
  // A rare page must be clearly better than the three of Windows.
  const worthOf = ({ sound, inOneLanguage }: Score, rank: number): number =>
    sound + inOneLanguage / 4 - (rank > 2 ? 0.03 : 0);
  const worths = scores.map(worthOf);
  const most = Math.max(...worths);
  const [best, ...tied] = scores.filter((_, rank) => worths[rank] === most);
  if (best.sound <= 2 / 3) return {};
  const rival = tied.find(({ text }) => text !== best.text);
  const [words, others] = [best, rival ?? best].map(({ text }) => text.split('\n'));
  const at = words.findIndex((word, index) => word !== others[index]);
  return { page: best.page, doubt: rival && { word: words[at], other: others[at], otherPage: rival.page } };
}

function judgeLoneLetters(sample: string, runs: string[]): Verdict {
  const read = (text: string, page: CodePage): string => decodePage(Buffer.from(text, 'latin1'), page);
  const isWestern = /[ЂЈ]|[a-z] [аий] [a-z]/i.test(read(sample, 'windows-1251'));
  const [page, otherPage]: CodePage[] = isWestern
    ? ['windows-1252', 'windows-1251']
    : ['windows-1251', 'windows-1252'];
  const letter = runs.find((run) => /\p{L}/u.test(read(run, page)));
  return {
    page,
    doubt: letter ? { word: read(letter, page), other: read(letter, otherPage), otherPage } : undefined,
  };
}
