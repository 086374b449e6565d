import type { Day, DrivenTrip, Flow, Job, Replan, Resume, ShiftInForce, Supply, Trip } from '#contract';
import { keyOf, Sums } from './findings.js';
import { unloadMinOf } from './work.js';

/** What a replan must carry on from one shift of the plan in force. */
export interface Precedent {
  was: ShiftInForce;
  out: boolean;
  isKept: boolean;
  /** Those of earlier replans first. */
  driven: DrivenTrip[];
  toCome: DrivenTrip[];
  /** For a truck under way that is not out. */
  resume?: Resume;
  breaksTaken: number[];
  /** Back at its depot before now, by the plan in force. */
  isHome: boolean;
}

/** By shift id. Empty where the request is no replan. */
export type History = ReadonlyMap<string, Precedent>;

export function historyOf(day: Day): History {
  const { replan } = day;
  if (!replan) return new Map();
  const flows = new Map(replan.plan.flows.map((flow) => [flow.id, flow]));
  return new Map(replan.plan.shifts.map((was) => [was.id, precedentOf(day, replan, was, flows)]));
}

function precedentOf(day: Day, replan: Replan, was: ShiftInForce, flows: Map<string, Flow>): Precedent {
  const { now } = replan;
  const news = replan.reports.get(was.id);
  const out = Boolean(was.out || news?.out);
  const hasLeft = was.leaveAt < now;
  const toCome = was.trips.map((trip) => served(trip, flows.get(trip.flow)!));
  const begun = toCome.filter((trip) => trip[out ? 'unloadAt' : 'loadAt'] < now).length;
  const fresh = toCome.splice(0, hasLeft ? (news?.tripsDone ?? begun) : 0);
  const known = {
    was,
    out,
    isKept: replan.keep.has(was.id),
    driven: [...(was.driven ?? []), ...fresh],
    toCome,
  };
  if (out || !hasLeft) return { ...known, breaksTaken: [], isHome: false };

  const stops: Resume[] = [];
  const last = fresh.at(-1);
  if (!last && was.resume && was.resume.at >= now) stops.push(was.resume);
  const tippedAt = last
    ? last.unloadAt + unloadMinOf(day, day.pointIndex.get(last.to), day.cargoIndex.get(last.cargo)!)
    : 0;
  if (last && tippedAt > now) stops.push({ point: last.to, at: tippedAt });
  if (toCome.length > 0)
    stops.push({ point: toCome[0].from, at: toCome[0].loadAt, cleanedFor: toCome[0].cargo });
  const { endDepot } = day.fleets.find(({ id }) => id === was.fleet)!;
  const planned = stops.at(0) ?? { point: day.points[endDepot].id, at: was.backAt };
  const point = news?.point ?? planned.point;
  return {
    ...known,
    resume: {
      point,
      at: Math.max(now, news?.freeAt ?? planned.at) + (news?.delayMin ?? 0),
      cleanedFor: point === planned.point ? planned.cleanedFor : undefined,
    },
    breaksTaken: (was.breaks ?? []).map(({ at }) => at).filter((at) => at < planned.at),
    isHome: toCome.length === 0 && was.backAt < now,
  };
}

function served(
  { tonnes, loadAt, unloadAt }: Trip,
  { id, from, to, cargo, demand, removal }: Flow,
): DrivenTrip {
  const order = (demand ?? removal) === undefined ? id : undefined;
  return { from, to, cargo, tonnes, loadAt, unloadAt, order, demand, removal };
}

export const drivenIn = (history: History): DrivenTrip[] =>
  [...history.values()].flatMap(({ driven }) => driven);

/** The day less its driven tonnes. */
export function whatIsLeft(day: Day, history: History): Day {
  if (history.size === 0) return day;
  const driven = new Sums<string>();
  for (const { order, demand, removal, from, to, cargo, tonnes } of drivenIn(history)) {
    if (demand !== undefined) {
      driven.add(keyOf('demand', demand), tonnes);
      driven.add(keyOf('supply', from, cargo), tonnes);
    } else if (removal !== undefined) {
      driven.add(keyOf('removal', removal), tonnes);
      driven.add(keyOf('tip', to, cargo), tonnes);
    } else if (order !== undefined) driven.add(keyOf('order', order), tonnes);
  }
  const less = <Item extends Job | Supply>(item: Item, key: string): Item => {
    const taken = Math.min(item.tonnes, driven.of(key));
    driven.add(key, -taken);
    return { ...item, tonnes: item.tonnes - taken };
  };
  const stockLess = (kind: string, stock: Supply): Supply =>
    less(stock, keyOf(kind, day.points[stock.point].id, day.cargoes[stock.cargo].id));
  return {
    ...day,
    orders: day.orders.map((job) => less(job, keyOf('order', job.id))),
    demands: day.demands.map((job) => less(job, keyOf('demand', job.id))),
    removals: day.removals.map((job) => less(job, keyOf('removal', job.id))),
    supplies: day.supplies.map((stock) => stockLess('supply', stock)),
    tips: day.tips.map((stock) => stockLess('tip', stock)),
  };
}
