import type { PlanView } from '#formats/view/plan-view';
import { percent, shortName } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { Warnings } from '../shared/states.js';
import { LeftBehind } from './left-behind.js';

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
