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
 * A flow has no more trips than its smallest truck would need. With mixed sizes, more than one of them may
 * still be left as a part load, where a shift needs the trip for its utilization.
 */
export interface Draft {
  shifts: DraftShift[];
  routes: DraftRoute[];
}
