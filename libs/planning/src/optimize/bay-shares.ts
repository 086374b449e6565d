import { groupBy } from '../model/amounts.js';
import type { DraftShift } from '../model/draft.js';
import type { Random } from '../model/random.js';
import type { Network } from '../shifts/network.js';
import type { Slots } from '../timetable/bays.js';
import { Timetable } from '../timetable/timetable.js';
import type { Piece } from './split.js';

/** Spare bays change hands in blocks of this length. */
const BLOCK_MIN = 120;

/** The bays of a point that a piece finds taken, its own bookings included: `taken[step]` from `times[step]` on. */
export interface BayShare {
  point: number;
  times: number[];
  taken: number[];
  slots?: Slots;
}

/**
 * For each piece, the bookings at its points. Where pieces meet, each block of time gives its spare bays to one of
 * them and looks full to the others, so whatever they book side by side fits together.
 */
export function bayShares(
  network: Network,
  shifts: DraftShift[],
  pieces: Piece[],
  random: Random,
): BayShare[][] {
  const timetable = new Timetable(network);
  const shares: BayShare[][] = pieces.map(() => []);
  if (!timetable.hasBays) return shares;
  for (const { trips, times } of shifts) timetable.book(trips, times);
  const claims = pieces.flatMap(({ part }, piece) =>
    part.hauls.flatMap((haul) =>
      [2 * haul, 2 * haul + 1].map((visit) => ({ piece, point: timetable.visits[visit].point })),
    ),
  );
  for (const [point, claimants] of groupBy(claims, (claim) => claim.point)) {
    const bays = timetable.bays[point];
    if (!bays) continue;
    const booked = bays.times.slice(1, -1);
    const sharers = new Set(claimants.map(({ piece }) => piece));
    const blocks = [{ from: 0, owner: random.pick(claimants).piece }];
    const lastStart = (booked.at(-1) ?? 0) + BLOCK_MIN;
    for (
      let from = (booked[0] ?? 0) + BLOCK_MIN * random.next();
      sharers.size > 1 && from < lastStart;
      from += BLOCK_MIN
    ) {
      blocks.push({ from, owner: random.pick(claimants).piece });
    }
    const times = [...new Set([...booked, ...blocks.map(({ from }) => from)])].sort((a, b) => a - b);
    const owners = times.map((time) => blocks.findLast(({ from }) => from <= time)!.owner);
    for (const piece of sharers) {
      const taken = times.map((time, step) => (owners[step] === piece ? bays.takenAt(time) : bays.count));
      shares[piece].push({ point, times, taken, slots: bays.slots });
    }
  }
  return shares;
}

/** A timetable for a piece's network that holds all but the piece's own bookings. */
export function timetableOf(network: Network, shares: BayShare[], own: DraftShift[]): Timetable {
  const timetable = new Timetable(
    network,
    new Map(shares.flatMap(({ point, slots }) => (slots ? [[point, slots]] : []))),
  );
  for (const { point, times, taken } of shares) timetable.bays[point]!.reset(times, taken);
  for (const { trips, times } of own) timetable.release(trips, times);
  return timetable;
}
