import { activitiesOf } from '../view/activities.js';
import { drawFigures, figuresOf } from '../view/figures.js';
import type { Layout } from '../view/layout.js';
import { tag, type Markup, type Tag } from '../view/markup.js';
import { groupBy, type PlanView, type Truck } from '../view/plan-view.js';
import { describeTurn, drawLinks } from '../view/route-sheet.js';
import { describeRules } from '../view/rules.js';
import { drawStillMap } from '../view/still-map.js';
import { drawBusiestBays, drawFleets, drawUnassigned, tonnesBehind } from '../view/tables.js';
import { activityKindsOf, drawAxis, drawBar, drawTimelineLegend, spanOf } from '../view/timeline.js';
import { counted, tonnes } from '../view/wording.js';

/** With more trucks than this, each fleet's timeline starts folded. */
const MOST_UNFOLDED = 600;
const MOST_BAYS = 10;

const section = (title: string, ...content: Markup[]): Tag => tag('section', tag('h2', title), content);

/** The dispatcher's part of the report: all that comes before the route sheets. */
export function drawOverview(view: PlanView, layout: Layout, anchorOf: (truck: Truck) => string): Tag {
  const { day, plan, trucks, turns } = view;
  const { rules, fleets } = day.request;
  return tag(
    'div.overview',
    tag('p.kicker', 'Ringhaul plan'),
    tag('h1', plan.name || 'The day’s plan'),
    tag('p.muted', describeRules(rules, plan.method, fleets)),
    drawFigures(figuresOf(plan)),
    plan.unassigned.length > 0
      ? section(`${tonnes(tonnesBehind(plan.unassigned))} stayed behind`, drawUnassigned(view))
      : tag('p.complete', 'Everything is hauled.'),
    plan.warnings.length > 0 &&
      section(
        'Notes',
        tag(
          'ul',
          plan.warnings.map(({ message }) => tag('li', message)),
        ),
      ),
    layout.sites.size > 0 && section('Map of the routes', drawStillMap(view, layout, 900, 680)),
    view.hasFleets && section('Fleets', drawFleets(view)),
    plan.bays.length > 0 && section('Busiest bays', drawBusiestBays(view, MOST_BAYS)),
    trucks.length > 0 && drawShifts(view, anchorOf),
    turns.length > 0 &&
      section(
        'Routes',
        tag(
          'p.muted',
          'The day has no fleets, so the plan ends at routes. Add fleets to get shifts and route sheets.',
        ),
        turns.map((turn) =>
          tag('div.turn', tag('h3', turn.id, tag('small', describeTurn(turn))), drawLinks(day, turn)),
        ),
      ),
  );
}

function drawShifts({ day, trucks }: PlanView, anchorOf: (truck: Truck) => string): Tag {
  const span = spanOf(trucks);
  const row = (truck: Truck): Tag =>
    tag(
      'a.row',
      { href: `#${anchorOf(truck)}` },
      tag('span', truck.id),
      drawBar(activitiesOf(day, truck), span),
    );
  return section(
    'Timeline of the shifts',
    drawTimelineLegend(activityKindsOf(trucks)),
    [...groupBy(trucks, ({ fleet }) => fleet)].map(([fleet, members]) =>
      tag(
        'details',
        { open: trucks.length <= MOST_UNFOLDED ? '' : undefined },
        tag('summary', fleet.id, tag('small', counted(members.length, 'truck'))),
        tag('div.row', tag('span'), drawAxis(span)),
        members.map(row),
      ),
    ),
  );
}
