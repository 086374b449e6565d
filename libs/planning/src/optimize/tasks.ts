import type { DraftShift } from '../model/draft.js';
import type { Bookings } from './bookings.js';
import type { Certificate } from './bound/certificate.js';
import type { Allowance } from './budget.js';
import type { Part } from './part.js';

interface Task {
  part: Part;
  shifts: DraftShift[];
  allowance: Allowance;
}

/** Proves a floor on the cost of hauling what these shifts do. */
export interface BoundTask extends Task {
  kind: 'bound';
}

/** Looks for better shifts. */
export interface ImproveTask extends Task {
  kind: 'improve';
  bookings: Bookings[];
  seed: number;
  /** What is annealed: the shifts as they are, or new ones from column generation. */
  start: 'current' | 'rebuild' | 'bold-rebuild';
  /** The first temperature, as a share of a mean trip's cost. */
  heat: number;
  /** Whether annealing drains nearly idle trucks, or goes by the true cost. */
  drains: boolean;
}

/** Each tells the seconds of its allowance that it used. */
export interface TaskResults {
  bound: { certificates: Certificate[]; seconds: number };
  /** `null` if it found none better. */
  improve: { shifts: DraftShift[] | null; seconds: number };
}
