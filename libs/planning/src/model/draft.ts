export interface ShiftTimes {
  leaveAt: number;
  backAt: number;
  /** When each loading and unloading starts, in driving order: two entries for each trip. */
  stops: number[];
  breaks: number[];
}

/** Fleets and flows are indices. `trips` holds each trip's flow. */
export interface DraftShift {
  fleet: number;
  trips: number[];
  /** By trip. Stored data of format 1 has none: its trucks go full until their flow is hauled. */
  tonnes?: number[];
  times: ShiftTimes;
  /** In a replan: the id of the shift in force that this one carries on. */
  was?: string;
}

/** One closed turn over flows, on a day with no fleets. */
export interface DraftRoute {
  flows: number[];
  intensity: number;
}

/** A legal plan before it has ids and totals: shifts with fleets, routes without. It survives JSON. */
export interface Draft {
  shifts: DraftShift[];
  routes: DraftRoute[];
}
