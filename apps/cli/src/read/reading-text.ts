import type { DayInspection, DayTotals, SheetReading } from '#formats';
import { listed } from '#formats/sheets/sheet';
import { paragraphs } from '#formats/text/printable';
import { table } from '#formats/text/table';
import { amount, counted, tonnes } from '#formats/view/wording';

export function readingInWords({ reading: { sheets, dates, totals }, warnings }: DayInspection): string {
  return paragraphs(
    ...sheets.map(sheetLines),
    dates.length > 0
      ? [
          'Days',
          ...table(
            dates.map(({ date, rows }) => [date, counted(rows, 'row')]),
            'lr',
          ),
        ]
      : [],
    totals ? totalsLines(totals) : [],
    warnings.length > 0 ? ['Assumed or passed over', ...warnings.map(({ message }) => `  ${message}`)] : [],
  );
}

function sheetLines({ label, list, form, headerRow, columns, rows, leftOut }: SheetReading): string[] {
  if (list === null) return [`${label}: passed over`];
  const shape = form === 'grid' ? `a grid of ${counted(rows, 'row')}` : counted(rows, 'row');
  const cells = columns.map(({ letter, header, field, unit = '', sample = '', readAs = '' }) => [
    letter,
    header,
    field ?? 'not used',
    unit,
    sample,
    readAs,
  ]);
  return [
    `${label}: ${list}, ${shape}${headerRow ? `, header in row ${headerRow}` : ''}`,
    ...(cells.length > 0
      ? table([['', 'Header', 'Field', 'Unit', 'First cell', 'Read as'], ...cells], 'l')
      : []),
    ...leftOut.map(
      ({ reason, rows: gone }) => `  Left out: row${gone.length > 1 ? 's' : ''} ${listed(gone)} (${reason})`,
    ),
  ];
}

const totalsLines = ({ counts, tonnes: byCargo }: DayTotals): string[] => [
  'The day',
  ...table(
    [
      ...Object.entries(counts).map(([list, count]) => [list, amount(count)]),
      ['to haul', tonnes(byCargo.reduce((sum, each) => sum + each.tonnes, 0))],
      ...(byCargo.length > 1 ? byCargo.map((each) => [`  ${each.cargo}`, tonnes(each.tonnes)]) : []),
    ],
    'lr',
  ),
];
