import { isFinal } from '#contract/events';
import type { PlanRequest } from '#contract/request';
import { useCallback, useEffect, type ReactNode } from 'react';
import { api, type PlanStatus } from './api/client.js';
import { useLoad } from './api/use-load.js';
import { Result } from './result/result.js';
import { links } from './routes.js';
import { DayHeading } from './shared/heading.js';
import { Notice, Pending, ProblemNotice } from './shared/states.js';
import { Watch } from './watch/watch.js';

/** One plan, in whatever state it is. */
export function PlanScreen({ id, against }: { id: string; against?: string }): ReactNode {
  const status = useLoad(useCallback(() => api.status(id), [id]));
  const request = useLoad(useCallback(() => api.request(id), [id]));
  const comparing = status.value?.state === 'done' && against;
  useEffect(() => {
    if (comparing) location.replace(links.compare(comparing, id));
  }, [comparing, id]);

  if (!status.value || status.error || comparing) return <Pending load={status} what="the plan" />;
  const { state } = status.value;
  // A request that failed on its way in, by queue message, may have left no day behind.
  if (state === 'failed' && request.error) return <Ended status={status.value} />;
  if (!request.value) return <Pending load={request} what="the day" />;
  if (!isFinal(state)) return <Watch id={id} request={request.value} onEnd={status.reload} />;
  if (state === 'done') return <Result id={id} request={request.value} />;
  return <Ended status={status.value} request={request.value} />;
}

function Ended({ status, request }: { status: PlanStatus; request?: PlanRequest }): ReactNode {
  return (
    <section className="card narrow stack">
      {request && <DayHeading request={request} />}
      {status.error && status.state === 'failed' ? (
        <ProblemNotice title="Planning failed" problem={status.error} />
      ) : (
        <Notice title="Planning was cancelled">No plan was kept. The day itself is still here.</Notice>
      )}
      <div className="actions">
        {request && (
          <a className="button primary" href={links.again(status.id)}>
            Plan again
          </a>
        )}
        <a className="button" href={links.start}>
          Start with another day
        </a>
      </div>
    </section>
  );
}
