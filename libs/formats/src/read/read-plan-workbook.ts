import {
  BadInputError,
  clockToMinutes,
  type DrivenTrip,
  type Flow,
  type PlanInForce,
  quote,
  type ShiftInForce,
} from '#contract';
import {
  ask,
  type Cell,
  type Findings,
  isFilled,
  noFindings,
  placeOf,
  type Sheet,
  Unreadable,
} from '../sheets/sheet.js';
import { type DayFile, FILE_LIMITS, holdLimit, refuse } from '../sheets/day-file.js';
import { openSheets } from './open-sheets.js';

const MINUTES_PER_DAY = 24 * 60;
const CLOCK = /^\d{1,2}:[0-5]\d$/;
const KINDS = ['order', 'demand', 'removal'];

/** One row of a sheet that Ringhaul wrote, by its column titles. */
class Row {
  private readonly exact: number[];

  constructor(
    private readonly sheet: Sheet,
    private readonly index: number,
    private readonly findings: Findings,
  ) {
    this.exact = (this.optional('Exact times') ?? '').split(' ').filter(Boolean).map(Number);
  }

  optional(title: string): string | undefined {
    const cell = this.cell(title);
    return typeof cell === 'string' || typeof cell === 'number' ? String(cell) : undefined;
  }

  text(title: string): string {
    return this.optional(title) ?? this.wrong(title, 'It needs a name.', '');
  }

  number(title: string): number {
    const value = Number(this.optional(title)?.replace(',', '.'));
    return value >= 0 ? value : this.wrong(title, 'It needs a number.', 0);
  }

  time(title: string, place: number): number {
    const cell = this.cell(title);
    if (typeof cell === 'string' && CLOCK.test(cell)) return this.inFull(clockToMinutes(cell), place);
    if (typeof cell === 'object' && !(cell instanceof Unreadable))
      return this.inFull(cell.days * MINUTES_PER_DAY, place);
    return this.wrong(title, 'It needs a time, such as 07:30.', 0);
  }

  times(title: string, firstPlace: number): number[] {
    const cell = this.cell(title);
    if (typeof cell !== 'string') return cell === undefined ? [] : [this.time(title, firstPlace)];
    return cell
      .split(/[,;\s]+/)
      .map((clock, each) =>
        CLOCK.test(clock)
          ? this.inFull(clockToMinutes(clock), firstPlace + each)
          : this.wrong(title, 'It needs times, such as 11:30, 16:00.', 0),
      );
  }

  wrong<T>(title: string, message: string, standIn: T): T {
    const column = this.sheet.rows[0].indexOf(title);
    ask(
      this.findings,
      placeOf(this.sheet, this.index, column < 0 ? undefined : column),
      `${title}: ${message}`,
    );
    return standIn;
  }

  /** A cell shows whole minutes. While nobody has changed it, the hidden column has its fraction. */
  private inFull(shown: number, place: number): number {
    return Math.round(this.exact[place]) === Math.round(shown) ? this.exact[place] : Math.round(shown);
  }

  private cell(title: string): Cell {
    return this.sheet.rows[this.index][this.sheet.rows[0].indexOf(title)];
  }
}

/**
 * The plan in a workbook that Ringhaul wrote, with whatever a dispatcher has changed on its sheets Shifts and Trips.
 * @throws BadInputError with every mistake, each with its cell.
 */
export async function readPlanWorkbook(file: DayFile): Promise<PlanInForce> {
  holdLimit(file.name, file.bytes.length, 'bytes', FILE_LIMITS.bytes);
  const findings = noFindings();
  const sheets = await openSheets([file], findings.warnings);
  const rowsOf = (name: string): Row[] | undefined => {
    const sheet = sheets.find((each) => each.name === name);
    return sheet?.rows.flatMap((cells, index) =>
      index > 0 && cells?.some(isFilled) ? new Row(sheet, index, findings) : [],
    );
  };
  const [shiftRows, tripRows] = ['Shifts', 'Trips'].map(
    (name) =>
      rowsOf(name) ??
      refuse(
        file.name,
        `It has no sheet ${quote(name)}. Give the workbook that Ringhaul wrote for the plan.`,
      ),
  );
  const shifts = new Map(shiftRows.map((row) => [row.text('Shift'), shiftOf(row)]));
  const shiftFor = (row: Row): ShiftInForce | undefined =>
    shifts.get(row.text('Shift')) ?? row.wrong('Shift', 'The sheet "Shifts" has no such shift.', undefined);
  const flows = new Map<string, Flow>();
  for (const row of tripRows) {
    const { tonnes, loadAt, unloadAt, order, ...lane } = tripOf(row);
    const key = JSON.stringify([order, lane]);
    const flow = flows.get(key) ?? { id: order ?? `flow ${flows.size + 1}`, ...lane, tonnes: 0 };
    flows.set(key, { ...flow, tonnes: flow.tonnes + tonnes });
    shiftFor(row)?.trips.push({ flow: flow.id, tonnes, loadAt, unloadAt });
  }
  for (const row of rowsOf('Driven') ?? []) {
    const shift = shiftFor(row);
    if (shift) (shift.driven ??= []).push(tripOf(row));
  }
  if (findings.mistakes.length > 0) throw new BadInputError(findings.mistakes);
  for (const { trips } of shifts.values()) trips.sort((a, b) => a.loadAt - b.loadAt);
  return { flows: [...flows.values()], shifts: [...shifts.values()], ...replannedAtIn(sheets) };
}

function replannedAtIn(sheets: Sheet[]): Pick<PlanInForce, 'replannedAt'> {
  const summary = sheets.find(({ name }) => name === 'Summary');
  const cell = summary?.rows.find((cells) => cells?.[0] === 'Replanned at')?.[1];
  if (typeof cell !== 'object' || cell instanceof Unreadable) return {};
  return { replannedAt: Math.round(cell.days * MINUTES_PER_DAY) };
}

function shiftOf(row: Row): ShiftInForce {
  const [truck, driver, point, cleanedFor] = ['Truck', 'Driver', 'Resumes from', 'Cleaned for'].map((title) =>
    row.optional(title),
  );
  return {
    id: row.optional('Shift') ?? '',
    fleet: row.text('Fleet'),
    ...(truck && { truck }),
    ...(driver && { driver }),
    leaveAt: row.time('Leave at', 0),
    backAt: row.time('Back at', 1),
    breaks: row.times('Breaks at', 3).map((at) => ({ at })),
    trips: [],
    ...(point && { resume: { point, at: row.time('Resumes at', 2), ...(cleanedFor && { cleanedFor }) } }),
    ...(row.optional('Out') && { out: true }),
  };
}

function tripOf(row: Row): DrivenTrip {
  const kind = row.optional('Kind') ?? '';
  if (!KINDS.includes(kind))
    row.wrong(
      'Kind',
      'This hidden column says order, demand or removal. To add a trip, copy a whole row.',
      0,
    );
  return {
    from: row.text('From'),
    to: row.text('To'),
    cargo: row.text('Cargo'),
    [kind]: row.text('Order or demand'),
    tonnes: row.number('Tonnes'),
    loadAt: row.time('Load at', 0),
    unloadAt: row.time('Unload at', 1),
  };
}
