import { keyOf } from './sheet.js';

/** Each unit's spellings, and what one of it is in the contract's unit. */
type Units = Record<string, number>;

const TIME: Units = {
  'min, mins, minute, minutes, мин, минут, минуты': 1,
  'h, hr, hrs, hour, hours, ч, час, часа, часов, часы': 60,
  's, sec, seconds, с, сек': 1 / 60,
};

const UNITS = {
  tonnes: {
    't, tonne, tonnes, ton, tons, t/day, т, тн, тонн, тонны, тонна, тоннах, т/сут': 1,
    'kg, кг': 0.001,
  },
  km: { 'km, kilometres, kilometers, км': 1, 'm, metres, meters, м': 0.001, 'mi, miles': 1.609344 },
  minutes: TIME,
  /** Minutes that are long enough to be written as `8:00`. */
  span: { ...TIME, 'hh:mm, h:mm, чч:мм': 1 },
  seconds: { 's, sec, seconds, с, сек': 1, 'min, minutes, мин': 60 },
  speed: { 'km/h, kph, км/ч, км/час': 1, mph: 1.609344 },
  share: { 'share, 0-1, доля': 1, '%, percent': 0.01 },
  count: { 'pcs, trucks, шт, ед, машин': 1 },
  degrees: { '°, deg, degrees, wgs84, град, градусы': 1 },
  money: { '€, $, £, ₽, eur, usd, gbp, rub, руб, р': 1 },
} satisfies Record<string, Units>;

export type Quantity = keyof typeof UNITS;

/** A sign such as `€` has no key but itself. */
const unitKey = (unit: string): string => keyOf(unit.replace(/^(in|в) /i, '')) || unit.trim();

const FACTORS = new Map(
  Object.entries(UNITS).flatMap(([quantity, units]) =>
    Object.entries(units).flatMap(([spellings, factor]) =>
      spellings.split(',').map((unit) => [`${quantity} ${unitKey(unit)}`, factor] as const),
    ),
  ),
);

/** What turns a number in `unit` into the contract's unit, if that is a unit of this kind of column. */
export const factorOf = (kind: string, unit: string): number | undefined =>
  FACTORS.get(`${kind} ${unitKey(unit)}`);

/** The contract's own unit, for messages. */
export const unitOf = (quantity: Quantity): string => Object.keys(UNITS[quantity])[0].split(',')[0];
