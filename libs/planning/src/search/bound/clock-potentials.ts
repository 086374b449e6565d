import { groupBy, leastOf, mostOf } from '../../model/amounts.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { timeCost } from '../../rules/pay.js';
import type { Family } from './families.js';
import { DEPOT, type Leg, Potentials } from './potentials.js';

/** Times within this are one, so that rounding never rules out a legal shift. */
const SLACK_MIN = 1e-4;

/**
 * Potentials on the clock. The value of being at an origin is linear in time between knots, so the cheapest start
 * of a trip lies at an end of its window, at a knot, or where its truck reaches a knot of the next origin. No time
 * is rounded. Minutes are those from leaving to return.
 */
export class ClockPotentials extends Potentials {
  readonly size: number;
  readonly knowsTime = true;
  /** By origin: its first knot, and the one after its last. */
  private readonly first: Int32Array;
  private readonly afterLast: Int32Array;
  /** By knot: its time, and whether a trip can start between it and the next. */
  private readonly times: Float64Array;
  private readonly isOpen: Uint8Array;
  /** By knot: the knot from it on that is cheapest to wait for. */
  private readonly bestWait: Int32Array;
  private readonly start: number;
  private readonly end: number;
  /** No window ends later, so on a day with no end all later times are alike. */
  private readonly horizon: number;
  private perMin = 0;
  /** Where the last `arrive` ended up, and how long it waited. */
  private knot = 0;
  private share = 0.5;
  private waitMin = 0.5;

  constructor(problem: Problem, family: Family, minute: number, stepMin: number) {
    super(problem, family, minute);
    const { hauls, vehicles } = family;
    const [{ earliest, latest }] = vehicles;
    this.start = leastOf(vehicles, ({ start }) => start);
    this.end = mostOf(vehicles, ({ end }) => end);
    const lastTime = mostOf(hauls, (haul) => (latest[haul] < Infinity ? latest[haul] : earliest[haul]));
    this.horizon =
      this.end < Infinity
        ? this.end
        : 1 +
          Math.max(
            lastTime,
            mostOf(vehicles, ({ start }) => start),
          );
    [this.first, this.afterLast] = [0, 1].map(() => new Int32Array(problem.gaps.origins.length));
    const [times, isOpen] = [[] as number[], [] as number[]];
    for (const [origin, here] of groupBy(hauls, (haul) => problem.entry[haul])) {
      this.first[origin] = times.length;
      for (const [from, to] of joined(here.map((haul) => [this.firstStart(haul), this.lastStart(haul)]))) {
        const steps = Math.ceil((to - from) / stepMin);
        for (let step = 0; step <= steps; step++) {
          times.push(step === steps ? to : from + ((to - from) * step) / steps);
          isOpen.push(Number(step < steps));
        }
      }
      this.afterLast[origin] = times.length;
    }
    [this.times, this.isOpen] = [Float64Array.from(times), Uint8Array.from(isOpen)];
    this.bestWait = new Int32Array(times.length);
    this.size = 1 + times.length;
  }

  /** Where a shift can span the whole day, its minutes have no price, and a truck's worth runs out with the day. */
  override reset(values: Float64Array, fixedShare: number): void {
    super.reset(values, fixedShare);
    const { times, minute } = this;
    const [first, last] = [leastOf([...times], Number), mostOf([...times], Number)];
    if (this.family.vehicles.some(({ shiftMin }) => shiftMin < last - first) || !(last > first)) return;
    const fixed =
      fixedShare *
      Math.max(
        0,
        leastOf(this.family.vehicles, ({ costPerShift }) => costPerShift),
      );
    values[minute] = 0;
    times.forEach((time, knot) => (values[minute + 1 + knot] = (fixed * (time - last)) / (last - first)));
  }

  places(): { origin: number; time: number }[] {
    const places: { origin: number; time: number }[] = [];
    for (const origin of this.family.origins)
      for (let knot = this.first[origin]; knot < this.afterLast[origin]; knot++)
        places[knot] = { origin, time: this.times[knot] };
    return places;
  }

