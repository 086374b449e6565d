export interface ShiftTimes {
  leaveAt: number;
  backAt: number;
  /** When each loading and unloading starts, in driving order: two entries for each trip. */
  stops: number[];
  breaks: number[];
}

/** Fleets and flows are indices. `trips` holds each trip's flow; its tonnes follow from the truck. */
export interface DraftShift {
  fleet: number;
  trips: number[];
  times: ShiftTimes;
}

/** One closed turn over flows, on a day with no fleets. */
export interface DraftRoute {
  flows: number[];
  intensity: number;
}

/**
 * A legal plan before it has ids and totals: shifts with fleets, routes without. It survives JSON.
 * No trip is spare: without any one of them, less of its flow would be hauled.
 */
export interface Draft {
  shifts: DraftShift[];
  routes: DraftRoute[];
}
