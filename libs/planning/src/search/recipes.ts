import type { Treatment } from './pool/tasks.js';

const env = (name: string, value: number): number => Number(process.env[name] ?? value);

/** One pass over the whole day, from its best plan so far. */
export interface Recipe extends Omit<Treatment, 'keepsBest'> {
  /** The core seconds that the pass should get for each trip. */
  secondsPerTrip: number;
  /** The most that the pass may take of the time that is left. */
  share: number;
}

const DRAIN = env('DRAIN', 0.5);
const COLD = env('COLD', 0.002);
/** A good plan for the impatient. */
const WARM_UP: Recipe = { heat: [0.05, 0.005], drain: DRAIN, secondsPerTrip: 3e-4, share: 0.1 };
const ANNEAL: Recipe = {
  heat: [env('HOT', 0.1), COLD],
  drain: DRAIN,
  secondsPerTrip: env('SPT', 0.1),
  share: 1,
};
/** On a tiny day one truck is much of the cost, and it takes more heat to trade it for another. */
const MELT: Recipe = { heat: [1, 0.005], drain: DRAIN, secondsPerTrip: 1e-3, share: 1 };
const TINY_TRIPS = 40;

export interface Outlook {
  pass: number;
  trips: number;
  shifts: number;
  /** Core seconds. */
  left: number;
}

export function recipeFor({ pass, trips }: Outlook): Recipe {
  if (pass === 0) return WARM_UP;
  if (trips <= TINY_TRIPS) return { ...MELT, drain: pass % 2 ? 0 : DRAIN };
  return ANNEAL;
}
