import type { Quantity } from './cells/units.js';
import type { Term, Unit } from './languages/index.js';

export type Kind =
  | Quantity
  | 'text'
  /** The id of a point. */
  | 'place'
  /** Ids that share a cell. */
  | 'names'
  | 'clock'
  /** Two clock times in one cell. */
  | 'period'
  | 'periods'
  | 'position'
  | 'date'
  | 'flag';

export type End = 'from' | 'to' | 'depot';

/** A header's term, or two of them as in `Origin latitude`. */
export type Name = Term | `${End}${'Place' | 'Lat' | 'Lon' | 'Position'}`;

/** How sure a name is. Of two columns for one field, the surer is meant. */
export const SURENESS = {
  /** The field's own name. */
  exact: 4,
  /** From here on a name is taken at its word. Below, the column's values must fit too. */
  clear: 3,
} as const;

type Names = Partial<Record<Name, number>>;

export interface Column {
  field: string;
  kind: Kind;
  names: Names;
  /** The line above the column in a workbook to fill in. One without is read, but not written. */
  help?: string;
  required?: true;
  /** A header that is only one of these units, as `Miles` is, names this column. */
  calledByUnit?: true;
  /** The units that some of its names imply. */
  implied?: Partial<Record<Name, Unit>>;
  /** The two fields that one of its cells may fill. */
  pair?: readonly [string, string];
}

export const column = (field: string, kind: Kind, names: Names, help?: string): Column => ({
  field,
  kind,
  names,
  help,
});

const required = (optional: Column): Column => ({ ...optional, required: true });

/** A firm may have many sites, so an address is surer than its name. */
const FROM: Names = { from: 3.9, origin: 3, fromPlace: 2.6, pit: 2.4, sender: 2 };
const TO: Names = { to: 3.9, destination: 3, toPlace: 2.6, drop: 2.4, receiver: 2, customer: 1.5 };
const POINT: Names = { point: 3.95, site: 3 };
const CARGO: Names = { cargo: 3.9, material: 3, commodity: 2.5 };
const ID: Names = { code: 3, requestId: 3 };

const cargo = column('cargo', 'text', CARGO, 'What is hauled. Leave empty if there is only one kind.');
const priority = column(
  'priority',
  'count',
  { priority: 3 },
  'When goods or trucks are short, higher goes first. Empty: 0.',
);
const pricePerTonne = (help: string): Column =>
  column('pricePerTonne', 'perTonne', { pricePerTonne: 3, price: 2 }, help);
const fleets = (help: string): Column => column('fleets', 'names', { fleets: 3, fleet: 2 }, help);
const density = (help?: string): Column => column('density', 'density', { density: 3 }, help);
const loadMin = (help: string): Column => column('loadMin', 'minutes', { loadTime: 3 }, help);
const unloadMin = (help: string): Column => column('unloadMin', 'minutes', { unloadTime: 3 }, help);

const km: Column = {
  ...column('km', 'km', { km: 3.9, distance: 3, mileage: 2 }),
  calledByUnit: true,
  implied: { km: 'km', mileage: 'mi' },
};

/** The amount, and the columns that help to turn it into tonnes. */
const amount = (help: string, names: Names, isRequired = true): Column[] => [
  {
    ...column(
      'tonnes',
      'amount',
      {
        tonnes: 3.9,
        netWeight: 3.2,
        weight: 3,
        ...names,
        quantity: 2,
        net: 1.9,
        loads: 1.7,
        volume: 1.4,
        amount: 1.2,
      },
      help,
    ),
    ...(isRequired && { required: true }),
    calledByUnit: true,
    implied: { tonnes: 't', loads: 'loads' },
  },
  column('unit', 'text', { unit: 2 }),
  column('tonnesPerLoad', 'tonnes', { perLoad: 3, capacity: 2 }),
  density(),
];

/** A start, an end, and the column that holds both. */
function hours(start: Column, end: Column, both: string, names: Names): Column[] {
  const pair = [start.field, end.field] as const;
  return [start, end, column(both, 'period', names)].map((each) => ({ ...each, pair }));
}

