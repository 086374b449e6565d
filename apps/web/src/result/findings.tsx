import type { PlanView } from '#formats/view/plan-view';
import { drawUnassigned, tonnesBehind } from '#formats/view/tables';
import { amount, counted, percent, REASON_TITLES, shortName, tonnes } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { show } from '../shared/drawing.js';
import { Scrolling, Warnings } from '../shared/states.js';

const MOST_LISTED = 300;
const BOTTLENECK_SHARE = 0.7;
const MOST_BOTTLENECKS = 3;

/** What the figures leave unsaid: what stayed behind and why, the bottlenecks, and the planner's notes. */
export function Findings({ view }: { view: PlanView }): ReactNode {
  const { day, plan } = view;
  const bottlenecks = plan.bays
    .filter(({ busyShare }) => busyShare >= BOTTLENECK_SHARE)
    .slice(0, MOST_BOTTLENECKS)
    .map(
      ({ point, busyShare }) => `${shortName(day.points[day.pointIndex.get(point)!])} ${percent(busyShare)}`,
    );
  return (
    <div className="findings">
      {plan.unassigned.length > 0 ? (
        <LeftBehind view={view} />
      ) : (
        <strong className="complete">Everything is hauled.</strong>
      )}
      {bottlenecks.length > 0 && <p className="muted">Busiest bays: {bottlenecks.join(', ')}.</p>}
      {plan.stoppedBy === 'interrupted' && (
        <p className="muted">The search was stopped early, and this is the best plan that it had found.</p>
      )}
      <Warnings warnings={plan.warnings} />
    </div>
  );
}

function LeftBehind({ view }: { view: PlanView }): ReactNode {
  const { unassigned, totals } = view.plan;
  const behind = tonnesBehind(unassigned);
  const reasons = [...new Set(unassigned.map(({ reason }) => REASON_TITLES[reason].toLowerCase()))];
  return (
    <details className="behind" open>
      <summary>
        <strong>{tonnes(behind)} stayed behind</strong> in {counted(unassigned.length, 'flow')},{' '}
        {percent(behind / (behind + totals.tonnes), 1)} of the day: {reasons.join('; ')}
      </summary>
      <Scrolling label="What stayed behind">{show(drawUnassigned(view, MOST_LISTED))}</Scrolling>
      {unassigned.length > MOST_LISTED && (
        <p className="muted">
          These are the {MOST_LISTED} largest of {amount(unassigned.length)}. The workbook lists them all.
        </p>
      )}
    </details>
  );
}
