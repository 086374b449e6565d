import { rotated } from '../model/rotation.js';
import type { Truck } from '../shifts/network.js';
import type { Roster } from '../shifts/roster.js';

/** A depot and a starting link for a closed sequence of trips. */
export interface Start {
  truck: Truck;
  link: number;
  cost: number;
}

/**
 * Cheapest first. A truck trades the empty run into its first link for two zero runs, so among fleets of the
 * same rates this is the order of least zero run.
 */
export function startsOf({ network }: Roster, trucks: readonly Truck[], trips: readonly number[]): Start[] {
  const km = (from: number, to: number): number => network.gapKm[network.gap(from, to)];
  const before = rotated(trips, trips.length - 1);
  const turnKm = trips.reduce((sum, haul, link) => sum + km(before[link], haul) + network.tripKm[haul], 0);
  const gaps = new Map(trips.map((haul, link) => [network.gap(before[link], haul), link] as const).reverse());
  return trucks
    .flatMap((truck) =>
      [...gaps.values()].map((link) => {
        const [last, first] = [before[link], trips[link]];
        const zeroRunKm = km(truck.home, first) + km(last, truck.home) - km(last, first);
        return { truck, link, cost: truck.costPerShift + truck.costPerKm * (turnKm + zeroRunKm) };
      }),
    )
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost || a.link - b.link);
}
