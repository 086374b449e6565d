import type { Lane } from '#contract/plan';
import { sum } from '../view/plan-view.js';
import { amount, byName } from '../view/wording.js';
import { table } from './table.js';

/** A wider grid cannot be read on a terminal, and the two tables say the same. */
const MOST_COLUMNS = 16;

export interface Run extends Lane {
  amount: number;
}

export const exact = (value: number): string => amount(value, 3);

export function runsTable(runs: Run[], unit: 'trips' | 'tonnes', kmOf: (lane: Lane) => number): string[] {
  const work = (run: Run): number => (kmOf(run) < Infinity ? run.amount * kmOf(run) : 0);
  const rows = runs
    .toSorted((a, b) => byName(a.from, b.from) || byName(a.to, b.to))
    .map((run) => [
      run.from,
      run.to,
      kmOf(run) < Infinity ? exact(kmOf(run)) : 'no road',
      exact(run.amount),
      exact(work(run)),
    ]);
  return table(
    [
      ['From', 'To', 'Km', ...(unit === 'trips' ? ['Trips', 'Km in all'] : ['Tonnes', 'Tonne-km'])],
      ...rows,
      ['Total', '', '', exact(sum(runs, (run) => run.amount)), exact(sum(runs, work))],
    ],
    'llr',
  );
}

/** Loading points down the side, unloading points along the top. A cell with both figures is a pendulum. */
export function combinedMatrix(title: string, loaded: Run[], empty: Run[]): string[] {
  const [origins, destinations] = (['from', 'to'] as const).map((end) =>
    [...new Set(loaded.map((run) => run[end]))].sort(byName),
  );
  if (destinations.length > MOST_COLUMNS) return [];
  const cell = (origin: string, destination: string): string => {
    const out = loaded.find(({ from, to }) => from === origin && to === destination);
    const back = empty.find(({ from, to }) => from === destination && to === origin);
    return [out && exact(out.amount), back && `(${exact(back.amount)})`].filter(Boolean).join(' ') || '·';
  };
  const total = (end: keyof Lane, id: string): string =>
    exact(sum(loaded, (run) => (run[end] === id ? run.amount : 0)));
  const rows = origins.map((origin) => [
    origin,
    ...destinations.map((to) => cell(origin, to)),
    total('from', origin),
  ]);
  const footer = ['Total', ...destinations.map((to) => total('to', to))];
  return [title, ...table([['', ...destinations, 'Total'], ...rows, footer], 'lr')];
}