  prepare(values: Float64Array): void {
    const { times, bestWait } = this;
    this.values = values;
    this.perMin = this.family.vehicles[0].costPerMin + values[this.minute];
    const late = (knot: number): number => values[this.minute + 1 + knot] + this.perMin * times[knot];
    for (const origin of this.family.origins) {
      for (let knot = this.afterLast[origin] - 1, best = knot; knot >= this.first[origin]; knot--)
        bestWait[knot] = best = late(knot) <= late(best) ? knot : best;
    }
    this.looks += 4 * times.length;
  }

  /** The value of reaching an origin then, with the best wait. Infinity once its last trip has left. */
  arrive(origin: number, time: number): number {
    const { times, values } = this;
    const offset = this.minute + 1;
    const next = this.knotFrom(origin, Math.min(time, this.end < Infinity ? time : this.horizon) - SLACK_MIN);
    this.looks += 10;
    if (next === this.afterLast[origin]) return Infinity;
    const knot = (this.knot = this.bestWait[next]);
    this.share = 0;
    this.waitMin = Math.max(0, times[knot] - time);
    const waiting = values[offset + knot] + this.perMin * this.waitMin;
    if (next === this.first[origin] || !this.isOpen[next - 1] || time >= times[next]) return waiting;
    const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    const atOnce = values[offset + next - 1] + share * (values[offset + next] - values[offset + next - 1]);
    if (atOnce >= waiting) return waiting;
    this.knot = next - 1;
    this.share = share;
    this.waitMin = 0;
    return atOnce;
  }

  findLeg(haul: number): boolean {
    const { problem, leg, times, perMin } = this;
    const { origins, homes, vehicles } = this.family;
    const [{ gapMin, span, costPerKm, costPerMin, costPerTrip }] = vehicles;
    const [from, to] = [this.firstStart(haul), this.lastStart(haul)];
    if (from > to + SLACK_MIN) return false;
    const [own, row] = [problem.entry[haul], problem.exit[haul]];
    const starts = [from];
    for (
      let knot = this.knotFrom(own, from + SLACK_MIN);
      knot < this.afterLast[own] && times[knot] < to;
      knot++
    )
      starts.push(times[knot]);
    if (to > from) starts.push(to);
    const worth = starts.map((time) => this.valueAt(own, time));
    // No later start can gain more than this against the first.
    const mostWorth = mostOf([...starts.keys()], (each) => worth[each] + perMin * (starts[each] - from));
    let best = Infinity;
    let bestStart = from;
    let bestGap = -1;
    const offer = (price: number, start: number, gap: number, isHome: boolean): void => {
      if (!(price < best)) return;
      best = price;
      bestStart = start;
      bestGap = gap;
      leg.minutes = span[haul] + gapMin[gap] + (isHome ? 0 : this.waitMin);
      leg.to = isHome ? DEPOT : this.minute + 1 + this.knot;
      leg.toShare = isHome ? 0 : this.share;
    };
    for (const home of homes) {
      const lag = span[haul] + gapMin[row + home];
      const [run, last] = [costPerKm * problem.gapKm[row + home] + perMin * lag, this.end - lag + SLACK_MIN];
      starts.forEach((start, each) => start <= last && offer(run - worth[each], start, row + home, true));
      if (last > from && last < to) offer(run - this.valueAt(own, last), last, row + home, true);
    }
    for (const origin of origins) {
      const gap = row + origin;
      const lag = span[haul] + gapMin[gap];
      const run = costPerKm * problem.gapKm[gap] + perMin * lag;
      if (lag === Infinity || !(run + this.arrive(origin, from + lag) - mostWorth < best)) continue;
      for (let each = 0; each < starts.length; each++)
        offer(run + this.arrive(origin, starts[each] + lag) - worth[each], starts[each], gap, false);
      for (
        let knot = this.knotFrom(origin, from + lag);
        knot < this.afterLast[origin] && times[knot] < to + lag;
        knot++
      ) {
        const value = this.valueAt(own, times[knot] - lag);
        offer(run + this.arrive(origin, times[knot]) - value, times[knot] - lag, gap, false);
      }
    }
    if (bestGap < 0) return false;
    this.valueAt(own, bestStart);
    leg.haul = haul;
    leg.from = this.minute + 1 + this.knot;
    leg.fromShare = this.share;
    leg.cost =
      costPerTrip + costPerKm * (problem.tripKm[haul] + problem.gapKm[bestGap]) + costPerMin * leg.minutes;
    leg.priceAt(this.values);
    return true;
  }