function coordinates(end?: End, help: string[] = []): Column[] {
  const [lat, lon, position] = end
    ? ([`${end}Lat`, `${end}Lon`, `${end}Position`] as const)
    : (['lat', 'lon', 'position'] as const);
  return [
    column(lat, 'degrees', { [lat]: 3 }, help[0]),
    column(lon, 'degrees', { [lon]: 3 }, help[1]),
    { ...column(position, 'position', { [position]: 2.5 }), pair: [lat, lon] },
  ];
}

/** What tells whether a row belongs to the day. */
const ROW_FILTERS = [
  column('date', 'date', { haulDate: 4.5, date: 2.9 }),
  column('status', 'text', { status: 3 }),
  column('cancelled', 'flag', { cancelled: 2 }),
  column('active', 'flag', { active: 2 }),
];

const wanted = (names: Names): Column[] => [
  cargo,
  ...amount('Tonnes to deliver today.', names),
  priority,
  ...hours(
    column(
      'deliverFrom',
      'clock',
      { deliverFrom: 3, from: 2, since: 2 },
      'Unloading starts no earlier, such as 09:00.',
    ),
    column(
      'deliverBy',
      'clock',
      { deliverBy: 3.1, due: 3, to: 2, until: 2 },
      'Unloading starts no later, such as 15:30.',
    ),
    'window',
    { window: 2.9, time: 2, hours: 2, drop: 2 },
  ),
  column(
    'tonnesPerHour',
    'pace',
    { tonnesPerHour: 3 },
    'A steady feed from deliverFrom on, as a paver needs.',
  ),
  column(
    'paceSlackMin',
    'minutes',
    { paceSlackMin: 2.5 },
    'Minutes that a load of that feed may be late. Empty: 15.',
  ),
  fleets('Only these may haul it, such as tippers | artics. Empty: any.'),
];

