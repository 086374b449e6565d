import type { Plan } from '#contract/plan';
import type { PlanRequest } from '#contract/request';
import { drawFigures, figuresOf } from '#formats/view/figures';
import { viewPlan } from '#formats/view/plan-view';
import { useCallback, useMemo, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useLoad } from '../api/use-load.js';
import { startEditing } from '../draft/kept-days.js';
import { Calls } from '../desk/calls.js';
import { DeskBar } from '../desk/desk-bar.js';
import { keptDesk, type Desk } from '../desk/desk.js';
import { History } from '../desk/history.js';
import { DeskContext, useDesk } from '../desk/use-desk.js';
import { links } from '../routes.js';
import { show } from '../shared/drawing.js';
import { DayHeading } from '../shared/heading.js';
import { Pending, ProblemNotice } from '../shared/states.js';
import { Findings } from './findings.js';
import { Workspace } from './workspace.js';

export function Result({ id, request }: { id: string; request: PlanRequest }): ReactNode {
  const loaded = useLoad(useCallback(() => Promise.all([api.plan(id), keptDesk(id)]), [id]));
  if (!loaded.value) return <Pending load={loaded} what="the plan" />;
  return <Loaded id={id} request={request} first={loaded.value[0]} kept={loaded.value[1]} />;
}

function Loaded({
  id,
  request,
  first,
  kept,
}: {
  id: string;
  request: PlanRequest;
  first: Plan;
  kept: Desk;
}): ReactNode {
  const open = useDesk(id, request, first, kept);
  const { day, plan, isInForce } = open;
  const view = useMemo(() => viewPlan(day, plan), [day, plan]);
  const firstView = useMemo(() => day.replan && viewPlan(day, first), [day, first]);
  const action = useAction();
  const fileName = request.name ? `${request.name} plan` : 'plan';
  const downloads = { xlsx: 'Workbook', html: view.hasFleets ? 'Route sheets' : 'Report', json: 'JSON' };
  return (
    <DeskContext value={open}>
      <div className="stack">
        <header className="spread">
          <DayHeading request={request} />
          <div className="actions">
            {isInForce && (
              <a className="button" href={links.dayOf(id)}>
                Edit the day
              </a>
            )}
            <button
              title="Start another day from a copy of this one"
              onClick={() => action.run('copy', () => startEditing(request))}
            >
              Copy the day
            </button>
            {!day.replan && (
              <a className="button" href={links.again(id)}>
                Plan again
              </a>
            )}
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
        {action.error && <ProblemNotice title="That did not work" problem={action.error.problem} />}
        <History />
        {firstView && <Calls view={firstView} />}
        <section className="card summary" aria-label="Main figures">
          {show(drawFigures(figuresOf(plan)))}
          <Findings view={view} />
        </section>
        {isInForce && view.trucks.length > 0 && <DeskBar />}
        <Workspace view={view} />
      </div>
    </DeskContext>
  );
}
