import type { PlanRequest } from '#contract';

export const DAY_FORMATS = ['json', 'xlsx'] as const;
export type DayFormat = (typeof DAY_FORMATS)[number];

export async function writeDay(format: DayFormat, request: PlanRequest): Promise<Uint8Array> {
  if (format === 'json') return Buffer.from(`${layOut(request, '')}\n`);
  const { dayWorkbook } = await import('./day-workbook.js');
  return dayWorkbook(request);
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** JSON for people to edit: a line for each point, order or row of a table. */
function layOut(value: unknown, indent: string): string {
  const inside = isNested(value) ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  const isList = Array.isArray(value);
  const spreads = (item: unknown): boolean =>
    isNested(item) && (isList || Object.values(item).some(isNested));
  if (indent !== '' && !inside.some(([, item]) => spreads(item))) return JSON.stringify(value);
  const lines = inside.map(
    ([key, item]) => `${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${layOut(item, `${indent}  `)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
