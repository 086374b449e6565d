import type { Quantity } from './units.js';

export type Kind = 'text' | 'clock' | Quantity;

export interface Column {
  field: string;
  kind: Kind;
  /** Other headers that mean this field, with commas between them. */
  aliases: string;
  /** The line above the column in a workbook to fill in. */
  help?: string;
  required?: true;
}

export const column = (field: string, kind: Kind, aliases: string, help?: string): Column => ({
  field,
  kind,
  aliases,
  help,
});

const required = (optional: Column): Column => ({ ...optional, required: true });

const FROM =
  'origin, source, pickup, from point, откуда, от, из, отправитель, грузоотправитель, поставщик, пункт отправления, пункт погрузки, место погрузки';
const TO =
  'destination, dropoff, to point, куда, до, получатель, грузополучатель, потребитель, пункт назначения, пункт разгрузки, пункт выгрузки, место разгрузки, место выгрузки';
const POINT = 'point, point id, site, location, пункт, точка, объект, код пункта';
const CARGO = 'cargo, material, product, goods, груз, материал, вид груза, наименование груза';
const TONNES =
  'tons, tonne, tonnage, t, weight, quantity, qty, amount, тонн, тонны, тоннаж, т, вес, масса, объём, количество, кол-во';
const CODE = 'code, код, ид, идентификатор';
const NAME = 'name, title, название, наименование, имя';
export const MIN_UTILIZATION =
  'minimum utilization, min utilisation, utilization floor, коэффициент использования пробега, минимальный коэффициент использования пробега, использование пробега';

const cargo = column('cargo', 'text', CARGO, 'What is hauled. Leave empty if there is only one kind.');
const km = column('km', 'km', 'distance, kilometres, kilometers, км, расстояние, плечо');

const wanted = [
  cargo,
  required(column('tonnes', 'tonnes', TONNES, 'Tonnes to deliver today.')),
  column('priority', 'count', 'приоритет', 'When goods or trucks are short, higher goes first. Empty: 0.'),
  column(
    'deliverFrom',
    'clock',
    'not before, earliest, доставка с, доставить с, не раньше, не ранее',
    'Unloading starts no earlier, such as 09:00.',
  ),
  column(
    'deliverBy',
    'clock',
    'not after, latest, deadline, доставка до, доставить до, не позже, не позднее, срок',
    'Unloading starts no later, such as 15:30.',
  ),
];

const coordinates = (end: 'from' | 'to', russian: string, stop: string): Column[] => [
  column(
    `${end}Lat`,
    'degrees',
    `${end} latitude, lat ${end}, ${russian} широта, широта ${russian}, широта ${stop}`,
  ),
  column(
    `${end}Lon`,
    'degrees',
    `${end} longitude, ${end} lng, ${end} long, lon ${end}, ${russian} долгота, долгота ${russian}, долгота ${stop}`,
  ),
];

