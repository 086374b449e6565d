import type { Day } from '#contract/day/index';
import type { Plan } from '#contract/plan';
import { layOut } from '../view/layout.js';
import { tag, toHtml, type Tag } from '../view/markup.js';
import { groupBy, viewPlan, type Truck } from '../view/plan-view.js';
import { VIEW_STYLES } from '../view/styles.js';
import { counted, shortName } from '../view/wording.js';
import { drawDriverSheet } from './driver-sheet.js';
import { drawOverview } from './overview.js';
import { depotChoiceStyles, REPORT_STYLES } from './styles.js';

/** The report needs nothing but its own styles, and tells the browser so. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** One self-contained page with no script: totals, a map, a timeline, and a route sheet for each driver. */
export function renderReport(day: Day, plan: Plan): string {
  const view = viewPlan(day, plan);
  const layout = layOut(view);
  const anchors = new Map(view.trucks.map((truck, index) => [truck, `sheet-${index + 1}`]));
  const anchorOf = (truck: Truck): string => anchors.get(truck)!;
  const depots = [...groupBy(view.trucks, ({ fleet }) => fleet.depot).values()];
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('title', [plan.name, 'Ringhaul plan'].filter(Boolean).join(' · ')),
  ];
  // Each sheet turns into text at once, so that thousands of them never stand in memory as tags.
  const sheetsOf = (trucks: Truck[]): string =>
    trucks.map((truck) => toHtml(drawDriverSheet(view, layout, truck, anchorOf(truck)))).join('\n');
  return [
    '<!doctype html>',
    `<html lang="en"><head>${toHtml(head)}`,
    `<style>${VIEW_STYLES}${REPORT_STYLES}${depotChoiceStyles(depots.length)}</style></head><body>`,
    toHtml(depots.length > 0 && drawChoices(day, depots)),
    toHtml(drawOverview(view, layout, anchorOf)),
    ...depots.map((trucks, index) => `<div class="sheets" id="depot-${index}">${sheetsOf(trucks)}</div>`),
    '</body></html>\n',
  ].join('\n');
}

/** Radio buttons that the styles answer to. They stand beside what they hide, so that no script is needed. */
function drawChoices(day: Day, depots: Truck[][]): Tag[] {
  const choice = (id: string, label: string): Tag[] => [
    tag('input', { type: 'radio', name: 'show', id: `show-${id}`, checked: id === 'all' ? '' : undefined }),
    tag('label', { for: `show-${id}` }, label),
  ];
  const depotChoice = (trucks: Truck[], index: number): Tag[] =>
    choice(
      `depot-${index}`,
      `${shortName(day.points[trucks[0].fleet.depot])}: ${counted(trucks.length, 'sheet')}`,
    );
  return [
    tag('span.choose', 'Show and print'),
    ...choice('all', 'Everything'),
    ...choice('overview', 'Overview'),
    ...choice('sheets', 'All route sheets'),
    ...(depots.length > 1 ? depots.flatMap(depotChoice) : []),
  ];
}
