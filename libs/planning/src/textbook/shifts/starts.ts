import { rotated } from '../../model/rotation.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { shiftCost } from '../../rules/pay.js';
import type { Roster } from '../../solution/roster.js';
import { turnMinutes } from './turn-stock.js';

/** A depot and a starting link for a closed sequence of trips. */
export interface Start {
  truck: Vehicle;
  link: number;
  cost: number;
}

/**
 * Cheapest first. A truck trades the empty run into its first link for two zero runs, so among fleets of the
 * same rates this is the order of least zero run.
 */
export function startsOf({ problem }: Roster, trucks: readonly Vehicle[], trips: readonly number[]): Start[] {
  const before = rotated(trips, trips.length - 1);
  const turnKm = trips.reduce(
    (sum, haul, link) => sum + problem.kmBetween(before[link], haul) + problem.tripKm[haul],
    0,
  );
  const gaps = new Map(trips.map((haul, link) => [problem.gap(before[link], haul), link] as const).reverse());
  return trucks
    .flatMap((truck) =>
      [...gaps.values()].map((link) => {
        const [last, first] = [before[link], trips[link]];
        const zeroRunKm =
          problem.kmBetween(truck.home, first) +
          problem.kmBetween(last, truck.home) -
          problem.kmBetween(last, first);
        return {
          truck,
          link,
          cost: shiftCost(truck, turnKm + zeroRunKm, trips.length, turnMinutes(problem, truck, trips)),
        };
      }),
    )
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost || a.link - b.link);
}
