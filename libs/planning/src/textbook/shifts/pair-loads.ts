import type { Vehicle } from '../../problem/vehicles.js';
import type { Roster } from '../../solution/roster.js';

/** The ways to drive a flow and another waiting load one after the other that keep rules 2 and 3. Least empty first. */
export function pairsWith(
  { problem, evaluator }: Roster,
  flow: number,
  waiting: readonly number[],
): number[][] {
  const { gapKm, tripKm, floor, lane } = problem;
  const pairs: { trips: number[]; km: number }[] = [];
  for (const other of problem.maxLinks > 1 ? waiting : []) {
    if (lane[other] === lane[flow]) continue;
    const onward = gapKm[problem.gap(flow, other)];
    const back = gapKm[problem.gap(other, flow)];
    const loadedKm = tripKm[flow] + tripKm[other];
    if (evaluator.missingKm(undefined, 2, Math.max(floor[flow], floor[other]), loadedKm, onward + back) > 0)
      continue;
    if (onward < Infinity) pairs.push({ trips: [flow, other], km: onward });
    if (back < Infinity) pairs.push({ trips: [other, flow], km: back });
  }
  return pairs.sort((a, b) => a.km - b.km).map(({ trips }) => trips);
}

/** For flows that no truck can drive alone: sends idle trucks on each with another waiting load, of any group. */
export function pairLoads(roster: Roster, flows: readonly number[]): void {
  const { problem, evaluator, idleTrucks, ledger } = roster;
  const isShort = (flow: number): boolean => ledger.isWanted(problem.lot[flow]);
  const waiting = [...problem.hauls.keys()].filter(
    (flow) => isShort(flow) && problem.tripKm[flow] < Infinity,
  );
  for (const flow of flows) {
    const idle = roster.idle.filter(({ load, isKept }) => load[flow] > 0 && !isKept);
    const needRing = idle.filter((truck) =>
      ['utilization', 'road'].includes(evaluator.check(truck, [flow])!),
    );
    if (needRing.length === 0 || !isShort(flow) || problem.tripKm[flow] === Infinity) continue;
    for (const pair of pairsWith(roster, flow, waiting)) {
      const isWanted = (): boolean => pair.every((link) => isShort(link));
      if (!isWanted()) continue;
      const offers = needRing
        .flatMap((truck) => (evaluator.check(truck, pair) ? [] : { truck, cost: evaluator.cost }))
        .sort((a, b) => a.cost - b.cost);
      for (const { truck } of offers) {
        while (idleTrucks[truck.index] > 0 && sendOnPair(roster, truck, pair, isWanted));
      }
    }
  }
}

/** One truck, for as many turns as are wanted and legal. False if that is none. */
function sendOnPair(roster: Roster, truck: Vehicle, pair: number[], isWanted: () => boolean): boolean {
  if (!isWanted()) return false;
  const tour = roster.open(truck);
  do {
    roster.rewrite(tour, truck, [...tour.trips, ...pair]);
  } while (roster.commit() && isWanted());
  roster.rollBack();
  return tour.trips.length > 0;
}