/** The columns of each list. One without help is read, but left out of a workbook to fill in. */
export const COLUMNS = {
  orders: [
    column(
      'id',
      'text',
      `${CODE}, order, order id, order no, заказ, заявка, номер, номер заказа, № заказа, номер заявки, № заявки`,
      'Your own name for the order. May be empty.',
    ),
    required(column('from', 'text', FROM, 'The point where it is loaded.')),
    required(column('to', 'text', TO, 'The point where it is unloaded.')),
    ...wanted,
    km,
    ...coordinates('from', 'откуда', 'погрузки'),
    ...coordinates('to', 'куда', 'разгрузки'),
  ],
  supplies: [
    required(
      column(
        'point',
        'text',
        `${POINT}, from, ${FROM}, supplier, склад, карьер`,
        'The point that has the goods.',
      ),
    ),
    cargo,
    required(
      column('tonnes', 'tonnes', `${TONNES}, stock, supply, запас`, 'The most that it can give today.'),
    ),
  ],
  demands: [
    column(
      'id',
      'text',
      `${CODE}, demand id, заявка, номер, номер заявки, № заявки`,
      'Your own name for the demand. May be empty.',
    ),
    required(column('point', 'text', `${POINT}, to, ${TO}, customer`, 'The point that needs the goods.')),
    ...wanted,
  ],
  fleets: [
    required(
      column(
        'id',
        'text',
        `${CODE}, ${NAME}, fleet, truck, парк, автопарк, колонна, машина, автомобиль, марка`,
        'A name for these identical trucks.',
      ),
    ),
    required(
      column(
        'depot',
        'text',
        'garage, base, депо, гараж, база, автобаза, атп, стоянка',
        'The point where they start and end.',
      ),
    ),
    required(
      column('capacityTonnes', 'tonnes', 'capacity, payload, грузоподъёмность', 'Tonnes on one full truck.'),
    ),
    column(
      'count',
      'count',
      'trucks, quantity, количество, кол-во, машин, число машин, количество машин',
      'How many there are. Empty: any number.',
    ),
    column(
      'cargoes',
      'text',
      `${CARGO}, cargos, грузы`,
      'What they may carry, such as sand | gravel. Empty: everything.',
    ),
    column('speedKmh', 'speed', 'speed, скорость', 'Used where a leg has no minutes. Empty: 25.'),
    column(
      'shiftMin',
      'span',
      'shift, shift length, смена, длина смены, длительность смены, продолжительность смены, время в наряде',
      'Longest shift in minutes. Empty: 480.',
    ),
    column('start', 'clock', 'start time, начало, начало смены, выезд', 'Earliest departure. Empty: 07:00.'),
    column(
      'end',
      'clock',
      'end time, конец, конец смены, окончание, окончание смены, возврат',
      'Latest return. 02:00 at night is 26:00.',
    ),
    column(
      'costPerKm',
      'money',
      'цена км, цена за км, стоимость км, стоимость за км',
      'Cost of one km. Empty: 1.',
    ),
    column(
      'costPerShift',
      'money',
      'цена смены, цена за смену, стоимость смены, стоимость за смену',
      'Cost of sending one truck out. Empty: 100.',
    ),
    column('breakMin', 'minutes', 'break, перерыв, обед', 'Minutes of one break. Empty: no breaks.'),
    column(
      'breakAfterMin',
      'span',
      'break after, перерыв после, перерыв через',
      'Most minutes of work without a break.',
    ),
  ],
  points: [
    required(column('id', 'text', `${CODE}, ${POINT}`, 'What the other sheets call this point.')),
    column('name', 'text', NAME, 'Shown to the driver beside the id.'),
    column('lat', 'degrees', 'latitude, широта', 'Degrees north, such as 52.5186.'),
    column('lon', 'degrees', 'longitude, lng, long, долгота', 'Degrees east, such as 13.4081.'),
    column(
      'opens',
      'clock',
      'open, opens at, открытие, открывается, начало работы, работает с',
      'Work starts no earlier. Empty: always open.',
    ),
    column(
      'closes',
      'clock',
      'close, closes at, закрытие, закрывается, конец работы, работает до',
      'Work ends no later. Empty: never closes.',
    ),
    column(
      'bays',
      'count',
      'посты, постов, число постов, количество постов',
      'Trucks served at once. Empty: any number.',
    ),
  ],
  cargoes: [
    required(column('id', 'text', `${CODE}, ${NAME}, ${CARGO}`, 'What the other sheets call this cargo.')),
    column(
      'loadFactor',
      'share',
      'коэффициент загрузки, коэффициент использования грузоподъёмности',
      "Share of a truck's capacity that it fills. Empty: 1.",
    ),
    column(
      'loadMin',
      'minutes',
      'load, loading, load time, loading time, погрузка, время погрузки',
      'Minutes to load one truck. Empty: 0.',
    ),
    column(
      'unloadMin',
      'minutes',
      'unload, unloading, unload time, unloading time, разгрузка, выгрузка, время разгрузки, время выгрузки',
      'Minutes to unload one truck. Empty: 0.',
    ),
    column(
      'minUtilization',
      'share',
      MIN_UTILIZATION,
      "Least share of a turn's km driven loaded. Empty: as in rules.",
    ),
  ],
  distances: [
    required(column('from', 'text', FROM, 'Where the leg starts.')),
    required(column('to', 'text', TO, 'Where it ends. The way back is the same unless it has a row.')),
    required({ ...km, help: 'Length by road, or x if there is no road.' }),
    column(
      'minutes',
      'minutes',
      'min, time, duration, driving time, мин, минут, минуты, время, время в пути',
      "Driving time. Empty: at the fleet's speed.",
    ),
  ],
} satisfies Record<string, Column[]>;

export type ListName = keyof typeof COLUMNS;
