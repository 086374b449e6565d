import type { Truck } from '../shifts/network.js';
import type { Roster } from '../shifts/roster.js';

/** The ways to drive a flow and another waiting load one after the other that keep rules 2 and 3. Least empty first. */
export function pairsWith({ network, rules }: Roster, flow: number, waiting: readonly number[]): number[][] {
  const { gapKm, tripKm, floor, lane } = network;
  const pairs: { trips: number[]; km: number }[] = [];
  for (const other of rules.maxLinks > 1 ? waiting : []) {
    if (lane[other] === lane[flow]) continue;
    const onward = gapKm[network.gap(flow, other)];
    const back = gapKm[network.gap(other, flow)];
    const loadedKm = tripKm[flow] + tripKm[other];
    if (rules.missingLoadedKm(2, Math.max(floor[flow], floor[other]), loadedKm, onward + back) > 0) continue;
    if (onward < Infinity) pairs.push({ trips: [flow, other], km: onward });
    if (back < Infinity) pairs.push({ trips: [other, flow], km: back });
  }
  return pairs.sort((a, b) => a.km - b.km).map(({ trips }) => trips);
}

/** For flows that no truck can drive alone: sends idle trucks on each with another waiting load, of any group. */
export function pairLoads(roster: Roster, flows: readonly number[]): void {
  const { network, rules, idleTrucks } = roster;
  const waiting = [...network.hauls.keys()].filter(
    (flow) => roster.isShort(flow) && network.tripKm[flow] < Infinity,
  );
  for (const flow of flows) {
    const idle = network.trucks.filter(({ fleet, load }) => idleTrucks[fleet] > 0 && load[flow] > 0);
    const needRing = idle.filter(({ fleet }) =>
      ['utilization', 'road'].includes(rules.check(fleet, [flow])!),
    );
    if (needRing.length === 0 || !roster.isShort(flow) || network.tripKm[flow] === Infinity) continue;
    for (const pair of pairsWith(roster, flow, waiting)) {
      const isWanted = (): boolean => pair.every((link) => roster.isShort(link));
      if (!isWanted()) continue;
      const offers = needRing
        .flatMap((truck) => (rules.check(truck.fleet, pair) ? [] : { truck, cost: rules.cost }))
        .sort((a, b) => a.cost - b.cost);
      for (const { truck } of offers) {
        while (idleTrucks[truck.fleet] > 0 && sendOnPair(roster, truck, pair, isWanted));
      }
    }
  }
}

/** One truck, for as many turns as are wanted and legal. False if that is none. */
function sendOnPair(roster: Roster, truck: Truck, pair: number[], isWanted: () => boolean): boolean {
  if (!isWanted()) return false;
  const tour = roster.open(truck);
  do {
    roster.rewrite(tour, truck, [...tour.trips, ...pair]);
  } while (roster.commit() && isWanted());
  roster.rollBack();
  return tour.trips.length > 0;
}
