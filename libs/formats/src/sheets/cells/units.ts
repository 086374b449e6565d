import { type Unit, unitsCalled, wordsOf } from '../languages/index.js';

/** What one of each unit is in the contract's unit, which stands first. */
type Factors = Partial<Record<Unit, number>>;

const [MILE, POUND, CUBIC_YARD] = [1.609344, 0.00045359237, 0.764554857984];

const MASS: Factors = {
  t: 1,
  kg: 0.001,
  lb: POUND,
  'short ton': 2000 * POUND,
  'long ton': 2240 * POUND,
  kt: 1000,
  quintal: 0.1,
  ton: 1,
};
const VOLUME: Factors = { m3: 1, yd3: CUBIC_YARD, l: 0.001 };
const TIME: Factors = { min: 1, h: 60, s: 1 / 60, 'h:mm': 1 };

const UNITS = {
  tonnes: MASS,
  m3: VOLUME,
  /** Of cargo. Volumes and loads become tonnes once the cargoes and fleets are known. */
  amount: { ...MASS, ...VOLUME, loads: 1 },
  km: { km: 1, m: 0.001, mi: MILE },
  metres: { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 },
  minutes: TIME,
  /** Minutes that run to hours, as a shift's do. */
  span: TIME,
  seconds: { s: 1, min: 60 },
  speed: { 'km/h': 1, mph: MILE },
  pace: { 't/h': 1 },
  density: { 't/m3': 1, 'kg/m3': 0.001, 'lb/yd3': POUND / CUBIC_YARD },
  share: { share: 1, '%': 0.01 },
  count: { pcs: 1, loads: 1 },
  degrees: { '°': 1 },
  money: { currency: 1 },
  /** Money for a length, so the longer unit gives the smaller figure. */
  perKm: { km: 1, mi: 1 / MILE, currency: 1 },
  perTonne: { t: 1, kg: 1000, 'short ton': 1 / (2000 * POUND), ton: 1, currency: 1 },
} satisfies Record<string, Factors>;

export type Quantity = keyof typeof UNITS;

export const isQuantity = (kind: string): kind is Quantity => Object.hasOwn(UNITS, kind);

export const isMoney = (kind: string): boolean => isQuantity(kind) && 'currency' in UNITS[kind];

export const isVolume = (unit: Unit): boolean => unit in VOLUME;

export const unitsOf = (kind: string): Unit[] =>
  isQuantity(kind) ? (Object.keys(UNITS[kind]) as Unit[]) : [];

export const factorOf = (kind: Quantity, unit: Unit): number => (UNITS[kind] as Factors)[unit]!;

/** The unit that a text names, if a column of this kind takes it. `in kg` is kg, and `€/mile` is by the mile. */
export function unitNamed(kind: string, text: string): Unit | undefined {
  if (!isQuantity(kind)) return undefined;
  const [, first = '', rest] = /^(\S+) (.+)$/.exec(text) ?? [];
  const spellings = [text, wordsOf(first).includes('filler') && rest, isMoney(kind) && divisorOf(text)];
  return spellings.flatMap((each) => (each ? unitsCalled(each) : [])).find((unit) => unit in UNITS[kind]);
}

export const divisorOf = (text: string): string | undefined => /(?:\/|\bper |за )\s*(.+)$/i.exec(text)?.[1];
