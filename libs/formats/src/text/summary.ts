import type { Day } from '#contract/day/index';
import type { Baseline, Plan, StopCause } from '#contract/plan';
import { callsOf, changesTitle, REST_OF_DAY } from '../view/changes.js';
import { costPartsOf, sourcingSaving } from '../view/costs.js';
import { scoreOf } from '../view/figures.js';
import { groupBy, jobOf, sum } from '../view/plan-view.js';
import {
  amount,
  counted,
  duration,
  figure,
  fullName,
  percent,
  REASON_TITLES,
  tonnes,
} from '../view/wording.js';
import { paragraphs } from './printable.js';
import { table } from './table.js';
import { totalsRows } from './totals.js';

const MOST_ROWS = 5;
const MOST_BAYS = 3;
const MOST_WARNINGS = 12;
const MOST_CALLS = 100;

const STOP_CAUSES: Record<StopCause, string> = {
  'bound-met': 'The search ended when it met the bound.',
  stalled: 'The search ended early, since it found nothing better.',
  'time-limit': 'The search ended at its time limit.',
  effort: 'The search ended when its effort was spent.',
  interrupted: 'The search was interrupted: this is its best plan so far.',
};

/** A plan on one screen, for a dispatcher. */
export function summarize(day: Day, plan: Plan): string {
  return paragraphs(
    [headline(plan)],
    calls(day, plan),
    figures(plan),
    costs(plan),
    comparisons(plan),
    [
      ...[sourcingSaving(plan)].filter(Boolean),
      ...rulesCost(plan),
      ...(plan.stoppedBy ? [STOP_CAUSES[plan.stoppedBy]] : []),
    ],
    bottlenecks(day, plan),
    leftBehind(plan),
    warnings(plan),
  );
}

export const tonnesLeft = (plan: Plan): number => sum(plan.unassigned, (entry) => entry.tonnes);

function headline(plan: Plan): string {
  const outcome =
    plan.status === 'complete' ? 'everything is hauled' : `${tonnes(tonnesLeft(plan))} stay behind`;
  return `${plan.name || 'Plan'}: ${plan.status}, ${outcome} (${plan.method} method)`;
}

function calls(day: Day, plan: Plan): string[] {
  if (!plan.changes) return [];
  const all = callsOf(day, plan);
  return [
    changesTitle(plan),
    ...all.slice(0, MOST_CALLS).map(({ label, message }) => `  ${label}: ${message}`),
    ...andMore(all, MOST_CALLS),
    '',
    REST_OF_DAY,
  ];
}

function costs(plan: Plan): string[] {
  const rows = costPartsOf(plan).map(({ name, cost, share }) => [name, figure(cost), percent(share)]);
  if (rows.length === 0) return [];
  const jobs = plan.costs!.jobs.toSorted((a, b) => a.perTonne - b.perTonne);
  const [cheapest, dearest] = [jobs.at(0), jobs.at(-1)].map(
    (job) => job && `${amount(job.perTonne, 2)} for ${job.id}`,
  );
  const range = jobs.length > 1 ? `from ${cheapest} to ${dearest}` : cheapest;
  return [
    ...table([['Paid for', 'Cost', 'Share'], ...rows], 'lr'),
    ...(range ? [`  A tonne costs ${range}.`] : []),
  ];
}

function figures(plan: Plan): string[] {
  const { hasFleets, gap } = scoreOf(plan);
  const rows = totalsRows(plan.totals);
  if (!hasFleets) {
    const rings = plan.routes.filter(({ kind }) => kind === 'ring').length;
    const kinds = `${counted(rings, 'ring')}, ${counted(plan.routes.length - rings, 'pendulum')}`;
    rows.unshift(['Routes', amount(plan.routes.length), kinds]);
  }
  if (plan.lowerBound !== null) {
    const floor = `no plan is below ${figure(plan.lowerBound)}`;
    rows.at(-1)!.push(gap === undefined ? floor : `within ${percent(gap, 1)} of the best possible: ${floor}`);
  }
  return table(rows, 'lrl');
}

