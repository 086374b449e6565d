import type { RequestEdit, Warning } from '#contract';
import { defaultRules } from '../model/advice-time.js';
import { compareHauled } from '../model/hauled.js';
import { tripsFor } from '../model/hauls.js';
import { Random } from '../model/random.js';
import { counted, figure, percent } from '../model/wording.js';
import { Annealer } from '../search/anneal/annealer.js';
import { complete } from '../solution/complete.js';
import { GuideCost } from '../solution/guide-cost.js';
import { type Part, type Shift, wholeOf } from '../solution/part.js';
import { Roster } from '../solution/roster.js';
import { paidFor, scoreOf } from '../solution/score.js';
import type { Trials } from './trials.js';

const WORTH_TELLING = 0.02;
const SECONDS_PER_TRIP = 1e-3;
const HEAT: [number, number] = [0.05, 0.005];
const DRAIN = 0.5;
/** A last load below this share of a truck is a remainder. */
const REMAINDER_SHARE = 0.15;
const MOST_REMAINDERS = 5;

/** What `maxLinks` and `minUtilization` cost: a short search from the plan, with each lifted in turn. */
export function ruleCosts(trials: Trials, seconds: number): Warning[] {
  const { day } = trials.setting;
  const { maxLinks, minUtilization } = day.rules;
  const lifts = defaultRules(day).map((rule): [string, RequestEdit] =>
    rule === 'maxLinks'
      ? [`maxLinks is ${maxLinks} by default. With no limit`, { path: '/rules/maxLinks', value: null }]
      : [`minUtilization is ${minUtilization} by default. At 0`, { path: '/rules/minUtilization', value: 0 }],
  );
  const each = Math.min(seconds, trials.budget.left) / lifts.length;
  if (!(each >= 3 * trials.setupSeconds)) return [];
  return lifts.flatMap(([rule, edit]) => {
    const roster = trials.rosterWith([edit]);
    if (!roster) return [];
    const { problem } = roster;
    const before = roster.toShifts();
    const trips = before.reduce((sum, shift) => sum + shift.trips.length, 0);
    const annealer = new Annealer(roster, new GuideCost(DRAIN), new Random(day.options.seed));
    annealer.run(HEAT, trials.budget.part(Math.min(each - trials.setupSeconds, SECONDS_PER_TRIP * trips)));
    const { shifts, score } = annealer.best;
    const [was, is] = [paidFor(problem, before), paidFor(problem, shifts)];
    const trucks = before.length - shifts.length;
    const isWorth = is < was && (trucks > 0 || was - is >= WORTH_TELLING * was);
    if (
      !isWorth ||
      compareHauled(score.hauled, scoreOf(problem, before).hauled) !== 0 ||
      !needsLift(trials, shifts)
    )
      return [];
    const fewer = trucks > 0 ? `, with ${counted(trucks, 'truck')} fewer` : '';
    const message = `${rule}, a plan exists that costs ${figure(was - is, 2)} less (${percent((was - is) / was)})${fewer}.`;
    return { code: 'rule-cost', message };
  });
}

/** A saving that keeps the rule came from more search, and is not the rule's cost. */
function needsLift({ setting }: Trials, shifts: Shift[]): boolean {
  const { evaluator } = new Roster(setting.open);
  return shifts.some(({ vehicle, trips }) => evaluator.check(setting.open.vehicles[vehicle], trips));
}

/** Names each job whose last few tonnes take a truck of their own: without them, the other trucks can do its work. */
export function remainderWarnings(trials: Trials): Warning[] {
  if (!trials.hasTime()) return [];
  const roster = trials.rosterWith([]);
  if (!roster) return [];
  const { problem, ledger } = roster;
  const shifts = roster.toShifts();
  const remainders = problem.hauls.flatMap(({ job }, haul) => {
    const load = ledger.room[haul] / ledger.trips[haul];
    const tonnes = ledger.carried[haul] - (ledger.room[haul] - load);
    const isTiny =
      ledger.trips[haul] > 1 &&
      tonnes > 0 &&
      tonnes < REMAINDER_SHARE * load &&
      tripsFor(ledger.carried[haul], load) === ledger.trips[haul];
    return isTiny && !ledger.isShort(problem.lot[haul]) ? { job, haul, tonnes } : [];
  });
  return remainders
    .sort((a, b) => a.tonnes - b.tonnes)
    .slice(0, MOST_REMAINDERS)
    .flatMap(({ job, haul, tonnes }) => {
      const [lightest] = shifts
        .filter(({ trips }) => trips.includes(haul))
        .sort((a, b) => a.trips.length - b.trips.length);
      const without = (less: number): Shift[] | undefined =>
        withoutShift(trials, roster, shifts, lightest, haul, less);
      const fewer = without(tonnes);
      if (!fewer || without(0)) return [];
      const saved = paidFor(problem, shifts) - paidFor(problem, fewer);
      const message = `The last ${figure(tonnes)} t of ${job.id} take a truck of their own, and cost ${figure(saved, 2)}. Without them the day needs ${counted(fewer.length, 'truck')}, not ${shifts.length}.`;
      return saved > 0 ? { code: 'tiny-remainder', message } : [];
    });
}

/** The other shifts, if they can take over all that this one hauls but for `less` tonnes of the haul. */
function withoutShift(
  trials: Trials,
  { problem, ledger: whole }: Roster,
  shifts: Shift[],
  gone: Shift,
  haul: number,
  less: number,
): Shift[] | undefined {
  if (!trials.hasTime()) return undefined;
  trials.budget.spend(trials.setupSeconds);
  const others = shifts.filter((shift) => shift !== gone);
  const part: Part = { ...wholeOf(problem), counts: problem.vehicles.map(() => 0) };
  for (const { vehicle } of others) part.counts[vehicle]!++;
  part.tonnes = part.tonnes.map(
    (tonnes, lot) => tonnes - whole.left[lot] - (lot === problem.lot[haul] ? less : 0),
  );
  const roster = new Roster(problem, others, part);
  const { ledger } = roster;
  for (const own of gone.trips) ledger.settle(own);
  ledger.commit();
  complete(roster, part.lots, trials.budget);
  return part.lots.some((lot) => ledger.isShort(lot)) ? undefined : roster.toShifts();
}
