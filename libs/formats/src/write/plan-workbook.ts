import type { WriteSheet } from 'hucre/xlsx';
import { type PlanView, sheetedTrucks } from '../view/plan-view.js';
import { amount } from '../view/wording.js';
import { driversSheet, MOST_DRIVER_PAGES } from './drivers-sheet.js';
import {
  arrivalsTable,
  changesTable,
  costsTable,
  deliveriesTable,
  drivenTable,
  flowsTable,
  routesTable,
  shiftsTable,
  tripsTable,
  unassignedTable,
} from './plan-tables.js';
import { summarySheet } from './summary-sheet.js';
import type { Table } from './table.js';
import { packWorkbook, tableSheet } from './worksheet.js';

/** Sheets have one-word names, which print settings can refer to without quotes. */
export function planWorkbook(view: PlanView, changedOnly: boolean): Promise<Uint8Array> {
  const { plan, hasFleets } = view;
  const trucks = sheetedTrucks(view, changedOnly);
  const ifFilled = (name: string, table: Table): WriteSheet | false =>
    table.rows.length > 0 && tableSheet(name, table);
  const notes = plan.warnings.map(({ message }) => message);
  const tooManyPages = trucks.length > MOST_DRIVER_PAGES;
  if (tooManyPages)
    notes.push(
      `A workbook holds route sheets for up to ${amount(MOST_DRIVER_PAGES)} drivers. Print this day's from the HTML report.`,
    );
  const sheets = [
    ifFilled('Changes', changesTable(view)),
    summarySheet(view, notes),
    hasFleets && tableSheet('Shifts', shiftsTable(view)),
    hasFleets && tableSheet('Trips', tripsTable(view)),
    ifFilled('Driven', drivenTable(view)),
    tableSheet('Routes', routesTable(view)),
    hasFleets && tableSheet('Arrivals', arrivalsTable(view)),
    tableSheet('Unassigned', unassignedTable(view)),
    tableSheet('Flows', flowsTable(view)),
    ifFilled('Costs', costsTable(view)),
    ifFilled('Deliveries', deliveriesTable(view)),
    trucks.length > 0 && !tooManyPages && driversSheet(view.day, trucks),
  ];
  return packWorkbook(sheets.filter((sheet) => sheet !== false));
}
