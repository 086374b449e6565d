import type { Totals } from '#contract/plan';
import { kmOf } from '../view/plan-view.js';
import { amount, figure, percent } from '../view/wording.js';

/** Rows of a label, a figure and maybe a note. What a plan is judged by comes last. */
export function totalsRows(totals: Totals): string[][] {
  const { loadedTonneKm = 0, emptyTonneKm } = totals;
  const tonnes = ['Tonnes', amount(totals.tonnes, 3)];
  const utilization = (loaded: number, all: number, unit: string): string[][] =>
    all > 0 ? [['Utilization', percent(loaded / all, 1), `of all ${unit} are driven loaded`]] : [];
  if (emptyTonneKm !== undefined)
    return [
      tonnes,
      ['Loaded tonne-km', figure(loadedTonneKm)],
      ...utilization(loadedTonneKm, loadedTonneKm + emptyTonneKm, 'tonne-km'),
      ['Empty tonne-km', figure(emptyTonneKm)],
    ];
  return [
    ['Trucks', amount(totals.trucks)],
    ['Trips', amount(totals.trips)],
    tonnes,
    ['Loaded km', figure(totals.loadedKm)],
    ['Empty km', figure(totals.emptyKm), 'between trips'],
    ['Zero km', figure(totals.zeroKm), 'from and to the depots'],
    ...utilization(totals.loadedKm, kmOf(totals), 'km'),
    ['Cost', figure(totals.cost)],
  ];
}
