import { sumOf } from '../../model/amounts.js';
import type { Budget } from '../../model/budget.js';
import type { Problem } from '../../problem/problem.js';
import type { Part } from '../../solution/part.js';
import { type Certificate, Floor } from './certificate.js';
import { climbFor } from './climb.js';
import { Relaxation, type TruckRange } from './relaxation.js';

const STEPS = 1200;
/** Below this many trucks, the fraction of a truck that the relaxation saves is worth closing. */
const FEW_TRUCKS = 100;
const MAX_CLIMBS = 3;
const CLIMB_SHARE = 0.6;
/** From this share of tonnes in narrow windows on, the clock is worth its larger relaxation. */
const CLOCK_SHARE = 0.1;
/** With fewer in narrow windows than this, breaks may count for more than the clock does, so both are tried. */
const ONLY_CLOCK_SHARE = 0.5;

/** The multipliers of a part's relaxation, which give a rebuild its first prices. They survive JSON. */
export interface Prices {
  onTheClock: boolean;
  values: number[];
}

export function narrowShareOf(problem: Problem, { lots }: Part, tonnes: readonly number[]): number {
  const isNarrow = (lot: number): boolean =>
    problem.lots[lot].hauls.slice(0, 1).some((haul) => problem.isNarrow(haul));
  return (
    sumOf([...lots.keys()], (lot) => (isNarrow(lots[lot]) ? tonnes[lot] : 0)) / (sumOf(tonnes, Number) || 1)
  );
}

/** Certificates that take no search: with the fixed cost charged by the truck, and by the minute. */
export function plainCertificates(problem: Problem, part: Part): Certificate[] {
  const relaxation = new Relaxation(problem, part, part.tonnes, { fewest: 0, most: 0 }, false);
  return [0, 1].map((fixedShare) => relaxation.reset(fixedShare).scan());
}

/** Certificates for hauling `tonnes` of the part's lots, which a known plan does with so many trucks, at that cost. */
export function prove(
  problem: Problem,
  part: Part,
  tonnes: number[],
  { trucks, cost }: { trucks: number; cost: number },
  budget: Budget,
): { certificates: Certificate[]; prices: Prices } {
  const floor = new Floor(problem, part);
  const found = plainCertificates(problem, part);
  const climb = (
    range: TruckRange,
    onTheClock: boolean,
    share: number,
  ): { worth: number; prices: Prices } => {
    const relaxation = new Relaxation(problem, part, tonnes, range, onTheClock);
    const { certificate, worth } = climbFor(relaxation, cost, STEPS, budget.share(share));
    found.push(certificate);
    return { worth, prices: { onTheClock, values: [...relaxation.values] } };
  };
  const any = { fewest: 0, most: 2 * trucks };
  const climbs = trucks < FEW_TRUCKS ? MAX_CLIMBS : 1;
  const narrowShare = narrowShareOf(problem, part, tonnes);
  const share = climbs === 1 ? 1 : CLIMB_SHARE;
  const triesBoth = narrowShare >= CLOCK_SHARE && narrowShare < ONLY_CLOCK_SHARE;
  const [best] = [
    ...(narrowShare < ONLY_CLOCK_SHARE ? [climb(any, false, triesBoth ? share / 4 : share)] : []),
    ...(narrowShare >= CLOCK_SHARE ? [climb(any, true, share)] : []),
  ].sort((a, b) => b.worth - a.worth);
  for (const tried = new Set<number>(); tried.size < climbs - 1;) {
    const weakest = floor.of(found, tonnes).trucks;
    if (tried.has(weakest) || budget.left === 0) break;
    tried.add(weakest);
    climb({ fewest: weakest, most: weakest }, best.prices.onTheClock, CLIMB_SHARE);
  }
  return { certificates: found, prices: best.prices };
}
