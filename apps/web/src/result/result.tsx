import { openDay } from '#contract/day/index';
import type { Plan } from '#contract/plan';
import type { PlanRequest } from '#contract/request';
import { drawFigures, figuresOf } from '#formats/view/figures';
import { viewPlan } from '#formats/view/plan-view';
import { useCallback, useMemo, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useLoad } from '../api/use-load.js';
import { links } from '../routes.js';
import { show } from '../shared/drawing.js';
import { DayHeading } from '../shared/heading.js';
import { Pending, ProblemNotice } from '../shared/states.js';
import { Findings } from './findings.js';
import { Workspace } from './workspace.js';

export function Result({ id, request }: { id: string; request: PlanRequest }): ReactNode {
  const plan = useLoad(useCallback(() => api.plan(id), [id]));
  return plan.value ? (
    <Loaded id={id} request={request} plan={plan.value} />
  ) : (
    <Pending load={plan} what="the plan" />
  );
}

function Loaded({ id, request, plan }: { id: string; request: PlanRequest; plan: Plan }): ReactNode {
  const view = useMemo(() => viewPlan(openDay(request), plan), [request, plan]);
  const action = useAction();
  const fileName = request.name ? `${request.name} plan` : 'plan';
  const downloads = { xlsx: 'Workbook', html: view.hasFleets ? 'Route sheets' : 'Report', json: 'JSON' };
  return (
    <div className="stack">
      <header className="spread">
        <DayHeading request={request} />
        <div className="actions">
          <a className="button" href={links.again(id)}>
            Plan again
          </a>
          <div className="joined" role="group" aria-label="Download">
            {Object.entries(downloads).map(([format, title]) => (
              <button
                key={format}
                aria-busy={action.busy === format}
                onClick={() => action.run(format, () => api.downloadPlan(id, format, fileName))}
              >
                <svg viewBox="0 0 16 16" aria-hidden="true">
                  <path d="M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10" />
                </svg>
                {title}
              </button>
            ))}
          </div>
        </div>
      </header>
      {action.error && <ProblemNotice title="The download did not work" problem={action.error.problem} />}
      <section className="card summary" aria-label="Main figures">
        {show(drawFigures(figuresOf(plan)))}
        <Findings view={view} />
      </section>
      <Workspace view={view} />
    </div>
  );
}
