import type { PlanRequest } from '#contract/request';
import { gapInWords, scoreOf, shareOrUnknown, UNKNOWN } from '#formats/view/figures';
import type { PlanView } from '#formats/view/plan-view';
import { describeShiftLength } from '#formats/view/rules';
import { tonnesBehind } from '#formats/view/tables';
import { amount, counted, figure, percent } from '#formats/view/wording';

export interface Line {
  label: string;
  before: string;
  after: string;
  change?: string;
  verdict?: 'better' | 'worse';
}

type Pair = [before: PlanView, after: PlanView];

/** The size of a change, as exact as the figures that it stands beside, and its share of the first. */
function sizeOf(before: number, after: number): [size: string, share: string] {
  const change = Math.abs(after - before);
  return [
    amount(change, before >= 100 && change >= 1 ? 0 : 2),
    before > 0 ? ` (${percent(change / before, 1)})` : '',
  ];
}

export function settingLines([before, after]: Pair): Line[] {
  const line = (label: string, valueOf: (view: PlanView) => string): Line => ({
    label,
    before: valueOf(before),
    after: valueOf(after),
  });
  return [
    line('Links', ({ day }) => (day.rules.maxLinks === Infinity ? 'no limit' : String(day.rules.maxLinks))),
    line('Utilization floor', ({ day }) => percent(day.rules.minUtilization, 1)),
    line('Shift length', ({ day }) => describeShiftLength(day.fleets) || UNKNOWN),
    line('Method', ({ plan }) => plan.method),
    line('Time limit', ({ day, plan }) =>
      plan.method === 'textbook' || day.options.effort !== undefined
        ? UNKNOWN
        : `${figure(day.options.timeLimitSec)} s`,
    ),
  ];
}

export function figureLines(pair: Pair): Line[] {
  const line = (
    label: string,
    valueOf: (view: PlanView) => number,
    better: 'less' | 'more' = 'less',
  ): Line => {
    const [before, after] = pair.map(valueOf);
    const change = after - before;
    const values = { label, before: figure(before), after: figure(after) };
    if (values.before === values.after) return values;
    const verdict = change < 0 === (better === 'less') ? 'better' : 'worse';
    return { ...values, change: [change > 0 ? '+' : '−', ...sizeOf(before, after)].join(''), verdict };
  };
  const [before, after] = pair.map(({ plan }) => scoreOf(plan));
  const withFleets = [
    line('Cost', ({ plan }) => plan.totals.cost),
    line('Trucks', ({ plan }) => plan.totals.trucks),
    line('Empty km', ({ plan }) => plan.totals.emptyKm),
    line('Zero-run km', ({ plan }) => plan.totals.zeroKm),
  ];
  const without = [
    line('Empty tonne-km', ({ plan }) => plan.totals.emptyTonneKm ?? 0),
    line('Routes', ({ plan }) => plan.routes.length),
  ];
  return [
    ...(before.hasFleets || after.hasFleets ? withFleets : without),
    line('Tonnes hauled', ({ plan }) => plan.totals.tonnes, 'more'),
    line('Tonnes left behind', ({ plan }) => tonnesBehind(plan.unassigned)),
    {
      label: 'Driven loaded',
      before: shareOrUnknown(before.loadedShare),
      after: shareOrUnknown(after.loadedShare),
    },
    { label: 'Near the best possible', before: gapInWords(before.gap), after: gapInWords(after.gap) },
  ];
}

/** The answer in a sentence, such as `Plan B costs 312 less (0.9%), with 1 truck fewer.` */
export function headlineOf(pair: Pair): string {
  const [before, after] = pair.map(({ plan }) => scoreOf(plan));
  if (before.hasFleets !== after.hasFleets)
    return 'Only one of these plans has fleets, so their costs do not compare.';
  const change = after.cost - before.cost;
  const [size, share] = sizeOf(before.cost, after.cost);
  const difference =
    Math.abs(change) < 0.005 ? 'the same' : `${size} ${change < 0 ? 'less' : 'more'}${share}`;
  if (!after.hasFleets) return `Plan B’s empty tonne-km come to ${difference}.`;
  const trucks = pair[1].plan.totals.trucks - pair[0].plan.totals.trucks;
  const fleet =
    trucks === 0
      ? 'as many trucks'
      : `${counted(Math.abs(trucks), 'truck')} ${trucks < 0 ? 'fewer' : 'more'}`;
  return `Plan B costs ${difference}, with ${fleet}.`;
}

/** What keeps the headline from being the price of the changed rules. */
export function caveatOf(pair: Pair): string | undefined {
  const [before, after] = pair.map(({ plan }) => plan);
  if (goodsOf(pair[0].day.request) !== goodsOf(pair[1].day.request))
    return 'These are plans of different days, so the rules alone do not explain the difference.';
  const tonnes = after.totals.tonnes - before.totals.tonnes;
  if (Math.abs(tonnes) >= 0.001)
    return `Plan B hauls ${amount(Math.abs(tonnes), 3)} t ${tonnes < 0 ? 'less' : 'more'}, so the costs are not like for like.`;
  const [cheaper, dearer] = [before, after].sort((a, b) => scoreOf(a).cost - scoreOf(b).cost);
  const least = scoreOf(cheaper).cost;
  return least < scoreOf(dearer).cost && (dearer.lowerBound ?? Infinity) < least
    ? 'The dearer plan is not proven to be the best under its rules, so a longer search might close this difference.'
    : undefined;
}

/** A day without what the form can change. */
const goodsOf = ({ points, distances, cargoes, supplies, demands, orders, fleets }: PlanRequest): string =>
  JSON.stringify([points, distances, cargoes, supplies, demands, orders, fleets], (field, value) =>
    field === 'shiftMin' ? undefined : value,
  );
