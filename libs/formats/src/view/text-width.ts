const CAPITAL = /\p{Lu}/gu;
/** East Asian scripts and emoji. */
const FULL_WIDTH = /[\u{2e80}-\u{10ffff}]/gu;

/** A generous guess at a text's width in ems, as no font can be measured here. */
export function emsOf(text: string): number {
  const count = (kind: RegExp): number => text.match(kind)?.length ?? 0;
  return text.length * 0.58 + count(CAPITAL) * 0.24 + count(FULL_WIDTH) * 0.44;
}
