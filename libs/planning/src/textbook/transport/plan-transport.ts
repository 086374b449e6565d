import type { Day, Warning } from '#contract';
import type { Highs } from 'highs';
import { loadHighs } from '../../lp/highs.js';
import { Allotment } from '../../model/allotment.js';
import { groupBy, toGrams } from '../../model/amounts.js';
import { flowsOf, type Haul, waysOf } from '../../model/hauls.js';
import { type DayJob, jobsOf, type Stock } from '../../model/jobs.js';
import type { TransportResult } from '../../model/stage.js';
import { listed } from '../../model/wording.js';
import { tripsToCome } from '../../replan/paces.js';
import { leastDelays } from '../../setup/delays.js';
import { servable } from '../../setup/servable.js';
import { Setting } from '../../setup/setting.js';
import { type Bans, matchCargo } from './match-cargo.js';
import { unmetJobs } from './unmet-jobs.js';

/** Each round bans what the one before could not serve. */
const MAX_ROUNDS = 6;
const MAX_TESTED_WAYS = 100_000;

/** Matches supplies to demands and tips to removals, cargo by cargo. Orders pass through as they are. */
export async function planTransport(fullDay: Day): Promise<TransportResult> {
  const setting = new Setting(fullDay);
  const { day } = setting;
  const sourcing = day.fleets.length > 0 ? day.rules.sourcing : 'nearest';
  let allotment = new Allotment(day);
  if (allotment.jobs.length > 0) {
    const highs = await loadHighs();
    allotment = sourcing === 'best' ? matchServable(highs, setting) : match(highs, setting, new Map());
  }
  const flows = flowsOf(day, allotment.hauls);
  return {
    flows,
    unassigned: unmetJobs(allotment).map(({ says, ...entry }) => ({ ...entry, message: says.join(' ') })),
    warnings: zeroTonneWarnings(fullDay),
    sourcing,
    ...(setting.past && { delays: leastDelays(fullDay, flows) }),
  };
}

/** The nearest sources among those that a truck can serve. A job that none can gets only what no other wants. */
function matchServable(highs: Highs, setting: Setting): Allotment {
  const bans = new Map<DayJob, Set<Stock>>();
  for (let round = 1; ; round++) {
    const allotment = match(highs, setting, bans);
    const untested =
      round === MAX_ROUNDS ? [] : allotment.hauls.filter(({ job, stock }) => stock && !bans.has(job));
    const doubtful = [...new Set(unservable(setting, untested).map(({ job }) => job))];
    if (doubtful.length === 0) {
      allotment.giveLeftovers();
      return allotment;
    }
    const ways = doubtful.flatMap((job) =>
      waysOf(setting.day, job).slice(0, Math.ceil(MAX_TESTED_WAYS / doubtful.length)),
    );
    for (const job of doubtful) bans.set(job, new Set());
    for (const { job, stock } of unservable(setting, ways)) bans.get(job)!.add(stock!);
  }
}

function unservable(setting: Setting, hauls: Haul[]): Haul[] {
  const served = servable(setting, hauls);
  return hauls.filter((_, haul) => !served[haul]);
}

/** In a replan, the sources of the plan in force come first. */
function match(highs: Highs, { day, past }: Setting, bans: Bans): Allotment {
  const allotment = new Allotment(day);
  const jobs = jobsOf(day);
  for (const [index, trips] of past ? tripsToCome(past) : []) {
    const job = jobs.all[index];
    for (const { load, tonnes } of trips) {
      const stock = jobs.stocksOf(job).get(job.kind === 'removal' ? load!.to : load!.from);
      const hasRoad = day.roads.km(load!.from, load!.to) < Infinity;
      if (stock && hasRoad && !bans.get(job)?.has(stock)) allotment.give(job, stock, toGrams(tonnes));
    }
  }
  const wanting = allotment.jobs.filter((job) => allotment.wanted(job) > 0);
  for (const some of groupBy(wanting, ({ kind, cargo }) => `${kind} ${cargo}`).values())
    matchCargo(highs, allotment, some, bans);
  return allotment;
}

function zeroTonneWarnings(day: Day): Warning[] {
  const ids = jobsOf(day)
    .all.filter(({ tonnes }) => toGrams(tonnes) === 0)
    .map(({ id }) => id);
  if (ids.length === 0) return [];
  return [{ code: 'zero-tonnes', message: `There is nothing to haul for ${listed(ids)}: the tonnes are 0.` }];
}
