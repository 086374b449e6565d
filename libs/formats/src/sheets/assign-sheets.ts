import { COLUMNS, type ListName } from './columns.js';
import { findHeader } from './header.js';
import { missingFields } from './list.js';
import { type Findings, isFilled, oneOf, type Sheet } from './sheet.js';

export type SheetName = ListName | 'rules';

const SHEET_ALIASES: Record<SheetName, string> = {
  orders: 'order, заказы, заказ, заявки, перевозки',
  supplies: 'supply, suppliers, запасы, поставщики, поставки, предложение, наличие',
  demands: 'demand, потребности, потребность, потребители, спрос',
  fleets: 'fleet, trucks, vehicles, парк, парки, автопарк, автопарки, машины, автомобили, транспорт',
  points: 'point, sites, locations, пункты, точки, объекты',
  cargoes: 'cargo, cargos, грузы, груз, материалы',
  distances: 'distance, distance matrix, расстояния, расстояние, матрица расстояний',
  rules: 'settings, options, правила, настройки, параметры, ограничения',
};

const NAMES = Object.keys(SHEET_ALIASES) as SheetName[];
const IS_NAME = new Map(NAMES.map((name) => [name, oneOf(`${name}, ${SHEET_ALIASES[name]}`)]));

export const listNamed = (text: string): SheetName | undefined =>
  NAMES.find((name) => IS_NAME.get(name)!(text));

/** Programs export a sheet as `day - orders.csv` or `orders (1).csv`. */
function listMentioned({ name }: Sheet): SheetName | undefined {
  const mentioned = name
    .split(/\P{L}+/u)
    .map(listNamed)
    .filter(Boolean);
  return mentioned.at(-1);
}

const holdsOrders = (sheet: Sheet): boolean =>
  missingFields('orders', findHeader(sheet, COLUMNS.orders)).length === 0;

/** Decides which list each sheet holds: by its name, or, for a day of orders alone, by its header. */
export function assignSheets(sheets: Sheet[], findings: Findings): Map<SheetName, Sheet> {
  const assigned = new Map<SheetName, Sheet>();
  const left = new Set(sheets.filter(({ rows }) => rows.some((cells) => cells.some(isFilled))));

  const assignBy = (listOf: (sheet: Sheet) => SheetName | undefined): void => {
    const settled = new Set(assigned.keys());
    for (const sheet of left) {
      const name = listOf(sheet);
      if (!name || settled.has(name)) continue;
      left.delete(sheet);
      const rival = assigned.get(name);
      if (!rival) assigned.set(name, sheet);
      else {
        const message = `This and ${rival.label} both hold ${name}. Keep one of them, or put their rows together.`;
        findings.mistakes.push({ path: `/${name}`, place: sheet.label, message });
      }
    }
  };
  // A lone sheet can be a day only by holding orders, whatever it is called.
  if (left.size === 1)
    assignBy((sheet) => (holdsOrders(sheet) || !listNamed(sheet.name) ? 'orders' : undefined));
  assignBy(({ name }) => listNamed(name));
  assignBy(listMentioned);
  if (!assigned.has('demands')) assignBy((sheet) => (holdsOrders(sheet) ? 'orders' : undefined));

  for (const sheet of sheets) {
    if (left.has(sheet)) {
      const message = `${sheet.label} is passed over. The names that are read, each once, are ${NAMES.join(', ')}.`;
      findings.warnings.push({ code: 'sheet-passed-over', message });
    } else if (listNamed(sheet.name) && !sheet.rows.some((cells) => cells.some(isFilled))) {
      findings.warnings.push({ code: 'sheet-passed-over', message: `${sheet.label} is empty.` });
    }
  }
  return assigned;
}
