import type { Treatment } from './tasks.js';

/** One pass over the whole day, from its best plan so far. */
export interface Recipe extends Omit<Treatment, 'keepsBest'> {
  /** The core seconds that the pass should get for each trip. */
  secondsPerTrip: number;
  /** The most that the pass may take of the time that is left. */
  share: number;
}

const DRAIN = 0.2;

/** A good plan for the impatient. */
const WARM_UP: Recipe = { heat: [0.05, 0.005], drain: DRAIN, secondsPerTrip: 3e-4, share: 0.07 };
const REBUILD: Recipe = {
  heat: [0.02, 0.005],
  drain: DRAIN,
  secondsPerTrip: 0.012,
  share: 0.85,
  rebuilds: true,
};
/** With little time, a rebuild gains more from the last of it than annealing would. */
const QUICK_REBUILD: Recipe = { ...REBUILD, share: 0.97 };
const POLISH: Recipe = { heat: [0.03, 0.005], drain: DRAIN, secondsPerTrip: 0.004, share: 1 };
/** A rebuild plans only the tonnes that are hauled, but it may free a truck for more. */
const FREE_TRUCKS: Recipe = { ...REBUILD, secondsPerTrip: 0.003, share: 0.4 };
const HAUL_MORE: Recipe = { heat: [0.3, 0.05], drain: DRAIN, secondsPerTrip: 0.01, share: 0.4 };
const PRESS_IN: Recipe = { ...HAUL_MORE, presses: true };
const WHILE_SHORT = [FREE_TRUCKS, PRESS_IN, HAUL_MORE, PRESS_IN];
/** On a tiny day one truck is much of the cost, and it takes more heat to trade it for another. */
const REHEAT: Recipe = { heat: [1, 0.005], drain: DRAIN, secondsPerTrip: 1e-3, share: 1 };
/** Whatever heat moves is a call to a driver, and takes time to find its way back. */
const ADJUST: Recipe = { heat: [0.02, 0.005], drain: 0, secondsPerTrip: 0.002, share: 1 };

const TINY_TRIPS = 40;
/** With fewer core seconds than this for each trip, there is no time to warm up. With fewer than the next, none to rebuild. */
const PRESSED_SECONDS = 1.2e-3;
const HOPELESS_SECONDS = 1.5e-4;

export interface Situation {
  pass: number;
  trips: number;
  /** Whether loads that some truck may carry stay behind. */
  isShort: boolean;
  isReplan: boolean;
  hasRebuilt: boolean;
  /** Core seconds. */
  left: number;
}

export function recipeFor({ pass, trips, left, isShort, isReplan, hasRebuilt }: Situation): Recipe {
  if (trips <= TINY_TRIPS) return pass === 0 ? WARM_UP : { ...REHEAT, drain: pass % 2 ? 0 : DRAIN };
  if (isReplan) return ADJUST;
  if (left < HOPELESS_SECONDS * trips) return POLISH;
  if (left < PRESSED_SECONDS * trips) return hasRebuilt ? POLISH : QUICK_REBUILD;
  if (pass === 0) return WARM_UP;
  // On a large day a few loads with no place must not cost the rest their rebuild.
  if (isShort && (pass > 1 || left > REBUILD.secondsPerTrip * trips))
    return WHILE_SHORT[pass % WHILE_SHORT.length];
  return !hasRebuilt || (pass % 2 === 1 && left > REBUILD.secondsPerTrip * trips) ? REBUILD : POLISH;
}
