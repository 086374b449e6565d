import type { Plan } from '#contract/plan';
import { tag, type Tag } from './markup.js';
import { kmOf } from './plan-view.js';
import { amount, counted, figure, percent, tonnes } from './wording.js';

/** What a plan is judged by. With no fleets, km are tonne-km, and the cost is the empty ones. */
export interface Score {
  hasFleets: boolean;
  cost: number;
  loadedKm: number;
  allKm: number;
  loadedShare: number | undefined;
  /** As a share of the cost of out-and-back running. */
  saving: number | undefined;
  gap: number | undefined;
}

export function scoreOf({ totals, comparison: { outAndBack }, lowerBound }: Plan): Score {
  const hasFleets = totals.emptyTonneKm === undefined;
  const cost = totals.emptyTonneKm ?? totals.cost;
  const loadedKm = totals.loadedTonneKm ?? totals.loadedKm;
  const allKm = hasFleets ? kmOf(totals) : loadedKm + cost;
  return {
    hasFleets,
    cost,
    loadedKm,
    allKm,
    loadedShare: allKm > 0 ? loadedKm / allKm : undefined,
    saving: outAndBack.cost > 0 ? 1 - cost / outAndBack.cost : undefined,
    gap: gapOf(cost, lowerBound ?? undefined),
  };
}

/** How far a cost may be above the best possible. It rounds up, so that the claim stays true. */
export function gapOf(cost: number, lowerBound: number | undefined): number | undefined {
  if (lowerBound === undefined) return undefined;
  if (cost <= lowerBound + 0.005) return 0;
  return lowerBound > 0 ? Math.ceil((cost / lowerBound - 1) * 1000) / 1000 : undefined;
}

export interface Figure {
  label: string;
  value: string;
  note: string;
}

export const UNKNOWN = '–';

export const shareOrUnknown = (share: number | undefined): string =>
  share === undefined ? UNKNOWN : percent(share, 1);

export const gapInWords = (gap: number | undefined): string =>
  gap === undefined ? 'Not proven' : gap === 0 ? 'Proven best' : `within ${percent(gap, 1)}`;

/** The few figures that a dispatcher reads first. */
export function figuresOf(plan: Plan): Figure[] {
  const { totals, routes, lowerBound, comparison } = plan;
  const { hasFleets, cost, loadedKm, allKm, loadedShare, saving, gap } = scoreOf(plan);
  const { outAndBack } = comparison;
  const rings = routes.filter(({ kind }) => kind === 'ring').length;
  return [
    hasFleets
      ? {
          label: 'Trucks',
          value: amount(totals.trucks),
          note: `${counted(totals.trips, 'trip')}, ${tonnes(totals.tonnes)}`,
        }
      : {
          label: 'Routes',
          value: amount(routes.length),
          note: `${counted(rings, 'ring')}, ${tonnes(totals.tonnes)}`,
        },
    {
      label: hasFleets ? 'Cost' : 'Empty tonne-km',
      value: figure(cost),
      note: costNote(plan, cost),
    },
    {
      label: 'Driven loaded',
      value: shareOrUnknown(loadedShare),
      note: `${figure(loadedKm)} of ${figure(allKm)} ${hasFleets ? 'km' : 'tonne-km'}`,
    },
    {
      label: 'Saving on out-and-back',
      value: saving !== undefined && saving <= 0 ? 'None' : shareOrUnknown(saving),
      note: `against ${figure(outAndBack.cost)}${hasFleets ? ` with ${counted(outAndBack.trucks, 'truck')}` : ''}`,
    },
    {
      label: 'Near the best possible',
      value: gapInWords(gap),
      note: lowerBound === null ? 'by the textbook method' : `no plan is below ${figure(lowerBound)}`,
    },
  ];
}

function costNote({ totals, comparison: { textbook } }: Plan, cost: number): string {
  if (totals.tonnes === 0) return 'nothing is hauled';
  // The cost of a plan that hauls other tonnes says nothing beside this one.
  return textbook && Math.abs(textbook.tonnes - totals.tonnes) < 0.001
    ? `textbook plan: ${figure(textbook.cost)}`
    : `${figure(cost / totals.tonnes)} for each tonne`;
}

export function drawFigures(figures: Figure[]): Tag {
  return tag(
    'dl.figures',
    figures.map(({ label, value, note }) =>
      tag('div', tag('dt', label), tag('dd.value', value), tag('dd.note', note)),
    ),
  );
}
