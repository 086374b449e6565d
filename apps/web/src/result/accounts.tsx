import { drawCosts, drawJobCosts, SHARING_METHOD, sourcingSaving } from '#formats/view/costs';
import { describeFeed, drawFeed, feedsOf, feedTitle } from '#formats/view/deliveries';
import type { PlanView } from '#formats/view/plan-view';
import { Fragment, type ReactNode } from 'react';
import { show } from '../shared/drawing.js';
import { Scrolling } from '../shared/states.js';

const MOST_JOBS = 300;
const MOST_FEEDS = 50;

export function Costs({ view }: { view: PlanView }): ReactNode {
  if (!view.plan.costs) return <p className="empty-state">Replan to have this plan’s costs broken down.</p>;
  return (
    <Scrolling label="Costs">
      {show(drawCosts(view))}
      <p className="muted aside">
        {sourcingSaving(view.plan)} {SHARING_METHOD}
      </p>
      {show(drawJobCosts(view, MOST_JOBS))}
    </Scrolling>
  );
}

/** The schedules of paced jobs, as their foremen get them. */
export function Deliveries({ view }: { view: PlanView }): ReactNode {
  return (
    <Scrolling label="Deliveries">
      {feedsOf(view)
        .slice(0, MOST_FEEDS)
        .map((feed, index) => (
          <Fragment key={index}>
            <p className="aside">
              <b>{feedTitle(view.day, feed)}</b> <small>{describeFeed(feed)}</small>
            </p>
            {show(drawFeed(feed))}
          </Fragment>
        ))}
    </Scrolling>
  );
}
