import type { Booked } from '../evaluate/bookings.js';
import type { Allowance } from '../model/budget.js';
import type { Part, Shift } from '../solution/part.js';
import type { Certificate } from './bound/certificate.js';
import type { Prices } from './bound/prove.js';
import type { PricedHomes, Pricing } from './rings/price-homes.js';

/** Proves a floor on the cost of hauling these tonnes of the part's lots, which so many trucks are known to do at that cost. */
export interface ProveTask {
  kind: 'prove';
  part: Part;
  tonnes: number[];
  trucks: number;
  cost: number;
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
  rebuilds?: boolean;
  /** Whether the last few loads that stay behind are pressed in. */
  presses?: boolean;
}

/** Looks for better shifts for a piece of the day. */
export interface ImproveTask extends Treatment {
  kind: 'search';
  part: Part;
  shifts: Shift[];
  bookings: Booked;
  /** For a rebuild of a whole component, once that is proven. */
  prices?: Prices;
  seed: number;
  allowance: Allowance;
}

/** On a day with no fleets, looks for rings that gain against the prices. */
export interface PriceTask extends Pricing {
  kind: 'price';
  allowance: Allowance;
}

/** A task gives what its kind is for, and the seconds of its allowance that it used. */
export interface TaskResult {
  certificates: Certificate[];
  prices?: Prices;
  shifts: Shift[] | null;
  priced?: PricedHomes;
  seconds: number;
}
