import type { DraftShift } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import type { Slots } from '../timetable/bays.js';
import { Timetable } from '../timetable/timetable.js';
import type { Part } from './part.js';

/** The bays of a point that the whole plan takes: `taken[step]` from `times[step]` on. It survives JSON. */
export interface Bookings {
  point: number;
  times: number[];
  taken: number[];
  slots?: Slots;
}

/** What the shifts have booked at the points of a part. */
export function bookingsAt({ hauls }: Part, network: Network, shifts: readonly DraftShift[]): Bookings[] {
  const timetable = new Timetable(network);
  for (const { trips, times } of shifts) timetable.book(trips, times);
  const points = new Set(hauls.flatMap((haul) => [network.hauls[haul].from, network.hauls[haul].to]));
  return [...points].flatMap((point) => {
    const bays = timetable.bays[point];
    return bays ? { point, ...bays.steps, slots: bays.slots } : [];
  });
}

/** A timetable for a part's network that holds all bookings but the part's own. */
export function timetableOf(network: Network, bookings: Bookings[], own: DraftShift[]): Timetable {
  const slots = new Map(bookings.flatMap(({ point, slots }) => (slots ? [[point, slots]] : [])));
  const timetable = new Timetable(network, slots);
  for (const { point, times, taken } of bookings) timetable.bays[point]!.steps = { times, taken };
  for (const { trips, times } of own) timetable.release(trips, times);
  return timetable;
}
