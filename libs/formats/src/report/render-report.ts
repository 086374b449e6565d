import type { Day } from '#contract/day/index';
import type { Plan } from '#contract/plan';
import { describeFeed, drawFeed, feedsOf, feedTitle, type Feed } from '../view/deliveries.js';
import { layOut } from '../view/layout.js';
import { tag, toHtml, type Tag } from '../view/markup.js';
import { groupBy, sheetedTrucks, viewPlan, type Truck } from '../view/plan-view.js';
import { VIEW_STYLES } from '../view/styles.js';
import { counted, shortName } from '../view/wording.js';
import { drawDriverSheet } from './driver-sheet.js';
import { drawOverview } from './overview.js';
import { depotChoiceStyles, REPORT_STYLES } from './styles.js';

/** The report needs nothing but its own styles, and tells the browser so. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** One self-contained page with no script: totals, a map, a timeline, and a route sheet for each driver. */
export function renderReport(day: Day, plan: Plan, changedOnly = false): string {
  const view = viewPlan(day, plan);
  const layout = layOut(view);
  const sheeted = sheetedTrucks(view, changedOnly);
  const anchors = new Map(sheeted.map((truck, index) => [truck, `sheet-${index + 1}`]));
  const anchorOf = (truck: Truck): string | undefined => anchors.get(truck);
  const depots = [...groupBy(sheeted, ({ fleet }) => fleet.depot).values()];
  const feeds = feedsOf(view);
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('title', [plan.name, 'Ringhaul plan'].filter(Boolean).join(' · ')),
  ];
  // Each sheet turns into text at once, so that thousands of them never stand in memory as tags.
  const sheetsOf = (trucks: Truck[]): string =>
    trucks.map((truck) => toHtml(drawDriverSheet(view, layout, truck, anchorOf(truck)!))).join('\n');
  return [
    '<!doctype html>',
    `<html lang="en"><head>${toHtml(head)}`,
    `<style>${VIEW_STYLES}${REPORT_STYLES}${depotChoiceStyles(depots.length)}</style></head><body>`,
    toHtml(depots.length + feeds.length > 0 && drawChoices(day, depots, feeds)),
    toHtml(drawOverview(view, layout, anchorOf)),
    ...depots.map((trucks, index) => `<div class="sheets" id="depot-${index}">${sheetsOf(trucks)}</div>`),
    toHtml(
      feeds.length > 0 &&
        tag(
          'div.feeds',
          feeds.map((feed) => drawFeedSheet(day, feed)),
        ),
    ),
    '</body></html>\n',
  ].join('\n');
}

const drawFeedSheet = (day: Day, feed: Feed): Tag =>
  tag(
    'article.sheet.feed',
    tag('p.kicker', ['Delivery schedule', day.request.name].filter(Boolean).join(' · ')),
    tag('h3', feedTitle(day, feed)),
    tag('p', describeFeed(feed)),
    drawFeed(feed),
  );

/** Radio buttons that the styles answer to. They stand beside what they hide, so that no script is needed. */
function drawChoices(day: Day, depots: Truck[][], feeds: Feed[]): Tag[] {
  const changed = depots.flat().filter(({ change }) => change).length;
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
    ...(changed > 0 ? choice('changed', `Changed: ${counted(changed, 'sheet')}`) : []),
    ...(feeds.length > 0 ? choice('feeds', 'Delivery schedules') : []),
    ...(depots.length > 1 ? depots.flatMap(depotChoice) : []),
  ];
}
