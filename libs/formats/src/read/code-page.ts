import iconv from 'iconv-lite';

export type CodePage = 'windows-1251' | 'windows-1252';

/** How many of a text's words speak for each code page. A file does not say which one it is in. */
export interface Votes {
  /** Words of Cyrillic letters alone, spelled as words are. */
  cyrillic: number;
  /** Latin words with an accent here and there. */
  western: number;
  /** Words that make sense in neither. */
  neither: number;
}

const SAMPLE_BYTES = 1 << 22;

/** Signs that stand in the same place in both, or that are signs in both, as № and ¹ are. */
const SIGNS = '\x80\x82\x84\x85\x88\x91-\x99\xa0\xa7\xa9\xab\xad\xae\xb0\xb1\xb7\xb9\xbb';
const WORD = new RegExp(`(?:(?![${SIGNS}])[A-Za-z\x81-\xff]){1,50}`, 'g');
/** No word has one of these inside. Two-byte encodings look like that. */
const SIGN_IN_WORD = /[\xa1-\xff][\xa7\xa9\xae\xb0\xb1\xb7\xb9](?=[\xb2-\xba\xbc-\xff]{2})/g;
const CYRILLIC_WORD = /^(?:[А-ЯЁІЇЄҐЎ]*[а-яёіїєґў]*|(?:[А-ЯЁ]+[а-яё]+)+[А-ЯЁ]*|[а-я][А-ЯЁ][а-яё]*)$/;
const WESTERN_WORD = /^(?!.*[^A-Za-z]{4})[A-Za-zÀ-ÖØ-öø-ÿŠšŽžŒœªº²³µ×]+$/;
/** Letters that are a word, or start an id, in a Western language too. */
const LONE_WESTERN = /^[àèéåøöÀÄÅÉÖØÜ×²³]$/;

// Node's own decoder reads Windows-1252 as Latin-1, and so loses the euro sign and the dashes.
export const decodePage = (bytes: Uint8Array, page: CodePage): string =>
  iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), page);

export function countVotes(bytes: Uint8Array): Votes {
  const votes: Votes = { cyrillic: 0, western: 0, neither: 0 };
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 100);
  const sample = Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES)).toString('latin1');
  votes.neither = new Set(sample.match(SIGN_IN_WORD)).size;
  for (const word of new Set(sample.match(WORD))) {
    if (/^[A-Za-z]+$/.test(word)) continue;
    const [asCyrillic, asWestern] = (['windows-1251', 'windows-1252'] as const).map((page) =>
      decodePage(Buffer.from(word, 'latin1'), page),
    );
    if (LONE_WESTERN.test(asWestern)) continue;
    if (CYRILLIC_WORD.test(asCyrillic)) votes.cyrillic++;
    else if (WESTERN_WORD.test(asWestern) && /[A-Za-z]/.test(word)) votes.western++;
    // A Russian word with a Latin twin typed into it.
    else if (!/^(?=.*[А-я]{3})[А-яЁёAaBCcEeHKMOoPpTXxy]+$/.test(asCyrillic) || !/[A-Za-z]/.test(word))
      votes.neither++;
  }
  return votes;
}

/** The page that clearly wins, if one does. */
export function pageOf({ cyrillic, western, neither }: Votes): CodePage | undefined {
  if (cyrillic > 2 * (western + neither)) return 'windows-1251';
  return western > 2 * (cyrillic + neither) ? 'windows-1252' : undefined;
}
