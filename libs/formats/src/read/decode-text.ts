import { isUtf8 } from 'node:buffer';
import { quote, type Warning } from '#contract';
import { type DayFile, refuse } from '../sheets/day-file.js';

const SAVE_AS_UTF8 = 'Save it as UTF-8 ("CSV UTF-8" in Excel).';

/** The text of a file in UTF-8, UTF-16 or a code page. */
export async function decodeText(
  file: DayFile,
  warnings: Warning[] = [],
  encoding?: string,
): Promise<string> {
  const [text] = await decodeTexts([file], warnings, encoding);
  return text;
}

/** @param encoding is for the files that are not valid UTF-8 or UTF-16. */
export async function decodeTexts(
  files: DayFile[],
  warnings: Warning[],
  encoding?: string,
): Promise<string[]> {
  const texts = files.map((file) =>
    encoding && !isUtf8(file.bytes) && !utf16Of(file.bytes) ? undefined : decodeUnicode(file),
  );
  if (texts.every((text) => text !== undefined)) return texts;

  const { decodePage, isEncoding, judgePage } = await import('./code-page.js');
  if (encoding && !isEncoding(encoding))
    refuse('--columns', `The encoding ${quote(encoding)} is not known. Name one such as "windows-1250".`);
  const paged = files.filter((_file, index) => texts[index] === undefined);
  return files.map(({ name, bytes }, index) => {
    if (texts[index] !== undefined || encoding) return texts[index] ?? decodePage(bytes, encoding!);
    const own = judgePage([bytes]);
    // Files that were saved together share a code page, so one with too few letters to tell follows the others.
    const { page, doubt } = own.doubt ? judgePage(paged.map((file) => file.bytes)) : own;
    if (!page)
      refuse(
        name,
        `Its encoding is not UTF-8 or UTF-16, and its code page is not clear. ${SAVE_AS_UTF8} Or name it in --columns, as in {"encoding": "windows-1257"}`,
      );
    if (doubt) {
      const message = `${name} has too few letters to tell its encoding by, and is read with ${quote(doubt.word)}. If that should be ${quote(doubt.other)}, save it as UTF-8, or say in --columns: {"encoding": "${doubt.otherPage}"}`;
      warnings.push({ code: 'encoding-unclear', message });
    }
    return decodePage(bytes, page);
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
