import { minutesToClock, spellOut } from '#contract';
import type { Change, Day, DrivenTrip, PlanInForce, ShiftInForce } from '#contract';
import { MOVED_MIN } from '../rules/changes.js';
import type { Past, PastShift } from './past.js';

const isSameWork = (a: DrivenTrip, b: DrivenTrip): boolean =>
  a.from === b.from && a.to === b.to && a.cargo === b.cargo;

/** The index of the first trip to come that is news to the driver, or -1. */
function firstNews(before: DrivenTrip[], after: DrivenTrip[]): number {
  const at = after.findIndex(
    (trip, index) =>
      !before[index] ||
      !isSameWork(trip, before[index]) ||
      Math.abs(trip.loadAt - before[index].loadAt) > MOVED_MIN,
  );
  return at < 0 && after.length < before.length ? after.length : at;
}

/** A sentence for each driver who must be told, the most urgent first. */
export function changesOf(past: Past, { flows, shifts }: PlanInForce): Change[] {
  const flowsById = new Map(flows.map((flow) => [flow.id, flow]));
  const before = new Map(past.shifts.map((shift) => [shift.id, shift]));
  const after = new Map(shifts.map((shift) => [shift.id, shift]));
  const calls = [...new Set([...before.keys(), ...after.keys()])].flatMap((id) => {
    const [was, is] = [before.get(id), after.get(id)];
    const planned: DrivenTrip[] = was?.toCome ?? [];
    const trips = is?.trips.map((trip) => spellOut(trip, flowsById.get(trip.flow)!)) ?? [];
    const news = firstNews(planned, trips);
    if (news < 0 || was?.out) return [];
    const dueAt = Math.min(planned[news]?.loadAt ?? Infinity, trips[news]?.loadAt ?? Infinity);
    return [{ dueAt, shift: id, message: new Call(past.day, was, is, trips, news).sentence() }];
  });
  return calls.sort((a, b) => a.dueAt - b.dueAt).map(({ shift, message }) => ({ shift, message }));
}

const loads = (count: number): string => (count === 1 ? '1 load' : `${count} loads`);

/** What a dispatcher says to one driver: where to go next and when, what is new, and when the day ends. */
class Call {
  constructor(
    private readonly day: Day,
    private readonly was: PastShift | undefined,
    private readonly is: ShiftInForce | undefined,
    private readonly trips: DrivenTrip[],
    private readonly news: number,
  ) {}

  sentence(): string {
    const words = this.trips.length > 0 ? this.workOn(this.is!) : this.stop(this.was!);
    return `${words[0].toUpperCase()}${words.slice(1)}.`;
  }

  private stop({ was, toCome }: PastShift): string {
    if (!this.is?.resume)
      return `do not leave${this.depot('depot', ' ')} at ${minutesToClock(was.leaveAt)}: your shift is cancelled`;
    const cancelled =
      toCome.length === 1 ? 'your last load is cancelled' : `your last ${toCome.length} loads are cancelled`;
    return `${this.setOff(this.is)}drive back to ${this.depot('endDepot')} for ${minutesToClock(this.is.backAt)}: ${cancelled}`;
  }

  private workOn(shift: ShiftInForce): string {
    const { trips, news } = this;
    const next = `${this.setOff(shift)}${this.load(trips[0])}`;
    const end = `back at ${minutesToClock(shift.backAt)}`;
    if (!this.was) return `new shift: ${next}; ${loads(trips.length)} in all, ${end}`;
    const planned = this.was.toCome;
    const rest = `${loads(trips.length)} to go, ${end}`;
    if (news === 0) return `${next}${this.difference(planned[0], trips[0])}; ${rest}`;
    const first =
      news === 1 ? `${next} as planned, then` : `${next} and keep to the plan for ${loads(news)}, then`;
    if (news < trips.length)
      return `${first} ${this.load(trips[news])}${this.difference(planned[news], trips[news])}; ${rest}`;
    return `${first} drive back to ${this.depot('endDepot')} for ${minutesToClock(shift.backAt)}, with ${loads(planned.length - news)} fewer`;
  }

  /** What comes before the next drive. It ends in a space, or is empty. */
  private setOff({ resume, driven = [], leaveAt }: ShiftInForce): string {
    if (!resume) return `leave ${this.depot('depot')} at ${minutesToClock(leaveAt)} and `;
    if (this.was!.start!.isHome) return `go out again from ${this.place(resume.point)} and `;
    if (resume.point === this.trips[0]?.from) return '';
    const where = resume.point === driven.at(-1)?.to ? 'after unloading at' : 'from';
    return `${where} ${this.place(resume.point)}, `;
  }

  private load({ cargo, from, to, loadAt }: DrivenTrip): string {
    return `load ${cargo} at ${this.place(from)} at ${minutesToClock(loadAt)} for ${this.place(to)}`;
  }

  private difference(planned: DrivenTrip | undefined, trip: DrivenTrip): string {
    if (!planned) return ', which is added';
    if (isSameWork(planned, trip)) {
      const moved = Math.round(trip.loadAt) - Math.round(planned.loadAt);
      return `, ${Math.abs(moved)} min ${moved > 0 ? 'later' : 'earlier'} than planned`;
    }
    if (planned.from === trip.from && planned.cargo === trip.cargo)
      return `, not for ${this.place(planned.to)}`;
    return `, in place of ${planned.cargo} from ${this.place(planned.from)}`;
  }

  private place(id: string): string {
    return this.day.points[this.day.pointIndex.get(id) ?? -1]?.name || id;
  }

  /** Nothing for a fleet that the day no longer has. */
  private depot(end: 'depot' | 'endDepot', lead = ''): string {
    const fleet = this.day.fleets.find(({ id }) => id === (this.is ?? this.was!.was).fleet);
    return fleet ? lead + this.place(this.day.points[fleet[end]].id) : '';
  }
}
