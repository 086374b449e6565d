import { TONNES_EPSILON } from '../model/hauls.js';
import type { Roster } from './roster.js';
import type { Tour } from './tour.js';

/** Whether the haul would be carried whole without one of the tour's trips of it. */
export const isSpare = ({ unhauled }: Roster, { truck }: Tour, haul: number): boolean =>
  unhauled[haul] + truck.load[haul] <= TONNES_EPSILON;

/** Takes out each spare trip that its shift can do without. A larger truck that joins a flow late leaves some. */
export function dropSpareTrips(roster: Roster): void {
  for (const tour of roster.tours) {
    for (let position = tour.trips.length - 1; position >= 0; position--) {
      if (!isSpare(roster, tour, tour.trips[position])) continue;
      roster.rewrite(tour, tour.truck, tour.trips.toSpliced(position, 1));
      if (!roster.commit()) roster.rollBack();
    }
  }
}
