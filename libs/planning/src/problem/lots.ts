import type { Day } from '#contract';
import { groupBy, mostOf, sumOf } from '../model/amounts.js';
import { type Haul, waysOf, TONNES_EPSILON } from '../model/hauls.js';
import { jobsOf } from '../model/jobs.js';
import { cutIntoLoads, isPaced, withinPace } from '../rules/pace.js';

/** Up to this many, every pair of a job and a supply or tip is a haul. Past it, each job gets its cheapest few. */
const MAX_PAIRS = 150_000;
const FEWEST_CHOICES = 2;

/** Tonnes that have to move, by any of some hauls: a flow, a job with a choice of sources, or one load of a paced job. */
export interface Lot {
  tonnes: number;
  priority: number;
  hauls: number[];
  /** The lot that it is cut from, in the same day with paced jobs left whole. */
  parent: number;
  /** Among the loads of a paced job: the lots before and after it, or -1. */
  previous: number;
  next: number;
}

export interface Lots {
  /** The first are the flows, in their order; of a paced flow, its first load. */
  hauls: Haul[];
  lots: Lot[];
  /** Whether every way to haul the lots is among the hauls, which a bound needs. */
  isEveryWay: boolean;
}

export interface LotOptions {
  /** Whether the planner picks sources and tips, or takes those of the flows. */
  chooses?: boolean;
  /** Leaves paced jobs whole, which drops rule 8 but for its outer window. */
  relaxed?: boolean;
}

export function lotsOf(day: Day, flows: readonly Haul[], { chooses, relaxed }: LotOptions = {}): Lots {
  const cuts =
    relaxed || day.fleets.length === 0 ? flows.map((haul) => [withinPace(haul)]) : cutIntoLoads(day, flows);
  const ways = [
    ...cuts.map(([haul], flow) => ({ haul, flow })),
    ...cuts.flatMap((loads, flow) => loads.slice(1).map((haul) => ({ haul, flow }))),
  ];
  const hauls = ways.map(({ haul }) => haul);
  const lotOf = (own: number[], tonnes: number, priority: number, parent: number): Lot => {
    return { tonnes, priority, hauls: own, parent, previous: -1, next: -1 };
  };
  if (!chooses) {
    const lots = ways.map(({ haul, flow }, index) => lotOf([index], haul.tonnes, haul.priority, flow));
    return { hauls, lots: linked(lots, hauls), isEveryWay: true };
  }
  const jobs = jobsOf(day);
  const pairs = sumOf(jobs.all, (job) => jobs.stocksOf(job).size);
  const choices = pairs <= MAX_PAIRS ? Infinity : Math.max(FEWEST_CHOICES, MAX_PAIRS / jobs.all.length);
  const haulsOfJob = groupBy([...hauls.keys()], (haul) => hauls[haul].job);
  const lots = jobs.all.flatMap((job) => {
    const own = haulsOfJob.get(job) ?? [];
    const isCut = isPaced(job) && !relaxed;
    // Two part loads from one source could be a trip more than rule 1 allows, so they keep their own.
    const fullLoad = mostOf(own, (haul) => hauls[haul].tonnes);
    const partLoads = isCut ? own.filter((haul) => hauls[haul].tonnes < fullLoad - TONNES_EPSILON) : [];
    return (isCut ? own.map((haul) => [haul]) : [own]).map((known) => {
      const load = isCut ? hauls[known[0]] : undefined;
      const isTied = partLoads.length > 1 && partLoads.includes(known[0]);
      const others = waysOf(day, job)
        .slice(0, isTied ? 0 : choices)
        .filter(({ stock }) => !known.some((haul) => hauls[haul].stock === stock))
        .map((way) => (load ? { ...load, from: way.from, km: way.km, stock: way.stock } : withinPace(way)));
      const all = [...known, ...others.map((haul) => hauls.push(haul) - 1)];
      return lotOf(all, (load ?? job).tonnes, job.priority, job.index);
    });
  });
  return { hauls, lots: linked(lots, hauls), isEveryWay: choices === Infinity };
}

function linked(lots: Lot[], hauls: Haul[]): Lot[] {
  const haulOfLot = (lot: number): Haul => hauls[lots[lot].hauls[0]];
  const loads = [...lots.keys()].filter((lot) => haulOfLot(lot)?.turn !== undefined);
  for (const feed of groupBy(loads, (lot) => haulOfLot(lot).job).values()) {
    feed.sort((a, b) => haulOfLot(a).turn! - haulOfLot(b).turn!);
    feed.forEach((lot, place) =>
      Object.assign(lots[lot], { previous: feed[place - 1] ?? -1, next: feed[place + 1] ?? -1 }),
    );
  }
  return lots;
}
