import type { Day, Plan, Route, Shift, Trip } from '#contract';
import { auditPlan } from '../audit/audit-plan.js';
import { Bookings } from '../evaluate/bookings.js';
import { Scheduler } from '../evaluate/scheduler.js';
import { TurnRules } from '../evaluate/turns.js';
import { MINUTES_EPSILON, tidy } from '../model/amounts.js';
import type { ShiftTimes } from '../model/draft.js';
import { type DayJob, jobsOf } from '../model/jobs.js';
import type { Problem } from '../problem/problem.js';
import type { Vehicle } from '../problem/vehicles.js';
import { describeShifts } from '../report/describe-shifts.js';
import { RouteBook } from '../report/route-book.js';
import { type Visit, within } from '../rules/hours.js';
import { isPaced } from '../rules/pace.js';
import { Setting } from '../setup/setting.js';

/** Stands in for a shift's limits while a move breaks them, so that the audit can say by how much. */
const ENDLESS_MIN = 99 * 60;

/** A trip, by its place among its shift's trips to come. `position` counts those of `to` without it. */
export interface Move {
  from: string;
  trip: number;
  to: string;
  position: number;
  /** In minutes. Whatever starts before it stays as it is. */
  now: number;
}

export interface Verdict {
  /** Missing where the trips can be given no times at all. */
  plan?: Plan;
  addedCost: number;
  /** What the audit finds that it did not find before the move. */
  faults: string[];
  allFaults: string[];
}

/** Makes a dispatcher's own moves in a plan, and has the audit judge them. */
export class TripMover {
  private readonly problem: Problem;
  private readonly rules: TurnRules;
  private readonly flowIndex: Map<string, number>;
  private readonly faultsOf = new WeakMap<Plan, string[]>();

  constructor(
    private readonly day: Day,
    { flows }: Plan,
  ) {
    const setting = new Setting(day, { flows });
    // A replan may have put a paced job off, so there its loads are held by their own times alone.
    this.problem = setting.past ? setting.bounded : setting.relaxed;
    this.rules = new TurnRules(this.problem);
    this.flowIndex = new Map(flows.map(({ id }, index) => [id, index]));
  }

  /** `plan` is the first one, or one that earlier moves gave. */
  judge(plan: Plan, { from, trip, to, position, now }: Move): Verdict {
    const [source, target] = [from, to].map((id) => plan.shifts.find((shift) => shift.id === id)!);
    const wanted = new Map([[source, source.trips.toSpliced(trip, 1)]]);
    wanted.set(target, (wanted.get(target) ?? target.trips).toSpliced(position, 0, source.trips[trip]));
    const bookings = new Bookings(this.problem);
    for (const shift of plan.shifts)
      if (!wanted.has(shift)) bookings.book(this.haulsOf(shift.trips), timesOf(shift));
    const scheduler = new Scheduler(this.problem, bookings);
    const routes = [...plan.routes];
    const changed = new Map<Shift, Shift[]>();
    for (const [shift, trips] of wanted) {
      const times = trips.length > 0 ? this.timesFor(scheduler, shift, trips, now) : undefined;
      if (trips.length > 0 && !times) {
        const fault = `${shift.id} cannot drive its trips in this order: a road is missing, a changeover is forbidden, or a ride would be too long`;
        return { addedCost: 0, faults: [fault], allFaults: [fault] };
      }
      if (times) bookings.book(this.haulsOf(trips), times);
      changed.set(shift, times ? [this.described(plan, shift, trips, times, routes)] : this.emptied(shift));
    }
    const moved = { ...plan, routes, shifts: plan.shifts.flatMap((shift) => changed.get(shift) ?? shift) };
    const { faults, totals } = auditPlan(this.day, moved);
    const next = { ...moved, totals, costs: undefined };
    const known = new Set(this.faultsOf.get(plan));
    // The plan's own totals, calls and kept shifts are those from before the move.
    const ofRules = faults.filter((fault) => !/^(Totals|Replan):/.test(fault));
    this.faultsOf.set(next, ofRules);
    return {
      plan: next,
      addedCost: totals.cost - plan.totals.cost,
      faults: ofRules.filter((fault) => !known.has(fault)),
      allFaults: ofRules,
    };
  }

