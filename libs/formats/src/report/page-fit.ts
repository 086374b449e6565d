/** What both A4 and Letter leave under a sheet's head, in points. */
const BODY_PT = 555;
export const WIDTH_PT = 520;

const LARGEST_PT = 11;
/** In ems, as the styles set them. */
export const LINE_EM = 1.25;
const CELL_PADDING_EM = 0.44;
const RULE_PT = 1;

/** The largest size of type whose content fits the page, if one from `least` up does. */
export function largestFit(least: number, heightAt: (size: number) => number): number | undefined {
  for (let size = LARGEST_PT; size >= least; size -= 0.25) if (heightAt(size) <= BODY_PT) return size;
  return undefined;
}

/** Words do not fill a line to its end, so text that wraps at all is given some slack. */
export function linesFor(textEm: number, widthEm: number): number {
  const lines = textEm / widthEm;
  return lines <= 1 ? 1 : Math.ceil(lines * 1.3);
}

export const tableHeight = (size: number, rows: number, linesInRow: number): number =>
  rows * (size * (linesInRow * LINE_EM + CELL_PADDING_EM) + RULE_PT);