function comparisons(plan: Plan): string[] {
  // The other ways to run a day start from the depots, which a replan does not.
  if (plan.totals.tonnes === 0 || plan.changes) return [];
  const { hasFleets, cost } = scoreOf(plan);
  const row = (label: string, other: Baseline): string[] => {
    const saving = other.cost - cost;
    const share = other.cost > 0 ? ` (${percent(Math.abs(saving) / other.cost, 1)})` : '';
    // Costs of different hauls say nothing side by side.
    const note =
      Math.abs(other.tonnes - plan.totals.tonnes) > 0.001
        ? `it hauls ${tonnes(other.tonnes)}`
        : Math.abs(saving) < 0.005
          ? 'no saving'
          : `${saving > 0 ? 'saving' : 'this plan is dearer by'} ${figure(Math.abs(saving))}${share}`;
    return [label, ...(hasFleets ? [amount(other.trucks)] : []), figure(other.cost), note];
  };
  const { outAndBack, textbook } = plan.comparison;
  return table(
    [
      ['Compared with', ...(hasFleets ? ['Trucks', 'Cost'] : ['Empty tonne-km'])],
      ...(textbook ? [row('the textbook plan', textbook)] : []),
      row('every load out and back', outAndBack),
    ],
    hasFleets ? 'lrrl' : 'lrl',
  );
}

function rulesCost({ totals, comparison: { leastEmptyKm }, status, changes }: Plan): string[] {
  if (totals.tonnes === 0 || changes) return [];
  const hasFleets = totals.emptyTonneKm === undefined;
  // A zero run stands in for the empty run that closes a turn, so the two count together.
  const driven = totals.emptyTonneKm ?? totals.emptyKm + totals.zeroKm;
  const [rules, unit] = hasFleets ? ['The rules and depots', 'km'] : ['The rules', 'tonne-km'];
  const added = driven - leastEmptyKm;
  const against = `${figure(driven)} ${unit} with no load, and the least with no rules is ${figure(leastEmptyKm)}`;
  if (status === 'partial') return [`The plan drives ${against} for the whole day.`];
  const cost = added < 0.005 ? 'nothing' : `${figure(added)} ${unit}`;
  return [`${rules} cost ${cost}: the plan drives ${against}.`];
}

/** Staggered departures can hide a busy bay, and a short rush can hide in a quiet day, so both are named. */
function bottlenecks(day: Day, plan: Plan): string[] {
  const waitMin = sum(plan.shifts, (shift) => shift.waitMin);
  const waiting = waitMin >= 0.5 ? [`Trucks wait ${duration(waitMin)} in all.`] : [];
  const busiest = plan.bays.filter((use) => use.visits > 0).slice(0, MOST_BAYS);
  if (busiest.length === 0) return waiting;
  const slowest = plan.bays
    .filter((use) => use.waitMin >= 0.5)
    .sort((a, b) => b.waitMin - a.waitMin)
    .slice(0, MOST_BAYS);
  const rows = [...new Set([...busiest, ...slowest])].map((use) => [
    fullName(day.points[day.pointIndex.get(use.point)!]),
    counted(use.bays, 'bay'),
    `${percent(use.busyShare)} busy`,
    counted(use.visits, 'visit'),
    use.waitMin >= 0.5 ? `${duration(use.waitMin)} of waiting` : 'no waiting',
  ]);
  return ['Bottlenecks: the busiest bays and the longest waits', ...table(rows, 'lr'), ...waiting];
}

function leftBehind({ unassigned, flows }: Plan): string[] {
  const jobs = new Map<string | undefined, string>(flows.map((flow) => [flow.id, jobOf(flow).id]));
  return [...groupBy(unassigned, ({ reason }) => reason)].flatMap(([reason, entries]) => [
    `Stayed behind: ${tonnes(sum(entries, (entry) => entry.tonnes))}. ${REASON_TITLES[reason]} (${reason})`,
    ...entries
      .toSorted((a, b) => b.tonnes - a.tonnes)
      .slice(0, MOST_ROWS)
      .map(
        (entry) =>
          `  ${entry.demand ?? entry.removal ?? jobs.get(entry.flow)}, ${tonnes(entry.tonnes)}: ${entry.message}`,
      ),
    ...andMore(entries, MOST_ROWS),
  ]);
}

/** Each kind is shown, so that many of one kind never hide another. */
function warnings(plan: Plan): string[] {
  const lines = [...groupBy(plan.warnings, ({ code }) => code).values()].flatMap((kind) => [
    ...kind.slice(0, MOST_WARNINGS).map(({ message }) => `  ${message}`),
    ...andMore(kind, MOST_WARNINGS),
  ]);
  return lines.length > 0 ? ['Warnings', ...lines] : [];
}

const andMore = ({ length }: unknown[], shown: number): string[] =>
  length > shown ? [`  … and ${amount(length - shown)} more, in the plan file`] : [];
