import { type Booked, Bookings } from '../../evaluate/bookings.js';
import { mostOf, sumOf } from '../../model/amounts.js';
import type { Random } from '../../model/random.js';
import type { Problem } from '../../problem/problem.js';
import type { Shift } from '../../solution/part.js';
import type { Piece } from './deal.js';

/** A free bay changes hands this seldom, so that visits fit. */
const BLOCK_MIN = 90;
/** What a piece that could use a point, but does not, weighs there. In visits. */
const MIGHT_VISIT = 0.5;
const FOREVER = 1e7;

/**
 * For each piece, the bookings that it has to plan around: those of all other shifts, and the other pieces' shares
 * of the free bays. So pieces work side by side, and what they book never clashes.
 */
export function dealBays(problem: Problem, all: readonly Shift[], pieces: Piece[], random: Random): Booked[] {
  if (!problem.hasBays) return pieces.map(() => []);
  const { points } = problem.day;
  const bookings = new Bookings(problem);
  for (const { trips, times } of all) bookings.book(trips, times!);
  const weights = pieces.map((piece) => weightsOf(problem, piece));
  const horizon = mostOf(all, ({ times }) => times!.backAt) + BLOCK_MIN;
  const limited = [...points.keys()].filter((point) => points[point].bays < Infinity);
  const shares = bookings.save(limited).flatMap(({ point, times, taken }) => {
    const users = [...pieces.keys()].filter((piece) => weights[piece][point] > 0);
    if (users.length < 2) return [];
    const whole = sumOf(users, (piece) => weights[piece][point]);
    const dealt: { point: number; piece: number; from: number; to: number; bays: number }[] = [];
    let step = -1;
    for (let from = -BLOCK_MIN * random.next(); from < FOREVER;) {
      const [blockEnd, turn] = [from < horizon ? from + BLOCK_MIN : FOREVER, random.next()];
      while (from < blockEnd) {
        while (times[step + 1] <= from) step++;
        const to = Math.min(blockEnd, times[step + 1] ?? Infinity);
        const free = Math.max(0, points[point].bays - (taken[step] ?? 0));
        let [share, given] = [0, 0];
        for (const piece of users) {
          share += weights[piece][point] / whole;
          const bays =
            (piece === users.at(-1) ? free : Math.min(free, Math.floor(free * share + turn))) - given;
          if (bays > 0) dealt.push({ point, piece, from, to, bays });
          given += bays;
        }
        from = to;
      }
    }
    return dealt;
  });
  const before = bookings.save(limited);
  return pieces.map(({ shifts }, own) => {
    bookings.restore(before);
    for (const { trips, times } of shifts) bookings.release(trips, times!);
    for (const { point, piece, from, to, bays } of shares)
      if (piece !== own && weights[own][point] > 0) bookings.hold(point, from, to, bays);
    return bookings.save(limited.filter((point) => weights[own][point] > 0));
  });
}

/** By point. */
function weightsOf({ day, lots, hauls }: Problem, { part, shifts }: Piece): Float64Array {
  const weights = new Float64Array(day.points.length);
  for (const lot of part.lots)
    for (const haul of lots[lot].hauls) weights[hauls[haul].from] = weights[hauls[haul].to] = MIGHT_VISIT;
  for (const { trips } of shifts) {
    for (const haul of trips) {
      weights[hauls[haul].from]++;
      weights[hauls[haul].to]++;
    }
  }
  return weights;
}

/** The shift's loads with narrow windows, to stand for their bookings. */
export function narrowTripsOf(problem: Problem, { vehicle, trips, tonnes, times }: Shift): Shift {
  const isKept = (_: number, trip: number): boolean => problem.isNarrow(trips[trip]);
  return {
    vehicle,
    trips: trips.filter(isKept),
    tonnes: tonnes.filter(isKept),
    times: times && { ...times, stops: times.stops.filter((start, stop) => isKept(start, stop >> 1)) },
  };
}
