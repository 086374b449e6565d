import { isUtf8 } from 'node:buffer';
import type { Warning } from '#contract';
import { type DayFile, refuse } from './day-file.js';

const SAVE_AS_UTF8 = 'Save it as UTF-8 ("CSV UTF-8" in Excel).';

/** The text of a file in UTF-8, UTF-16, Windows-1251 or Windows-1252. */
export async function decodeText(file: DayFile, warnings: Warning[] = []): Promise<string> {
  const [text] = await decodeTexts([file], warnings);
  return text;
}

/** Files that were saved together share a code page, so one with too few letters to tell follows the others. */
export async function decodeTexts(files: DayFile[], warnings: Warning[]): Promise<string[]> {
  const texts = files.map(decodeUnicode);
  if (texts.every((text) => text !== undefined)) return texts;

  const { countVotes, decodePage, pageOf } = await import('./code-page.js');
  const pages = files.map(({ name, bytes }, index) => {
    if (texts[index] !== undefined) return undefined;
    const votes = countVotes(bytes);
    const page = pageOf(votes);
    if (!page && votes.cyrillic + votes.western + votes.neither > 0)
      refuse(
        name,
        `Its encoding is not UTF-8 or UTF-16, and not clearly Windows-1251 or Windows-1252. ${SAVE_AS_UTF8}`,
      );
    return page;
  });
  return files.map(({ name, bytes }, index) => {
    if (texts[index] !== undefined) return texts[index];
    const page = pages[index] ?? pages.find(Boolean);
    if (page) return decodePage(bytes, page);
    const [cyrillic, western] = [decodePage(bytes, 'windows-1251'), decodePage(bytes, 'windows-1252')];
    // Only signs and lone letters are left. Two signs tell the pages apart: № reads as ¹, and € as Ђ.
    const text = /Ђ|[a-z] [аий] [a-z]/i.test(cyrillic) ? western : cyrillic;
    const letter = cyrillic === western ? undefined : /[^\P{L}A-Za-z]/u.exec(text)?.[0];
    if (letter) {
      const message = `${name} has too few letters to tell its encoding by, and is read with "${letter}". If that is wrong: ${SAVE_AS_UTF8}`;
      warnings.push({ code: 'encoding-unclear', message });
    }
    return text;
  });
}

/** Undefined if the file is in a code page. */
function decodeUnicode({ name, bytes }: DayFile): string | undefined {
  const wide = utf16Of(bytes);
  if (wide) {
    try {
      return new TextDecoder(wide, { fatal: true }).decode(bytes);
    } catch {
      refuse(name, `It starts as UTF-16, but is damaged or cut short. ${SAVE_AS_UTF8}`);
    }
  }
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return text;

  // Text in a code page is valid UTF-8 only here and there, by chance.
  const broken = text.replace(/[^\ufffd]+/g, '').length;
  const sound = text.replace(/[\0-\x7f\ufffd]+/g, '').length;
  if (sound < broken && !(bytes[0] === 0xef && bytes[1] === 0xbb)) return undefined;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  refuse(`${name}, line ${line}`, `A letter here is in another encoding than UTF-8. ${SAVE_AS_UTF8}`);
}

/** By the byte-order mark, or by the zero that is half of every digit, separator and line end. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) <= head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
