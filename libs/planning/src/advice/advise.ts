import type { Day, Unassigned } from '#contract';
import { LIMITS } from '#contract/limits';
import { groupBy, mostOf, sumOf } from '../model/amounts.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import { type Haul, haulOf, tripsFor, waysOf } from '../model/hauls.js';
import type { DayJob } from '../model/jobs.js';
import { figure } from '../model/wording.js';
import { payloadOf } from '../rules/payload.js';
import type { Cause } from './causes/cause.js';
import { countLevers } from './levers/fleets.js';
import { bayLevers } from './levers/hours.js';
import { leversFor } from './levers/index.js';
import type { Stranded } from './levers/lever.js';
import { allOf, Remedies, type Remedy } from './remedies.js';
import type { Trials } from './trials.js';

/** How far hours are moved for a load that was crowded out, and for one that no truck can drive. */
const NEAR_REACH_MIN = 120;
const FAR_REACH_MIN = 24 * 60;
/** So many of the fleets that may haul a load have their levers tried. */
const MOST_FLEETS = 4;

/** Tonnes that stay behind. Those that no supply or tip meets have no flow. */
export interface LeftBehind {
  job: DayJob;
  flow: Haul | undefined;
  tonnes: number;
  cause: Cause;
}

export type Advice = Pick<Unassigned, 'reason' | 'message' | 'change'>;

export const untried = ({ reason, says }: Cause): Advice => ({ reason, message: says.join(' ') });

/** For each entry, the smallest change that a trial has shown to haul it. The highest priorities get the time first. */
export function advise(trials: Trials, entries: LeftBehind[]): Advice[] {
  const { day } = trials.setting;
  const byJob = [...groupBy(entries, ({ job }) => job)].map(([job, all]) => {
    // More stock is of no use to a job while the stock that it has stays behind.
    const own = all.some(({ flow }) => flow) ? all.filter(({ flow }) => flow) : all;
    const way = own.find(({ flow }) => flow)?.flow ?? waysOf(day, job)[0] ?? emptyWay(day, job);
    const loads = day.fleets.map((_, fleet) => (way ? payloadOf(day, fleet, way) : 0));
    const tonnes = sumOf(own, (entry) => entry.tonnes);
    const trips = tripsFor(
      tonnes,
      Math.min(
        ...loads.filter(Boolean),
        mostOf(day.fleets, (fleet) => fleet.capacityTonnes),
      ),
    );
    return { job, own, way, loads, tonnes, trips };
  });
  const allTrips = sumOf(byJob, ({ trips }) => trips);
  const advice = new Map<LeftBehind, Advice>();
  for (const { job, own, way, loads, tonnes } of byJob.sort(
    (a, b) => b.job.priority - a.job.priority || b.tonnes - a.tonnes,
  )) {
    const fleets = [...loads.keys()].filter((fleet) => loads[fleet] > 0);
    const isHard = own.some(({ cause }) => !cause.isCrowdedOut && cause.reason !== 'below-utilization');
    const stranded = way && {
      day,
      job,
      tonnes,
      points: [...new Set([way.from, way.to])],
      fleets: fleets.sort((a, b) => day.fleets[b].count - day.fleets[a].count || 0).slice(0, MOST_FLEETS),
      reachMin: isHard ? FAR_REACH_MIN : NEAR_REACH_MIN,
      allTrips,
    };
    const tell = stranded && way.km < Infinity ? adviserFor(trials, stranded) : untried;
    for (const entry of own) advice.set(entry, tell(entry.cause));
  }
  return entries.map((entry) => advice.get(entry) ?? untried(entry.cause));
}

/** By way of a supply or tip that has a road, but nothing left. */
function emptyWay(day: Day, job: DayJob): Haul | undefined {
  const stocks = job.kind === 'demand' ? day.supplies : day.tips;
  return stocks
    .filter(({ cargo }) => cargo === job.cargo)
    .map((stock, index) => haulOf(day, job, { ...stock, index }, job.tonnes))
    .find(({ km }) => km < Infinity);
}