  eachStart({ home, gapMin, costPerKm, costPerMin, start }: Vehicle, take: (leg: Leg) => void): void {
    const { problem, leg } = this;
    leg.haul = -1;
    leg.from = DEPOT;
    leg.fromShare = 0;
    const offer = (knot: number, share: number): void => {
      leg.to = this.minute + 1 + knot;
      leg.toShare = share;
      leg.priceAt(this.values);
      this.looks += 10;
      take(leg);
    };
    for (const origin of this.family.origins) {
      const gap = problem.exit[home] + origin;
      if (gapMin[gap] === Infinity) continue;
      const arrival = this.end < Infinity ? start + gapMin[gap] : Math.min(this.horizon, start + gapMin[gap]);
      leg.minutes = gapMin[gap];
      leg.cost = costPerKm * problem.gapKm[gap] + costPerMin * leg.minutes;
      const next = this.knotFrom(origin, arrival - SLACK_MIN);
      if (next > this.first[origin] && this.isOpen[next - 1]) {
        this.valueAt(origin, arrival);
        offer(this.knot, this.share);
      }
      for (let knot = next; knot < this.afterLast[origin]; knot++) offer(knot, 0);
    }
  }

  lengthsOf(vehicle: Vehicle): { minutes: number; cost: number }[] {
    const { shiftMin, overtimeAfterMin, costPerShift, costPerMin } = vehicle;
    return [0, Math.min(overtimeAfterMin, shiftMin), shiftMin].map((minutes) => ({
      minutes,
      cost: costPerShift + timeCost(vehicle, minutes) - costPerMin * minutes,
    }));
  }

  private firstStart(haul: number): number {
    return Math.max(this.family.vehicles[0].earliest[haul], this.start);
  }

  private lastStart(haul: number): number {
    const [{ latest, span }] = this.family.vehicles;
    return Math.min(latest[haul], this.end - span[haul], this.horizon);
  }

  /** The origin's first knot at or after the time. */
  private knotFrom(origin: number, time: number): number {
    const { times } = this;
    let low = this.first[origin];
    let high = this.afterLast[origin];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** At a time when a trip can start there. */
  private valueAt(origin: number, time: number): number {
    const { times, values } = this;
    const next = Math.min(this.knotFrom(origin, time - SLACK_MIN), this.afterLast[origin] - 1);
    const isBetween = times[next] > time && next > this.first[origin] && this.isOpen[next - 1];
    this.knot = isBetween ? next - 1 : next;
    this.share = isBetween ? (time - times[next - 1]) / (times[next] - times[next - 1]) : 0;
    this.looks += 10;
    const index = this.minute + 1 + this.knot;
    return values[index] + this.share * (values[index + 1] - values[index]);
  }
}

/** The stretches of time that some window covers, in order. */
function joined(windows: number[][]): number[][] {
  const stretches: number[][] = [];
  for (const [from, to] of windows
    .filter(([from, to]) => from <= to + SLACK_MIN)
    .sort((a, b) => a[0] - b[0])) {
    const last = stretches.at(-1);
    if (last && from <= last[1] + SLACK_MIN) last[1] = Math.max(last[1], to);
    else stretches.push([from, Math.max(from, to)]);
  }
  return stretches;
}
