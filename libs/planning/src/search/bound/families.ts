import { groupBy, mostOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Part } from '../../solution/part.js';

/** With more vehicles than this, those that drive at the same rates share their potentials. */
const MAX_FAMILIES = 24;
const SLACK_MIN = 1e-3;

/** Vehicles that a trip costs the same, and what they can touch. */
export interface Family {
  vehicles: Vehicle[];
  hauls: number[];
  /** As `Problem.entry` numbers them: where its hauls start, and its depots. */
  origins: Int32Array;
  homes: number[];
}

export function familiesOf(problem: Problem, part: Part): Family[] {
  const { entry, lots } = problem;
  const vehicles = problem.vehicles.filter(({ index }) => part.counts[index] !== 0);
  const rates = ({ loadKey, speedKmh, costPerKm, costPerMin, costPerTrip }: Vehicle): string =>
    [loadKey, speedKmh, costPerKm, costPerMin, costPerTrip].join();
  const keys = [
    ({ index }: Vehicle): string => `${index}`,
    (vehicle: Vehicle): string => `${rates(vehicle)} ${vehicle.to}`,
    rates,
  ];
  const groupings = keys.map((key) => [...groupBy(vehicles, key).values()]);
  const all = part.lots.flatMap((lot) => lots[lot].hauls);
  return (groupings.find(({ length }) => length <= MAX_FAMILIES) ?? groupings[2]).map((alike) => {
    const [{ load, tripMin, latest }] = alike;
    const workLimit = mostOf(alike, (vehicle) => vehicle.workLimit);
    const hauls = all.filter(
      (haul) => load[haul] > 0 && tripMin[haul] <= workLimit + SLACK_MIN && latest[haul] >= 0,
    );
    return {
      vehicles: alike,
      hauls,
      origins: Int32Array.from(new Set(hauls.map((haul) => entry[haul]))),
      homes: [...new Set(alike.map(({ home }) => entry[home]))],
    };
  });
}
