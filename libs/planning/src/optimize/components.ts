import type { Network } from '../shifts/network.js';
import type { Part } from './part.js';

/** The day cut where no truck can cross: each part has all tonnes of its cargoes, and all their fleets. */
export function componentsOf({ day, hauls }: Network): Part[] {
  const drivable = [...hauls.keys()].filter((haul) => hauls[haul].km < Infinity && hauls[haul].tonnes > 0);
  const wanted = [...new Set(drivable.map((haul) => hauls[haul].cargo))];
  let groups: { cargoes: Set<number>; fleets: number[] }[] = [];
  day.fleets.forEach(({ carries }, fleet) => {
    const cargoes = wanted.filter((cargo) => carries[cargo]);
    if (cargoes.length === 0) return;
    const joined = groups.filter((group) => cargoes.some((cargo) => group.cargoes.has(cargo)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      cargoes: new Set([...cargoes, ...joined.flatMap((group) => [...group.cargoes])]),
      fleets: [...joined.flatMap((group) => group.fleets), fleet].sort((a, b) => a - b),
    });
  });
  return groups.map(({ cargoes, fleets }) => {
    const own = drivable.filter((haul) => cargoes.has(hauls[haul].cargo));
    const counts = fleets.map((fleet) =>
      day.fleets[fleet].count < Infinity ? day.fleets[fleet].count : null,
    );
    return { hauls: own, tonnes: own.map((haul) => hauls[haul].tonnes), fleets, counts };
  });
}
