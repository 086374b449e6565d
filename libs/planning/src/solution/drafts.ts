import { Bookings } from '../evaluate/bookings.js';
import { Scheduler } from '../evaluate/scheduler.js';
import { addTo, groupBy, sumOf } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import { type Haul, TONNES_EPSILON } from '../model/hauls.js';
import type { Problem } from '../problem/problem.js';
import type { Shift } from './part.js';

/** Hauls of one job on one lane are one flow. */
export const flowKey = ({ job, stock }: Haul): string => `${job.index} ${stock?.index}`;

/** Shifts over a list of flows, with real fleets and with times, so that they outlive the problem that they were made in. */
export function toDraft(problem: Problem, shifts: readonly Shift[], flows: readonly Haul[]): DraftShift[] {
  const flowOf = new Map(flows.map((flow, index) => [flowKey(flow), index]));
  const known = new Int32Array(problem.hauls.length).fill(-1);
  const scheduler = new Scheduler(problem, new Bookings(problem, { bays: false }));
  const sent = problem.vehicles.map(({ counts }) => counts.map(() => 0));
  return shifts.map(({ vehicle: index, trips, tonnes, times }) => {
    const vehicle = problem.vehicles[index];
    const place = vehicle.counts.findIndex((count, each) => sent[index][each] < count);
    sent[index][place]++;
    for (const haul of trips) if (known[haul] < 0) known[haul] = flowOf.get(flowKey(problem.hauls[haul]))!;
    return {
      fleet: vehicle.fleets[place],
      trips: trips.map((haul) => known[haul]),
      tonnes,
      times: times ?? scheduler.find(vehicle, trips)!,
      ...(vehicle.was !== undefined && { was: vehicle.was }),
    };
  });
}

/** The reverse. The loads of a paced job take their turns in the order of their unloading. A trip with no haul becomes -1. */
export function fromDraft(problem: Problem, drafts: readonly DraftShift[], flows: readonly Haul[]): Shift[] {
  const keyOf = (haul: Haul, turn: number | undefined): string => `${flowKey(haul)} ${turn}`;
  const haulOf = new Map(problem.hauls.map((haul, index) => [keyOf(haul, haul.turn), index]));
  const whole = flows.map((flow) => haulOf.get(keyOf(flow, undefined)) ?? -1);
  const vehicleOf = new Map(
    problem.vehicles.flatMap(({ fleets, was, index }) => fleets.map((fleet) => [`${fleet} ${was}`, index])),
  );
  const shifts = drafts.map(({ fleet, was, trips, times }) => ({
    vehicle: vehicleOf.get(`${fleet} ${was}`)!,
    trips: trips.map((flow) => whole[flow]),
    tonnes: [] as number[],
    times,
  }));
  const cut = drafts.flatMap(({ trips, times }, shift) =>
    trips.flatMap((flow, trip) =>
      whole[flow] < 0 ? { shift, trip, flow: flows[flow], at: times.stops[2 * trip + 1] } : [],
    ),
  );
  for (const loads of groupBy(cut, ({ flow }) => flow.job).values()) {
    loads.sort((a, b) => a.at - b.at);
    loads.forEach(
      ({ shift, trip, flow }, turn) => (shifts[shift].trips[trip] = haulOf.get(keyOf(flow, turn)) ?? -1),
    );
  }
  const unshared = new Map(flows.map(({ tonnes }, flow) => [flow, tonnes]));
  drafts.forEach(({ trips, tonnes }, index) => {
    const shift = shifts[index];
    shift.tonnes =
      tonnes ??
      trips.map((flow, trip) => {
        const load = Math.min(unshared.get(flow)!, problem.vehicles[shift.vehicle].load[shift.trips[trip]]);
        addTo(unshared, flow, -load);
        return load;
      });
  });
  return shifts;
}

/**
 * By shift and trip, what the plan says each carries. Trucks go full but for a flow's last trip; where one trip
 * cannot give up all the room, all share it. The loads of a paced job stay as they are cut.
 */
export function tripTonnes({ hauls, vehicles }: Problem, shifts: readonly Shift[]): number[][] {
  const loads = shifts.map(({ vehicle, trips, tonnes, times }) =>
    trips.map((haul, trip) => ({
      haul,
      at: times!.stops[2 * trip],
      room: vehicles[vehicle].load[haul],
      tonnes: tonnes[trip],
    })),
  );
  for (const [haul, trips] of groupBy(loads.flat(), (load) => load.haul)) {
    if (hauls[haul].job.tonnesPerHour > 0) continue;
    const [room, carried] = [sumOf(trips, (trip) => trip.room), sumOf(trips, (trip) => trip.tonnes)];
    const partLoad = trips
      .sort((a, b) => a.at - b.at)
      .findLast((trip) => trip.room - (room - carried) > TONNES_EPSILON);
    for (const trip of trips) trip.tonnes = partLoad ? trip.room : (trip.room * carried) / room;
    if (partLoad) partLoad.tonnes -= Math.max(0, room - carried);
  }
  return loads.map((trips) => trips.map(({ tonnes }) => tonnes));
}
