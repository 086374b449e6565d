import type { PlanView } from '../view/plan-view.js';
import { amount } from '../view/wording.js';
import { driversSheet, MOST_DRIVER_PAGES } from './drivers-sheet.js';
import {
  arrivalsTable,
  flowsTable,
  routesTable,
  shiftsTable,
  tripsTable,
  unassignedTable,
} from './plan-tables.js';
import { summarySheet } from './summary-sheet.js';
import { packWorkbook, tableSheet } from './worksheet.js';

/** Sheets have one-word names, which print settings can refer to without quotes. */
export function planWorkbook(view: PlanView): Promise<Uint8Array> {
  const { plan, trucks, hasFleets } = view;
  const notes = plan.warnings.map(({ message }) => message);
  const tooManyPages = trucks.length > MOST_DRIVER_PAGES;
  if (tooManyPages)
    notes.push(
      `A workbook holds route sheets for up to ${amount(MOST_DRIVER_PAGES)} drivers. Print this day's from the HTML report.`,
    );
  const sheets = [
    summarySheet(view, notes),
    hasFleets && tableSheet('Shifts', shiftsTable(view)),
    hasFleets && tableSheet('Trips', tripsTable(view)),
    tableSheet('Routes', routesTable(view)),
    hasFleets && tableSheet('Arrivals', arrivalsTable(view)),
    tableSheet('Unassigned', unassignedTable(view)),
    tableSheet('Flows', flowsTable(view)),
    trucks.length > 0 && !tooManyPages && driversSheet(view),
  ];
  return packWorkbook(sheets.filter((sheet) => sheet !== false));
}
