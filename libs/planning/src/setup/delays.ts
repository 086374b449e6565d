import type { Day, Flow } from '#contract';
import { addTo, MINUTES_EPSILON } from '../model/amounts.js';
import { compareHauled, HAULED_TOLERANCE } from '../model/hauled.js';
import { type DayJob, jobsOf } from '../model/jobs.js';
import { carryOver } from '../replan/carry-over.js';
import { tripsToCome } from '../replan/paces.js';
import { isPaced } from '../rules/pace.js';
import { Setting } from './setting.js';

type Delays = Record<number, number>;

/** How much further a paced job that stays short is put off, try by try. */
const FURTHER_MIN = [5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 270];

/** For a replan: the least delay, among those tried, with which the first answer hauls the most of each paced job. */
export function leastDelays(fullDay: Day, flows: Flow[]): Delays {
  const undelayed = new Setting(fullDay);
  const paced = jobsOf(undelayed.day).all.filter((job) => isPaced(job) && job.tonnes > 0);
  if (paced.length === 0 || fullDay.fleets.length === 0) return {};
  const first = delaysInForce(undelayed, paced);
  let best = outcomeOf(fullDay, flows, first);
  for (const further of FURTHER_MIN) {
    const short = paced
      .filter(({ index }) => best.left.get(index)! > HAULED_TOLERANCE)
      .map(({ index }) => index);
    if (short.length === 0) break;
    const putOff = (jobs: number[]): Outcome =>
      outcomeOf(fullDay, flows, {
        ...best.delays,
        ...Object.fromEntries(jobs.map((job) => [job, first[job] + further])),
      });
    const tried = putOff(short);
    const helped = short.filter((job) => tried.left.get(job)! < best.left.get(job)! - HAULED_TOLERANCE);
    const next = helped.length === short.length ? tried : helped.length > 0 ? putOff(helped) : best;
    if (compareHauled(next.hauled, best.hauled) > 0) best = next;
  }
  return best.delays;
}

/** The least that the plan in force, and the time of day, have put each job off already. */
function delaysInForce({ past }: Setting, paced: DayJob[]): Delays {
  const toCome = tripsToCome(past!);
  return Object.fromEntries(
    paced.map(({ index, deliverFrom, tonnesPerHour, paceSlackMin }) => {
      let [due, late] = [deliverFrom, past!.now - deliverFrom];
      for (const { unloadAt, tonnes } of toCome.get(index) ?? []) {
        late = Math.max(late, unloadAt - due);
        due += (60 * tonnes) / tonnesPerHour;
      }
      return [index, late > paceSlackMin + MINUTES_EPSILON ? late - paceSlackMin : 0];
    }),
  );
}

interface Outcome {
  delays: Delays;
  hauled: number[];
  /** By job index. */
  left: Map<number, number>;
}

function outcomeOf(fullDay: Day, flows: Flow[], delays: Delays): Outcome {
  const { fixed, past } = new Setting(fullDay, { flows, delays });
  const { ledger } = carryOver(fixed, past!);
  const left = new Map<number, number>();
  fixed.lots.forEach(({ hauls }, lot) => addTo(left, fixed.hauls[hauls[0]].job.index, ledger.left[lot]));
  return { delays, hauled: ledger.hauled(), left };
}
