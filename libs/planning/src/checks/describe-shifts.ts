import type { Shift } from '#contract';
import { groupBy, sumOf, tidy } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { TONNES_EPSILON } from '../model/hauls.js';
import type { TurnRules } from '../routes/turn-rules.js';
import type { Network } from '../shifts/network.js';
import type { RouteBook } from './route-book.js';

/** A truckload such as a third of 20 t needs more digits than a gram, or its trips would not add up. */
const TONNES_DIGITS = 9;

/** The shifts as a plan shows them, in the same order. */
export function describeShifts(rules: TurnRules, shifts: readonly DraftShift[], book: RouteBook): Shift[] {
  const { network, shiftRules } = rules;
  const tonnes = tripTonnes(network, shifts);
  return shifts.map(({ fleet, trips, times }, index) => {
    const { id, breakMin } = network.day.fleets[fleet];
    shiftRules.check(fleet, trips);
    const { km, loadedKm, emptyKm, minutes, cost } = shiftRules;
    return {
      id: `shift-${index + 1}`,
      fleet: id,
      route: book.routeOf(trips).id,
      utilization: tidy(rules.utilization(trips)),
      leaveAt: tidy(times.leaveAt),
      backAt: tidy(times.backAt),
      breaks: times.breaks.map((at) => ({ at: tidy(at) })),
      trips: trips.map((flow, trip) => ({
        flow: network.hauls[flow].id,
        tonnes: tidy(tonnes[index][trip], TONNES_DIGITS),
        loadAt: tidy(times.stops[2 * trip]),
        unloadAt: tidy(times.stops[2 * trip + 1]),
      })),
      loadedKm: tidy(loadedKm),
      emptyKm: tidy(emptyKm),
      zeroKm: tidy(km - loadedKm - emptyKm),
      cost: tidy(cost),
      waitMin: Math.max(0, tidy(times.backAt - times.leaveAt - minutes - times.breaks.length * breakMin, 3)),
    };
  });
}

/** By shift and trip. Trucks go full but for a flow's last trip; where one trip cannot give up all the room, all share it. */
function tripTonnes({ hauls, trucks }: Network, shifts: readonly DraftShift[]): number[][] {
  const loads = shifts.map(({ fleet, trips, times }) =>
    trips.map((flow, trip) => ({ flow, at: times.stops[2 * trip], tonnes: trucks[fleet].load[flow] })),
  );
  for (const [flow, trips] of groupBy(loads.flat(), (load) => load.flow)) {
    const room = sumOf(trips, ({ tonnes }) => tonnes);
    const spare = room - hauls[flow].tonnes;
    if (spare <= 0) continue;
    const partLoad = trips
      .sort((a, b) => a.at - b.at)
      .findLast(({ tonnes }) => tonnes - spare > TONNES_EPSILON);
    if (partLoad) partLoad.tonnes -= spare;
    else for (const trip of trips) trip.tonnes *= hauls[flow].tonnes / room;
  }
  return loads.map((trips) => trips.map(({ tonnes }) => tonnes));
}