/** The columns of each list. */
export const COLUMNS = {
  orders: [
    column('id', 'text', { ...ID, orderId: 3.1 }, 'Your own name for the order. May be empty.'),
    required(column('from', 'place', FROM, 'The point where it is loaded.')),
    required(
      column('to', 'place', { ...TO, site: 2.2, tip: 2.2, address: 2.1 }, 'The point where it is unloaded.'),
    ),
    ...wanted({}),
    km,
    ...coordinates('from'),
    ...coordinates('to'),
    ...ROW_FILTERS,
  ],
  supplies: [
    required(
      column(
        'point',
        'place',
        { ...FROM, ...POINT, address: 2.1, name: 1.5 },
        'The point that has the goods.',
      ),
    ),
    cargo,
    ...amount('The most that it can give today. Empty: no limit.', { stock: 3, capacity: 1.8 }, false),
    pricePerTonne('Paid for each tonne hauled from here. Empty: 0.'),
    ...coordinates(),
    ...ROW_FILTERS,
  ],
  demands: [
    column('id', 'text', ID, 'Your own name for the demand. May be empty.'),
    required(
      column(
        'point',
        'place',
        { ...TO, ...POINT, address: 2.1, name: 1.4 },
        'The point that needs the goods.',
      ),
    ),
    ...wanted({ need: 2.9 }),
    ...coordinates(),
    ...ROW_FILTERS,
  ],
  removals: [
    column('id', 'text', { ...ID, orderId: 3.1 }, 'Your own name for the removal. May be empty.'),
    required(
      column(
        'point',
        'place',
        { ...FROM, ...POINT, drop: 2.3, address: 2.1 },
        'The point that the cargo must leave, for any tip.',
      ),
    ),
    cargo,
    ...amount('Tonnes to take away today.', {}),
    priority,
    fleets('Only these may haul it, such as tippers | artics. Empty: any.'),
    ...coordinates(),
    ...ROW_FILTERS,
  ],
  tips: [
    required(
      column(
        'point',
        'place',
        { ...TO, ...POINT, tip: 3.5, address: 2.1, name: 1.6 },
        'A point where removals may go.',
      ),
    ),
    cargo,
    ...amount('The room that it has today. Empty: no limit.', { room: 3, capacity: 2.5, stock: 1.8 }, false),
    pricePerTonne('Paid for each tonne tipped here. Empty: 0.'),
    ...coordinates(),
    ...ROW_FILTERS,
  ],
  fleets: [
    required(
      column(
        'id',
        'text',
        { code: 3.2, name: 3.1, fleet: 3, truck: 2.8, make: 2.7 },
        'A name for these identical trucks.',
      ),
    ),
    required(
      column(
        'depot',
        'place',
        { depot: 3, depotPlace: 2.6, yard: 2.5, site: 2 },
        'The point where they start and end.',
      ),
    ),
    required(
      column(
        'capacityTonnes',
        'tonnes',
        { capacity: 3, maxLoad: 2.5, tonnes: 2, perLoad: 2 },
        'Tonnes on one full truck.',
      ),
    ),
    column(
      'count',
      'count',
      { count: 3, quantity: 3, onHand: 2, number: 1.6 },
      'How many there are. Empty: any number.',
    ),
    column(
      'cargoes',
      'names',
      { cargoes: 3, cargo: 3, material: 3 },
      'What they may carry, such as sand | gravel. Empty: everything.',
    ),
    column('speedKmh', 'speed', { speed: 3 }, 'Used where a leg has no minutes. Empty: 25.'),
    column('shiftMin', 'span', { shift: 3, hours: 1.9 }, 'Longest shift in minutes. Empty: 480.'),
    ...hours(
      column('start', 'clock', { start: 3, from: 2, since: 2 }, 'Earliest departure. Empty: 07:00.'),
      column('end', 'clock', { end: 3, to: 2, until: 2 }, 'Latest return. 02:00 at night is 26:00.'),
      'hours',
      { hours: 2.5, shift: 2.5 },
    ),
    {
      ...column('costPerKm', 'perKm', { costPerKm: 3, costPerMile: 2.9 }, 'Cost of one km. Empty: 1.'),
      implied: { costPerMile: 'mi' },
    },
    column('costPerShift', 'money', { costPerShift: 3 }, 'Cost of sending one truck out. Empty: 100.'),
    column('breakMin', 'minutes', { break: 3 }, 'Minutes of one break. Empty: no breaks.'),
    column('breakAfterMin', 'span', { breakAfter: 3 }, 'Most minutes of work without a break.'),
    column('costPerHour', 'money', { costPerHour: 3 }, 'Cost of each hour from leaving to return. Empty: 0.'),
    column(
      'overtimeAfterMin',
      'span',
      { overtimeAfter: 3 },
      'Minutes of a shift after which overtime is paid.',
    ),
    column('overtimePerHour', 'money', { overtimePerHour: 3 }, 'Paid on top for each hour of overtime.'),
    column('costPerTrip', 'money', { costPerTrip: 3 }, 'Paid for each load, as hired trucks are. Empty: 0.'),
    column(
      'capacityM3',
      'm3',
      { body: 2.9, volume: 2, capacity: 0, maxLoad: 0 },
      'Cubic metres of the body. Empty: no limit.',
    ),
    column('endDepot', 'place', { endDepot: 3 }, 'Where its shifts end. Empty: at its depot.'),
    column('grossTonnes', 'tonnes', { grossWeight: 3 }, 'Weight of a full truck, for roads from a map.'),
    column('heightM', 'metres', { height: 3 }, 'Height in metres, for roads from a map.'),
    column('lengthM', 'metres', { length: 3 }, 'Length in metres, for roads from a map.'),
    column('plate', 'text', { plate: 3, truck: 2, number: 1.5, count: 1.4 }),
    column('driver', 'text', { driver: 3 }),
    ...coordinates('depot'),
    ...ROW_FILTERS,
  ],
  trucks: [
    required(
      column(
        'id',
        'text',
        { plate: 3.5, truck: 3, code: 2.8, number: 2.5, name: 2 },
        'Its plate or number. A fleet with trucks listed here has no others.',
      ),
    ),
    required(column('fleet', 'text', { fleet: 3.9, make: 2 }, 'The fleet that it is one of.')),
    column('driver', 'text', { driver: 3 }, 'Who drives it today.'),
    ...ROW_FILTERS,
  ],
  points: [
    required(column('id', 'text', { ...POINT, code: 3, name: 2 }, 'What the other sheets call this point.')),
    column('name', 'text', { name: 3 }, 'Shown to the driver beside the id.'),
    ...coordinates(undefined, ['Degrees north, such as 52.5186.', 'Degrees east, such as 13.4081.']),
    ...hours(
      column(
        'opens',
        'clock',
        { opens: 3, from: 2, since: 2 },
        'Work starts no earlier. Empty: always open.',
      ),
      column('closes', 'clock', { closes: 3, to: 2, until: 2 }, 'Work ends no later. Empty: never closes.'),
      'hours',
      { hours: 2.5, window: 2 },
    ),
    column('bays', 'count', { bays: 3 }, 'Trucks served at once. Empty: any number.'),
    column(
      'closed',
      'periods',
      { closed: 2.9, break: 2 },
      'When no work is done, such as 12:00-12:30 | 15:00-15:15.',
    ),
    loadMin("Minutes to load one truck here. Empty: the cargo's."),
    unloadMin("Minutes to unload one truck here. Empty: the cargo's."),
    fleets('Only these may load or unload here. Empty: any.'),
  ],
  closures: [
    required(column('point', 'place', { ...POINT, code: 2, name: 2 })),
    ...hours(
      column('from', 'clock', { from: 3.9, since: 3, start: 3 }),
      column('to', 'clock', { to: 3.9, until: 3, end: 3 }),
      'hours',
      { closed: 3, hours: 3, time: 2, window: 2 },
    ),
    ...ROW_FILTERS,
  ],
  cargoes: [
    required(column('id', 'text', { ...CARGO, code: 3, name: 3 }, 'What the other sheets call this cargo.')),
    column('loadFactor', 'share', { loadFactor: 3 }, "Share of a truck's capacity that it fills. Empty: 1."),
    loadMin('Minutes to load one truck. Empty: 0.'),
    unloadMin('Minutes to unload one truck. Empty: 0.'),
    column(
      'minUtilization',
      'share',
      { minUtilization: 3 },
      "Least share of a turn's km driven loaded. Empty: as in rules.",
    ),
    density('Tonnes in a cubic metre, such as 1.6. Empty: volume does not bind.'),
    column(
      'maxRideMin',
      'minutes',
      { maxRide: 3 },
      'Most minutes from loading to unloading. Empty: no limit.',
    ),
  ],
  changeovers: [
    required(column('after', 'text', { after: 3.9, from: 3 }, 'The cargo that was unloaded.')),
    required(column('before', 'text', { before: 3.9, to: 3 }, 'The cargo that is loaded next.')),
    {
      ...required(
        column(
          'minutes',
          'minutes',
          { cleaning: 3, duration: 3 },
          'Minutes of cleaning between them, or x to forbid the sequence.',
        ),
      ),
      calledByUnit: true,
    },
  ],
  distances: [
    required(
      column('from', 'text', { from: 3.9, origin: 3, fromPlace: 2.6, sender: 2 }, 'Where the leg starts.'),
    ),
    required(
      column(
        'to',
        'text',
        { to: 3.9, destination: 3, toPlace: 2.6, receiver: 2 },
        'Where it ends. The way back is the same unless it has a row.',
      ),
    ),
    required({ ...km, help: 'Length by road, or x if there is no road.' }),
    {
      ...column('minutes', 'minutes', { duration: 3 }, "Driving time. Empty: at the fleet's speed."),
      calledByUnit: true,
    },
  ],
  /** News of trucks, for a replan. It is no part of a day. */
  reports: [
    column('shift', 'text', { shiftId: 3.5, shift: 3, code: 2 }),
    column('truck', 'text', { plate: 3.5, truck: 3, number: 2 }),
    column('delayMin', 'minutes', { delay: 3 }),
    column('tripsDone', 'count', { tripsDone: 3 }),
    column('point', 'text', POINT),
    column('freeAt', 'clock', { freeAt: 3 }),
    column('out', 'flag', { out: 3 }),
    column('status', 'text', { status: 3 }),
  ],
} satisfies Record<string, Column[]>;

export type ListName = keyof typeof COLUMNS;

/** The request's own lists, in its order. */
export const REQUEST_LISTS = [
  'points',
  'cargoes',
  'supplies',
  'demands',
  'orders',
  'removals',
  'tips',
  'fleets',
  'trucks',
  'changeovers',
] as const;

/** The lists of what is to be hauled. */
export const JOB_LISTS = ['orders', 'demands', 'removals'] as const;

export const isJobList = (name: string): boolean => (JOB_LISTS as readonly string[]).includes(name);