function adviserFor(trials: Trials, stranded: Stranded): (cause: Cause) => Advice {
  const { day, job, tonnes } = stranded;
  const remedies = new Remedies(trials, job.index, tonnes);
  const unchanged = trials.gainsOf([], 0);
  if (unchanged && remedies.gainOf({ levers: [], pulls: [], gains: unchanged }) > 0)
    return (cause) => searchLonger(day, cause);
  const levers = unchanged ? leversFor(stranded) : [];
  const remedy = remedies.single(levers) ?? remedies.joint(levers);
  if (!remedy) {
    const isCutShort = !unchanged || remedies.isCutShort;
    return (cause) => {
      const { reason, says } = cause;
      if (!cause.isCrowdedOut && (isCutShort || reason === 'no-road')) return untried(cause);
      const outcome = isCutShort
        ? `There was no time to try changes for it. ${says[1]}`
        : 'No change to its rules, hours or fleets that was tried hauls it.';
      return { reason, message: `${says[0]} ${outcome}` };
    };
  }
  const [lever] = remedy.levers;
  const isOwnRule = ['link-limit', 'below-utilization'].includes(lever.reason);
  const change = remedy.pulls.flatMap(({ edits }) => edits);
  const words = wordsFor(remedy, remedies.gainOf(remedy), stranded);
  return ({ reason, says: [fact], isCrowdedOut }) => {
    if (!isCrowdedOut || remedy.levers.length > 1) return { reason, message: `${fact} ${words}`, change };
    const lacksBays = reason === 'outside-hours';
    const more = remedies.single((lacksBays ? bayLevers : countLevers)(stranded));
    const isAsGood = remedies.gainOf(more) >= remedies.gainOf(remedy) - HAULED_TOLERANCE;
    const orMore = isAsGood && more!.levers[0].fact !== lever.fact ? ` Or ${more!.pulls[0].text}.` : '';
    // A change of hours, lists or stock only stands in for the trucks or bays that are lacking.
    const isLeversOwn = isOwnRule || (!isAsGood && ['outside-hours', 'ride-too-long'].includes(lever.reason));
    return {
      reason: isLeversOwn ? lever.reason : reason,
      message: `${lacksBays && !isOwnRule ? fact : lever.fact} ${words}${orMore}`,
      change,
    };
  };
}

function wordsFor({ pulls, gains }: Remedy, gain: number, { tonnes }: Stranded): string {
  const texts = pulls.map(({ text }) => text).join(', and ');
  const order =
    pulls.length > 1
      ? `No single change hauls it, but these do together: ${texts}.`
      : `${texts[0].toUpperCase()}${texts.slice(1)}.`;
  const others = allOf(gains) - gain;
  const own =
    gain >= tonnes - HAULED_TOLERANCE
      ? `all its ${figure(tonnes)} t`
      : `${figure(gain)} of its ${figure(tonnes)} t`;
  return `${order} That hauls ${own}${others > HAULED_TOLERANCE ? `, and ${figure(others)} t of other loads` : ''}.`;
}

/** The trial found a place with no change at all. */
function searchLonger({ options }: Day, { reason }: Cause): Advice {
  const fact = 'No rule keeps it behind, but the plan was finished before it had a place.';
  if (options.method === 'textbook')
    return {
      reason,
      message: `${fact} Set method to "optimal".`,
      change: [{ path: '/options/method', value: 'optimal' }],
    };
  const [field, value] =
    options.effort === undefined ? ['timeLimitSec', options.timeLimitSec] : ['effort', options.effort];
  const longer = Math.min(LIMITS[field as 'effort' | 'timeLimitSec'], 2 * value);
  return {
    reason,
    message: `${fact} Raise ${field} to ${longer}.`,
    change: [{ path: `/options/${field}`, value: longer }],
  };
}