  private haulsOf(trips: readonly Trip[]): number[] {
    return trips.map(({ flow }) => this.flowIndex.get(flow)!);
  }

  private vehicleOf({ id, fleet }: Shift): Vehicle {
    const index = this.day.fleets.findIndex((each) => each.id === fleet);
    return this.problem.vehicles.find(({ was }) => was === id) ?? this.problem.vehiclesOf([index])[0];
  }

  /** As near to the old times as the rules allow, and otherwise late. */
  private timesFor(scheduler: Scheduler, shift: Shift, trips: Trip[], now: number): ShiftTimes | undefined {
    const [vehicle, hauls] = [this.vehicleOf(shift), this.haulsOf(trips)];
    const held =
      (isStrict: boolean) =>
      (visit: Visit, stop: number): Visit => {
        const { loadAt, unloadAt } = trips[stop >> 1];
        const at = stop & 1 ? unloadAt : loadAt;
        if (loadAt < now) return { ...visit, earliest: at, latest: at + MINUTES_EPSILON };
        const open = within(isStrict ? visit : { ...visit, latest: Infinity }, now, Infinity);
        const isFed = stop & 1 && isPaced(jobOf(this.day, this.problem, hauls[stop >> 1]));
        return isFed ? within(open, at, isStrict ? at + MINUTES_EPSILON : Infinity) : open;
      };
    const hasLeft = vehicle.underWay || shift.leaveAt < now;
    const own = vehicle.underWay ? vehicle.start : shift.leaveAt;
    const other = hasLeft
      ? undefined
      : scheduler.findSensible({ ...vehicle, start: Math.max(vehicle.start, now) }, hauls)?.leaveAt;
    const departures = other === undefined ? [own] : [own, other];
    const [shortest] = departures
      .flatMap((leaveAt) => scheduler.driveFrom(vehicle, hauls, leaveAt, held(true)) ?? [])
      .sort((a, b) => a.backAt - a.leaveAt - (b.backAt - b.leaveAt));
    return (
      shortest ??
      scheduler.driveFrom({ ...vehicle, shiftMin: ENDLESS_MIN, end: Infinity }, hauls, own, held(false))
    );
  }

  private described({ flows }: Plan, shift: Shift, trips: Trip[], times: ShiftTimes, routes: Route[]): Shift {
    const book = new RouteBook(this.rules);
    const vehicle = this.vehicleOf(shift);
    const driven = {
      vehicle: vehicle.index,
      trips: this.haulsOf(trips),
      tonnes: trips.map(({ tonnes }) => tonnes),
      times,
    };
    const [work] = describeShifts(this.rules, flows, [driven], book, [driven.tonnes]);
    const route = `route-${routes.length + 1}`;
    routes.push({ ...book.routes[0], id: route });
    const taken = shift.breaks.filter(({ at }) => vehicle.underWay && at < vehicle.start);
    const leaveAt = vehicle.underWay ? shift.leaveAt : work.leaveAt;
    return { ...shift, washes: undefined, ...work, route, leaveAt, breaks: [...taken, ...work.breaks] };
  }

  /** A truck on the road drives home, and any other stays there. */
  private emptied(shift: Shift): Shift[] {
    const { underWay, from, to, start, speedKmh, idleCost } = this.vehicleOf(shift);
    if (!underWay) return [];
    const { roads } = this.day;
    const nothing = {
      trips: [],
      washes: undefined,
      route: null,
      utilization: null,
      loadedKm: 0,
      emptyKm: 0,
      waitMin: 0,
    };
    const backAt = tidy(start + roads.minutes(from, to, speedKmh));
    const breaks = shift.breaks.filter(({ at }) => at < start);
    return [{ ...shift, ...nothing, backAt, breaks, zeroKm: roads.km(from, to), cost: idleCost }];
  }
}

const timesOf = ({ leaveAt, backAt, trips }: Shift): ShiftTimes => ({
  leaveAt,
  backAt,
  stops: trips.flatMap(({ loadAt, unloadAt }) => [loadAt, unloadAt]),
  breaks: [],
});

const jobOf = (day: Day, { hauls }: Problem, haul: number): DayJob => jobsOf(day).all[hauls[haul].job.index];
