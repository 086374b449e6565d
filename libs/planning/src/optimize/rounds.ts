/** What the pieces of one component do in a round. */
export interface Recipe {
  rebuild: boolean;
  heat: number;
  /** The most shifts in a piece. */
  pieceShifts: number;
  /** The core seconds that a piece should get for each of its trips. */
  secondsPerTrip: number;
  /** The most that the round may take of the time that is left. */
  share: number;
}

/** A quick plan for the impatient, whose shifts also start column generation off. */
const WARM_UP: Recipe = { rebuild: false, heat: 0.1, pieceShifts: 450, secondsPerTrip: 3e-4, share: 0.15 };
const REBUILD: Recipe = { rebuild: true, heat: 0.02, pieceShifts: 450, secondsPerTrip: 6e-3, share: 0.7 };
const POLISH: Recipe = { rebuild: false, heat: 0.03, pieceShifts: 450, secondsPerTrip: 1e-3, share: 1 };
const REBUILD_LOCALLY: Recipe = {
  rebuild: true,
  heat: 0.02,
  pieceShifts: 70,
  secondsPerTrip: 2e-3,
  share: 1,
};
const CYCLE = [POLISH, REBUILD_LOCALLY];

/** With less than this for each trip, or with longer shifts than pricing can follow, a rebuild comes to nothing. */
const MIN_REBUILD_SECONDS_PER_TRIP = 5e-4;
const MAX_REBUILD_TRIPS_PER_SHIFT = 30;

export interface Outlook {
  round: number;
  trips: number;
  shifts: number;
  /** Core seconds. */
  left: number;
}

export function recipeFor({ round, trips, shifts, left }: Outlook): Recipe {
  const recipe = [WARM_UP, REBUILD][round] ?? CYCLE[(round - 2) % CYCLE.length];
  const canRebuild =
    left > trips * MIN_REBUILD_SECONDS_PER_TRIP && trips < shifts * MAX_REBUILD_TRIPS_PER_SHIFT;
  return recipe.rebuild && !canRebuild ? POLISH : recipe;
}
