import { countLevers, shiftLevers } from './fleets.js';
import { bayLevers, openingLevers, windowLevers } from './hours.js';
import type { Lever, Stranded } from './lever.js';
import { ruleLevers } from './rules.js';
import { slipLevers } from './slips.js';
import { stockLevers } from './stock.js';
import { accessLevers, changeoverLevers, closureLevers, paceLevers, rideLevers } from './trade.js';

/** The lighter a change is for a haulier, the earlier it stands. */
const LEVERS = [
  slipLevers,
  ruleLevers,
  stockLevers,
  paceLevers,
  closureLevers,
  windowLevers,
  openingLevers,
  shiftLevers,
  bayLevers,
  changeoverLevers,
  rideLevers,
  accessLevers,
  countLevers,
];

export const leversFor = (stranded: Stranded): Lever[] =>
  LEVERS.flatMap((levers) => levers(stranded)).filter(({ steps }) => steps > 0);
