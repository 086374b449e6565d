import { addTo, sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import type { Random } from '../model/random.js';
import type { Network } from '../shifts/network.js';
import type { Part } from './part.js';

/** A part, and the shifts that haul it now. */
export interface Piece {
  part: Part;
  shifts: DraftShift[];
}

const POLE_DRAWS = 3;
const SMOOTHING_PASSES = 6;

const meanOf = (trips: number[], value: (haul: number) => number): number =>
  sumOf(trips, value) / trips.length;

/** Moves shifts that share hauls toward each other, so that a cut splits fewer hauls. */
function drawnTogether({ hauls }: Network, shifts: DraftShift[], latitudes: number[]): number[] {
  const [sums, counts] = [new Float64Array(hauls.length), new Float64Array(hauls.length)];
  shifts.forEach(({ trips }, index) => {
    for (const haul of trips) {
      sums[haul] += latitudes[index];
      counts[haul]++;
    }
  });
  return shifts.map(({ trips }) => meanOf(trips, (haul) => sums[haul] / counts[haul]));
}

/** Cuts shifts into groups of equal size that work in the same area, along other lines on every call. */
export function clusters(
  network: Network,
  shifts: DraftShift[],
  count: number,
  random: Random,
): DraftShift[][] {
  if (count <= 1 || shifts.length < 2) return [shifts];
  const { gapKm } = network;
  const apart = (a: number, b: number): number => {
    const km = gapKm[network.gap(a, b)] + gapKm[network.gap(b, a)];
    return km < Infinity ? km : 0;
  };
  const anyHaul = (): number => random.pick(random.pick(shifts).trips);
  const farFrom = (haul: number): number =>
    Array.from({ length: POLE_DRAWS }, anyHaul).sort((a, b) => apart(haul, b) - apart(haul, a))[0];
  const north = farFrom(anyHaul());
  const south = farFrom(north);
  let latitudes = shifts.map(({ trips }) => meanOf(trips, (haul) => apart(haul, north) - apart(haul, south)));
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) latitudes = drawnTogether(network, shifts, latitudes);
  const ordered = [...shifts.keys()]
    .sort((a, b) => latitudes[a] - latitudes[b])
    .map((index) => shifts[index]);
  const half = count >> 1;
  const cut = Math.max(1, Math.round((shifts.length * half) / count));
  return [
    ...clusters(network, ordered.slice(0, cut), half, random),
    ...clusters(network, ordered.slice(cut), count - half, random),
  ];
}

/**
 * Shares a component out among groups of its shifts, so that each can be planned alone. Idle trucks are dealt
 * evenly. What a haul has left behind, or has room to spare, goes to the group with most of it.
 */
export function piecesOf(network: Network, component: Part, groups: DraftShift[][], random: Random): Piece[] {
  if (groups.length === 1) return [{ part: component, shifts: groups[0] }];
  const tonnes = groups.map((shifts) => {
    const room = new Map<number, number>();
    for (const { fleet, trips } of shifts)
      for (const haul of trips) addTo(room, haul, network.trucks[fleet].load[haul]);
    return room;
  });
  component.hauls.forEach((haul, index) => {
    const of = (group: Map<number, number>): number => group.get(haul) ?? 0;
    const owner = tonnes.reduce((most, group) => (of(group) > of(most) ? group : most), random.pick(tonnes));
    owner.set(haul, Math.max(0, of(owner) + component.tonnes[index] - sumOf(tonnes, of)));
  });
  const counts = component.fleets.map((fleet, index) => {
    const count = component.counts[index];
    const sent = groups.map((shifts) => sumOf(shifts, (shift) => Number(shift.fleet === fleet)));
    if (count === null) return sent.map(() => null);
    const idle = count - sumOf(sent, (trucks) => trucks);
    const turn = random.below(groups.length);
    return sent.map(
      (trucks, group) => trucks + Math.floor((idle + ((group + turn) % groups.length)) / groups.length),
    );
  });
  return groups.map((shifts, group) => ({
    shifts,
    part: {
      hauls: [...tonnes[group].keys()],
      tonnes: [...tonnes[group].values()],
      fleets: component.fleets,
      counts: counts.map((byGroup) => byGroup[group]),
    },
  }));
}
