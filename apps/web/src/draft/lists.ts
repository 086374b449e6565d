import { fieldsOf, PlanRequestDto } from '#contract';
import type { Field } from '#contract/schema/field';

const job = { cargo: 'Cargo', tonnes: 'Tonnes' };
const rank = { priority: 'Priority', fleets: 'Only fleets' };
const wanted = {
  deliverFrom: 'Deliver from',
  deliverBy: 'Deliver by',
  id: 'Id',
  ...rank,
  tonnesPerHour: 'Tonnes an hour',
  paceSlackMin: 'Slack, min',
};
const work = { loadMin: 'Loading, min', unloadMin: 'Unloading, min' };

/** Each grid's columns, the most used first. */
const TITLES = {
  orders: { from: 'From', to: 'To', ...job, ...wanted },
  demands: { point: 'Point', ...job, ...wanted },
  removals: { point: 'Point', ...job, id: 'Id', ...rank },
  supplies: { point: 'Point', ...job, pricePerTonne: 'Price a tonne' },
  tips: { point: 'Point', ...job, pricePerTonne: 'Price a tonne' },
  fleets: {
    id: 'Fleet',
    depot: 'Depot',
    capacityTonnes: 'Capacity, t',
    count: 'Trucks',
    start: 'Start',
    end: 'End',
    shiftMin: 'Shift, min',
    cargoes: 'Only cargoes',
    speedKmh: 'Speed, km/h',
    costPerKm: 'Cost a km',
    costPerShift: 'Cost a shift',
    costPerHour: 'Cost an hour',
    costPerTrip: 'Cost a trip',
    overtimeAfterMin: 'Overtime after, min',
    overtimePerHour: 'Overtime an hour',
    breakMin: 'Break, min',
    breakAfterMin: 'Break after, min',
    capacityM3: 'Body, m³',
    endDepot: 'End depot',
    grossTonnes: 'Gross weight, t',
    heightM: 'Height, m',
    lengthM: 'Length, m',
  },
  trucks: { id: 'Plate', fleet: 'Fleet', driver: 'Driver' },
  points: {
    id: 'Point',
    lat: 'Latitude',
    lon: 'Longitude',
    name: 'Name',
    opens: 'Opens',
    closes: 'Closes',
    closed: 'Closed',
    bays: 'Bays',
    ...work,
    fleets: 'Only fleets',
  },
  cargoes: {
    id: 'Cargo',
    ...work,
    density: 'Density, t/m³',
    maxRideMin: 'Longest ride, min',
    loadFactor: 'Load factor',
    minUtilization: 'Utilization floor',
  },
  changeovers: { after: 'After', before: 'Before', minutes: 'Wash, min' },
} satisfies Record<string, Record<string, string>>;

export type ListName = keyof typeof TITLES;
export const LIST_NAMES = Object.keys(TITLES) as ListName[];

export const titleOf = (list: ListName): string => list[0].toUpperCase() + list.slice(1);

export const byList = <T>(valueOf: (list: ListName) => T): Record<ListName, T> =>
  Object.fromEntries(LIST_NAMES.map((list) => [list, valueOf(list)])) as Record<ListName, T>;

export type CellType = 'text' | 'number' | 'clock' | 'names' | 'periods';

/** A field of the contract, as a column. */
export interface DayColumn extends Field {
  field: string;
  title: string;
  type: CellType;
}

function typeOf({ kind: { items, schema } }: Field): CellType {
  if (items) return items.fields ? 'periods' : 'names';
  if (schema.pattern) return 'clock';
  return schema.type === 'string' ? 'text' : 'number';
}

export const COLUMNS = byList((list): DayColumn[] => {
  const fields = fieldsOf(fieldsOf(PlanRequestDto).get(list)!.kind.items!.fields!);
  const titles: Record<string, string> = TITLES[list];
  return [...new Set([...Object.keys(titles), ...fields.keys()])].map((field) => ({
    ...fields.get(field)!,
    field,
    title: titles[field] ?? field,
    type: typeOf(fields.get(field)!),
  }));
});

/** The list whose ids a field names. */
export const NAMED_IN: Record<string, ListName | undefined> = {
  from: 'points',
  to: 'points',
  point: 'points',
  depot: 'points',
  endDepot: 'points',
  fleet: 'fleets',
  cargo: 'cargoes',
  after: 'cargoes',
  before: 'cargoes',
};
