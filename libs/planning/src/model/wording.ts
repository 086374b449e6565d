/** A figure for a message: to the kilogram or the metre at most. */
export const figure = (value: number, digits = 3): string => String(Number(value.toFixed(digits)));

export const percent = (share: number): string => `${figure(share * 100, 1)}%`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const NAMES_SHOWN = 3;

/** The first few names, and how many more there are. */
export function listed(names: readonly string[], count = names.length): string {
  const more = count > NAMES_SHOWN ? ` and ${count - NAMES_SHOWN} more` : '';
  return names.slice(0, NAMES_SHOWN).join(', ') + more;
}
