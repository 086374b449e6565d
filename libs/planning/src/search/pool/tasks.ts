import type { Booked } from '../../evaluate/bookings.js';
import type { Allowance } from '../../model/budget.js';
import type { Part, Shift } from '../../solution/part.js';
import type { Certificate } from '../bound/certificate.js';

/** Proves a floor on the cost of hauling these tonnes of the part's lots, which so many trucks are known to do. */
export interface ProveTask {
  kind: 'prove';
  part: Part;
  tonnes: number[];
  trucks: number;
  allowance: Allowance;
}

/** How a piece is worked on. */
export interface Treatment {
  /** The first and the last temperature, as shares of a mean trip's cost. */
  heat: [number, number];
  /** See `GuideCost`. */
  drain: number;
  /** Whether it hands back the best shifts that it met, or those that it ends with. */
  keepsBest: boolean;
  /** Builds new shifts by column generation before it anneals. */
  rebuild?: { truckMarkup: number; noise: number };
}

/** Looks for better shifts for a piece of the day. */
export interface ImproveTask extends Treatment {
  kind: 'search';
  part: Part;
  shifts: Shift[];
  bookings: Booked;
  seed: number;
  allowance: Allowance;
}

/** A task gives one of the two lists, and the seconds of its allowance that it used. */
export interface TaskResult {
  certificates: Certificate[];
  shifts: Shift[] | null;
  seconds: number;
}
