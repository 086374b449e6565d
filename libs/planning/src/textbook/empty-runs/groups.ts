import type { Day } from '#contract';
import { groupBy, sumOf } from '../../model/amounts.js';
import { type Haul, tripsFor } from '../../model/hauls.js';
import { accessKeys, mayHaul } from '../../rules/access.js';
import { visitsOf } from '../../rules/hours.js';
import { payOf } from '../../rules/pay.js';
import { payloadOf, sizeKey } from '../../rules/payload.js';

/** The one group of a day with no fleets. */
export const WHOLE_DAY_GROUP = 'all';

/** The fleets that are of one size and may haul the same. It names a group. */
export interface TruckType {
  name: string;
  fleets: number[];
}

/** What a flow would ask of a truck type, out and back. */
interface Offer {
  type: number;
  minutes: number;
  cost: number;
  fitsShift: boolean;
}

export function truckTypesOf(day: Day): TruckType[] {
  const access = accessKeys(day);
  const alike = groupBy([...day.fleets.keys()], (fleet) => `${sizeKey(day.fleets[fleet])} ${access[fleet]}`);
  const names = new Set<string>();
  return [...alike.values()].map((fleets) => {
    const { capacityTonnes, carries } = day.fleets[fleets[0]];
    const cargoes = day.cargoes.filter((_, cargo) => carries[cargo]).map(({ id }) => id);
    let name = `${capacityTonnes} t: ${cargoes.join(', ')}`;
    // Types may differ only in their volume, or in where they may go.
    while (names.has(name)) name += "'";
    names.add(name);
    return { name, fleets };
  });
}

/**
 * Gives each flow the truck type that hauls it cheapest and still has working time. Flows with no choice go first,
 * then those with the most to lose. A flow that no type may carry, or that has no road, gets none.
 */
export function chooseTruckTypes(day: Day, hauls: readonly Haul[]): (TruckType | undefined)[] {
  const types = truckTypesOf(day);
  // What rings save against running out and back about pays for the zero runs.
  const minutesLeft = types.map(({ fleets }) =>
    sumOf(fleets, (fleet) => day.fleets[fleet].count * day.fleets[fleet].shiftMin),
  );
  const offers = hauls.map((haul) => usableOffers(day, types, haul));
  const regret = offers.map(([best, second]) =>
    second ? (second.cost + 1) / (best.cost + 1) : Number.MAX_VALUE,
  );
  const chosen = new Array<TruckType | undefined>(hauls.length).fill(undefined);
  for (const flow of [...hauls.keys()].sort((a, b) => regret[b] - regret[a])) {
    if (offers[flow].length === 0) continue;
    const offer =
      offers[flow].find(({ type, minutes }) => minutes <= minutesLeft[type]) ??
      offers[flow].reduce((a, b) => (minutesLeft[b.type] > minutesLeft[a.type] ? b : a));
    minutesLeft[offer.type] -= offer.minutes;
    chosen[flow] = types[offer.type];
  }
  return chosen;
}

/** Cheapest first. Types with no truck that can make the trip count only if there is no other. */
function usableOffers(day: Day, types: TruckType[], haul: Haul): Offer[] {
  if (haul.km === Infinity) return [];
  const offers = types
    .flatMap(({ fleets }, type) =>
      mayHaul(day, fleets[0], haul) ? fleets.map((fleet) => offerOf(day, haul, type, fleet)) : [],
    )
    .sort((a, b) => a.cost - b.cost);
  const fitting = offers.filter(({ fitsShift }) => fitsShift);
  return (fitting.length > 0 ? fitting : offers).filter(
    ({ type }, place, all) => all.findIndex((offer) => offer.type === type) === place,
  );
}

function offerOf(day: Day, haul: Haul, type: number, fleet: number): Offer {
  const { depot, endDepot, count, speedKmh, shiftMin } = day.fleets[fleet];
  const { costPerKm, costPerShift, costPerTrip, costPerMin } = payOf(day.fleets[fleet]);
  const drive = (from: number, to: number): number => day.roads.minutes(from, to, speedKmh);
  const trips = tripsFor(haul.tonnes, payloadOf(day, fleet, haul));
  const [loaded, handling] = [
    drive(haul.from, haul.to),
    sumOf(visitsOf(day, haul), ({ minutes }) => minutes),
  ];
  const minutes = trips * (2 * loaded + handling);
  return {
    type,
    minutes,
    cost: trips * (costPerTrip + 2 * haul.km * costPerKm) + minutes * (costPerMin + costPerShift / shiftMin),
    fitsShift:
      count > 0 && drive(depot, haul.from) + loaded + handling + drive(haul.to, endDepot) <= shiftMin,
  };
}
