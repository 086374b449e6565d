import { sampleDays } from '../support/random-day.js';

const MAX_TRIPS = 7;

/** Seeded days with fleets and orders alone, cut down until every plan can be tried. */
export function tinyDays(count, seed) {
  return sampleDays(count, seed, { fleets: true, timed: false, maxOrders: 4, maxDemands: 0 }).map((day) => {
    const smallestTruck = Math.min(...day.fleets.map(({ capacityTonnes }) => capacityTonnes));
    const tripsEach = Math.floor(MAX_TRIPS / day.orders.length);
    const orders = day.orders.map((order) => {
      const { loadFactor = 1 } = day.cargoes.find(({ id }) => id === order.cargo);
      return { ...order, tonnes: Math.min(order.tonnes, tripsEach * smallestTruck * loadFactor) };
    });
    return { ...day, orders };
  });
}
