import type { CostParts, JobCost, Plan } from '#contract/plan';
import { tag, type Tag } from './markup.js';
import { groupBy, jobOf, type PlanView } from './plan-view.js';
import { drawTable } from './tables.js';
import { amount, figure, nameAt, percent } from './wording.js';

const PART_NAMES: Record<keyof CostParts, string> = {
  km: 'Km',
  hours: 'Hours',
  overtime: 'Overtime',
  trucks: 'Trucks',
  trips: 'Trips',
  goods: 'Goods and tipping',
};

export const SHARING_METHOD =
  "A trip bears its own goods, fee and loaded km. The rest of its shift's cost is shared among the shift's trips, by the minutes that each takes to load, drive and unload.";

export interface CostPart {
  name: string;
  cost: number;
  share: number;
}

/** Those that cost anything. A plan that was stored before costs were broken down has none. */
export function costPartsOf({ costs, totals }: Plan): CostPart[] {
  const parts = Object.entries(PART_NAMES).map(([part, name]) => {
    const cost = costs?.parts[part as keyof CostParts] ?? 0;
    return { name, cost, share: cost / totals.cost };
  });
  return parts.filter(({ cost }) => cost > 0);
}

export interface Quote extends JobCost {
  /** The names of its places: a demand may have many sources, and a removal many tips. */
  from: string;
  to: string;
  cargo: string;
}

export function quotesOf({ day, plan }: PlanView): Quote[] {
  const driven = new Set(plan.shifts.flatMap(({ trips }) => trips.map(({ flow }) => flow)));
  const flows = groupBy(
    plan.flows.filter(({ id }) => driven.has(id)),
    (flow) => Object.values(jobOf(flow)).join(' '),
  );
  return (plan.costs?.jobs ?? []).map((job) => {
    const own = flows.get(`${job.kind} ${job.id}`) ?? [];
    const names = (end: 'from' | 'to'): string =>
      [...new Set(own.map((flow) => nameAt(day, flow[end])))].join(', ');
    return { ...job, from: names('from'), to: names('to'), cargo: own[0]?.cargo };
  });
}

/** What it was worth to choose supplies and tips with the routes. Nothing where there was no choice. */
export function sourcingSaving({ comparison: { nearestSources, chosenSources } }: Plan): string {
  if (!nearestSources || !chosenSources) return '';
  const more = chosenSources.tonnes - nearestSources.tonnes;
  const saving = nearestSources.cost - chosenSources.cost;
  const method = 'with both planned by the textbook method';
  if (more > 0.001)
    return `Choosing the sources hauls ${amount(more, 3)} t more than the nearest ones do, ${method}.`;
  if (more < -0.001) return '';
  if (saving < 0.005) return `Choosing the sources saves nothing against the nearest ones, ${method}.`;
  return `Choosing the sources saves ${figure(saving)} (${percent(saving / nearestSources.cost, 1)}) against the nearest ones, ${method}.`;
}

export const drawCosts = ({ plan }: PlanView): Tag =>
  drawTable<CostPart>(
    [
      { title: 'Paid for', cell: ({ name }) => name },
      { title: 'Cost', cell: ({ cost }) => figure(cost), numeric: true },
      { title: 'Share', cell: ({ share }) => percent(share), numeric: true },
    ],
    costPartsOf(plan),
  );

/** The jobs that cost the most come first. */
export function drawJobCosts(view: PlanView, most = Infinity): Tag {
  const quotes = quotesOf(view).sort((a, b) => b.haulage + b.goods - a.haulage - a.goods);
  return drawTable<Quote>(
    [
      { title: 'Job', cell: ({ id, cargo }) => [tag('b', id), tag('small', cargo)] },
      { title: 'Lane', cell: ({ from, to }) => `${from} → ${to}` },
      { title: 'Tonnes', cell: ({ tonnes }) => amount(tonnes, 1), numeric: true },
      { title: 'Haulage', cell: ({ haulage }) => figure(haulage), numeric: true },
      ...(quotes.some(({ goods }) => goods > 0)
        ? [{ title: 'Goods', cell: ({ goods }: Quote) => figure(goods), numeric: true }]
        : []),
      { title: 'Per tonne', cell: ({ perTonne }) => perTonne.toFixed(2), numeric: true },
    ],
    quotes.slice(0, most),
  );
}
