import type { CellStyle, WriteSheet } from 'hucre/xlsx';
import { changesTitle } from '../view/changes.js';
import { costPartsOf, SHARING_METHOD, sourcingSaving } from '../view/costs.js';
import { scoreOf } from '../view/figures.js';
import type { PlanView } from '../view/plan-view.js';
import { describeRules } from '../view/rules.js';
import { tonnesBehind } from '../view/tables.js';
import { thousandths } from './table.js';
import { FONT, INK, LINE_HEIGHT, linesOf, MINUTES_PER_DAY, MUTED, Worksheet } from './worksheet.js';

type Figure = [label: string, value: number | null | undefined, format: string];

const [WHOLE, AMOUNT, SHARE] = ['#,##0', '#,##0.0', '0.0%'];
const WIDTHS = [44, 16, 30];

const TITLE: CellStyle = { font: { ...FONT, size: 16, bold: true, color: INK } };
const HEADING: CellStyle = {
  font: { ...FONT, bold: true, color: INK },
  border: { bottom: { style: 'thin', color: INK } },
};

function sectionsOf({ plan, hasFleets }: PlanView): [string, Figure[]][] {
  const { totals, comparison, lowerBound, unassigned, routes } = plan;
  const { loadedShare, saving, gap } = scoreOf(plan);
  const measure = hasFleets ? 'Cost' : 'Empty tonne-km';
  const tonnes: Figure[] = [
    ['Tonnes hauled', totals.tonnes, AMOUNT],
    ['Tonnes that stay behind', thousandths(tonnesBehind(unassigned)), AMOUNT],
  ];
  const work: Figure[] = hasFleets
    ? [
        ['Trucks', totals.trucks, WHOLE],
        ['Trips', totals.trips, WHOLE],
        ...tonnes,
        ['Cost', totals.cost, AMOUNT],
      ]
    : [['Routes', routes.length, WHOLE], ...tonnes];
  const driving: Figure[] = hasFleets
    ? [
        ['Loaded km', totals.loadedKm, AMOUNT],
        ['Empty km between trips', totals.emptyKm, AMOUNT],
        ['Zero km, from and to depots', totals.zeroKm, AMOUNT],
      ]
    : [
        ['Loaded tonne-km', totals.loadedTonneKm, AMOUNT],
        ['Empty tonne-km', totals.emptyTonneKm, AMOUNT],
      ];
  const compared: Figure[] = [
    [`${measure} of sending each load out and back`, comparison.outAndBack.cost, AMOUNT],
    ['Saving against that', saving, SHARE],
    [`${measure} of the textbook plan`, comparison.textbook?.cost, AMOUNT],
    ['No plan can go below', lowerBound, AMOUNT],
    ['Above the best possible by at most', gap, SHARE],
  ];
  return [
    [
      changesTitle(plan),
      [['Replanned at', plan.replannedAt && Math.round(plan.replannedAt) / MINUTES_PER_DAY, '[hh]:mm']],
    ],
    [plan.changes ? 'The rest of the day' : 'The day', work],
    ['Paid for', costPartsOf(plan).map(({ name, cost }) => [`Cost of ${name.toLowerCase()}`, cost, AMOUNT])],
    ['Driving', [...driving, ['Share driven loaded', loadedShare, SHARE]]],
    ['Compared', plan.changes ? compared.slice(-2) : compared],
  ];
}

export function summarySheet(view: PlanView, warnings: string[]): WriteSheet {
  const notes = [
    sourcingSaving(view.plan),
    view.plan.costs?.jobs.length ? `The sheet Costs has each job's share. ${SHARING_METHOD}` : '',
    ...warnings,
  ].filter(Boolean);
  const { request } = view.day;
  const sheet = new Worksheet();
  const merges: WriteSheet['merges'] = [];
  const heading = (title: string): void => {
    sheet.add([]);
    sheet.add([title], [HEADING, HEADING]);
  };
  sheet.add([request.name || 'Ringhaul plan'], [TITLE], 24);
  sheet.add(
    [describeRules(request.rules, view.plan.method, request.fleets)],
    [{ font: { ...FONT, color: MUTED } }],
  );
  for (const [title, figures] of sectionsOf(view)) {
    if (figures.some(([, value]) => typeof value === 'number')) heading(title);
    for (const [label, value, numFmt] of figures)
      if (typeof value === 'number') sheet.add([label, value], [undefined, { numFmt }]);
  }
  if (notes.length > 0) heading('Notes');
  for (const note of notes) {
    const height = LINE_HEIGHT * linesOf(note, WIDTHS[0] + WIDTHS[1] + WIDTHS[2]);
    const row = sheet.add([note], [{ alignment: { wrapText: true, vertical: 'top' } }], height);
    merges.push({ startRow: row, endRow: row, startCol: 0, endCol: WIDTHS.length - 1 });
  }
  return sheet.finish('Summary', {
    columns: WIDTHS.map((width) => ({ width })),
    merges,
    freezePane: { rows: 1 },
    view: { showGridLines: false },
  });
}
