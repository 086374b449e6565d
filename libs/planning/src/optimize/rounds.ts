import type { ImproveTask } from './tasks.js';

/** What all pieces do in a round. */
export interface Recipe {
  start: ImproveTask['start'];
  /** Each task draws its heat from this range. */
  heat: [number, number];
  trueCost?: boolean;
  /** The core seconds that the round should get for each trip. */
  secondsPerTrip: number;
  /** The most that the round may take of the time that is left. */
  share: number;
}

/** A quick plan for the impatient, whose shifts also start column generation off. */
const WARM_UP: Recipe = { start: 'current', heat: [0.1, 0.1], secondsPerTrip: 3e-4, share: 0.1 };
const REBUILD: Recipe = { start: 'rebuild', heat: [0.015, 0.015], secondsPerTrip: 8e-3, share: 0.8 };
const POLISH: Recipe = { start: 'current', heat: [0.01, 0.03], secondsPerTrip: 1e-3, share: 1 };
const REBUILD_BOLDLY: Recipe = { start: 'bold-rebuild', heat: [0.02, 0.05], secondsPerTrip: 5e-3, share: 1 };
const REHEAT: Recipe = { start: 'current', heat: [0.04, 0.12], secondsPerTrip: 2e-3, share: 1 };
/** On a tiny day one truck is much of the cost, and it takes more heat to trade it for another. */
const MELT: Recipe = { start: 'current', heat: [0.1, 2], secondsPerTrip: 1e-3, share: 1 };

const MELT_AT_TRUE_COST: Recipe = { ...MELT, trueCost: true };
const SETTLE: Recipe = { ...POLISH, trueCost: true };

const TINY_TRIPS = 40;
/** Above this many trips, a fresh start seldom beats a polished plan. */
const SMALL_TRIPS = 2000;
/** With less than this for each trip, or with longer shifts than pricing can follow, a rebuild comes to nothing. */
const MIN_REBUILD_SECONDS_PER_TRIP = 1e-3;
const MAX_REBUILD_TRIPS_PER_SHIFT = 30;

export interface Outlook {
  round: number;
  trips: number;
  shifts: number;
  /** Core seconds. */
  left: number;
}

export function recipeFor({ round, trips, shifts, left }: Outlook): Recipe {
  const canRebuild =
    left > trips * MIN_REBUILD_SECONDS_PER_TRIP && trips < shifts * MAX_REBUILD_TRIPS_PER_SHIFT;
  const cycle =
    trips <= TINY_TRIPS
      ? [MELT_AT_TRUE_COST, MELT, MELT_AT_TRUE_COST, REBUILD_BOLDLY]
      : trips <= SMALL_TRIPS
        ? [POLISH, REBUILD_BOLDLY, REBUILD, REHEAT, SETTLE]
        : [POLISH];
  const recipe = [WARM_UP, REBUILD][round] ?? cycle[(round - 2) % cycle.length];
  return recipe.start === 'current' || canRebuild ? recipe : REHEAT;
}
