import { activitiesOf, closuresOf } from '../view/activities.js';
import { changesTitle, drawChanges, REST_OF_DAY } from '../view/changes.js';
import { costPartsOf, drawCosts, drawJobCosts, SHARING_METHOD, sourcingSaving } from '../view/costs.js';
import { drawFigures, figuresOf } from '../view/figures.js';
import type { Layout } from '../view/layout.js';
import { tag, type Markup, type Tag } from '../view/markup.js';
import { groupBy, type PlanView, type Truck } from '../view/plan-view.js';
import { describeTurn, drawLinks } from '../view/route-sheet.js';
import { describeRules } from '../view/rules.js';
import { drawStillMap } from '../view/still-map.js';
import { drawBusiestBays, drawFleets, drawUnassigned, tonnesBehind } from '../view/tables.js';
import { activityKindsOf, drawAxis, drawBar, drawTimelineLegend, spanOf } from '../view/timeline.js';
import { amount, counted, shortName, tonnes } from '../view/wording.js';

/** With more trucks than this, each fleet's timeline starts folded. */
const MOST_UNFOLDED = 600;
const MOST_BAYS = 10;
const MOST_JOBS = 40;

/** A truck with no route sheet has no anchor. */
type AnchorOf = (truck: Truck) => string | undefined;

const section = (title: string, ...content: Markup[]): Tag => tag('section', tag('h2', title), content);

/** The dispatcher's part of the report: all that comes before the route sheets. */
export function drawOverview(view: PlanView, layout: Layout, anchorOf: AnchorOf): Tag {
  const { day, plan, trucks, turns } = view;
  const { rules, fleets } = day.request;
  return tag(
    'div.overview',
    tag('p.kicker', 'Ringhaul plan'),
    tag('h1', plan.name || 'The day’s plan'),
    tag('p.muted', describeRules(rules, plan.method, fleets)),
    plan.changes &&
      section(changesTitle(plan), plan.changes.length > 0 && drawChanges(view), tag('p.muted', REST_OF_DAY)),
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
    costPartsOf(plan).length > 0 && drawCostSections(view),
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

function drawCostSections(view: PlanView): Markup {
  const [saving, jobs] = [sourcingSaving(view.plan), view.plan.costs!.jobs.length];
  const cut =
    jobs > MOST_JOBS
      ? ` These are the ${MOST_JOBS} dearest of ${amount(jobs)} jobs; the workbook has all.`
      : '';
  return [
    section('What the cost is made of', drawCosts(view), saving && tag('p.muted', saving)),
    jobs > 0 &&
      section('What each job costs', drawJobCosts(view, MOST_JOBS), tag('p.muted', SHARING_METHOD + cut)),
  ];
}

function drawShifts({ day, trucks }: PlanView, anchorOf: AnchorOf): Tag {
  const span = spanOf(trucks);
  const row = (truck: Truck): Tag =>
    tag(
      'a.row',
      { href: anchorOf(truck) && `#${anchorOf(truck)}` },
      tag('span', truck.label),
      drawBar(activitiesOf(day, truck), span),
    );
  const visited = new Set(trucks.flatMap(({ links }) => links.flatMap(({ from, to }) => [from, to])));
  const closures = [...visited]
    .filter((point) => day.points[point].closed.length > 0)
    .map((point) =>
      tag('div.row', tag('span', shortName(day.points[point])), drawBar(closuresOf(day, point), span)),
    );
  const hasLongLabels = closures.length > 0 || trucks.some(({ id, label }) => label !== id);
  return tag(
    hasLongLabels ? 'section.named' : 'section',
    tag('h2', 'Timeline of the shifts'),
    drawTimelineLegend(activityKindsOf(trucks, day)),
    closures.length > 0 &&
      tag(
        'details',
        { open: '' },
        tag('summary', 'Closures'),
        tag('div.row', tag('span'), drawAxis(span)),
        closures,
      ),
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
