import { optionsOf } from '#contract/day/index';
import { isFinal, STAGES, type Stage } from '#contract/events';
import type { PlanRequest } from '#contract/request';
import { drawFigures, gapInWords, gapOf, UNKNOWN, type Figure } from '#formats/view/figures';
import { amount, figure, percent } from '#formats/view/wording';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { show } from '../shared/drawing.js';
import { DayHeading } from '../shared/heading.js';
import { Busy, Disconnected, ProblemNotice } from '../shared/states.js';
import { CostChart } from './cost-chart.js';
import { useProgress, type PlanProgress, type Sample } from './use-progress.js';

const STAGE_WORDS: Record<Stage, { title: string; doing: string }> = {
  transport: { title: 'Transport', doing: 'Choosing who supplies whom' },
  'empty-runs': { title: 'Empty runs', doing: 'Finding the shortest empty runs' },
  chains: { title: 'Chains', doing: 'Joining the legs into rings' },
  optimize: { title: 'Optimize', doing: 'Searching for a cheaper plan' },
  checks: { title: 'Checks', doing: 'Holding the plan against every rule' },
};
const LONG_WAIT_SEC = 10;

interface Props {
  id: string;
  request: PlanRequest;
  onEnd: () => void;
}

export function Watch({ id, request, onEnd }: Props): ReactNode {
  const progress = useProgress(id, onEnd);
  const action = useAction();
  const [stopping, setStopping] = useState(false);
  const { latest, samples, seconds, connected } = progress;
  const { method, timeLimitSec, effort } = optionsOf(request);
  const searches = method === 'optimal';
  const limitSec = effort === undefined ? timeLimitSec : 0;
  const stages = STAGES.filter((stage) => searches || stage !== 'optimize');
  const current =
    latest?.state === 'done' ? stages.length : stages.findIndex((stage) => stage === latest?.stage);
  const canStop = samples.length > 0 && latest?.stage === 'optimize' && !stopping;

  return (
    <div className="stack watch">
      <header className="spread">
        <DayHeading request={request} />
        <div className="actions">
          {searches && (
            <button
              className="primary"
              disabled={!canStop}
              onClick={() => action.run('stop', () => api.stop(id).then(() => setStopping(true)))}
            >
              Stop and keep the best plan
            </button>
          )}
          <button
            aria-busy={action.busy === 'cancel'}
            onClick={() => action.run('cancel', () => api.cancel(id))}
          >
            Cancel
          </button>
        </div>
      </header>
      {!connected && <Disconnected>Your day is safe with the service.</Disconnected>}
      {action.error && <ProblemNotice title="That did not work" problem={action.error.problem} />}
      <section className="card stack">
        <ol className="stages" aria-label="Stages">
          {stages.map((stage, index) => (
            <li
              key={stage}
              className={index < current ? 'passed' : undefined}
              aria-current={index === current ? 'step' : undefined}
            >
              {STAGE_WORDS[stage].title}
            </li>
          ))}
        </ol>
        <div className="spread">
          <Busy>{stopping ? 'Stopping, and checking the best plan so far' : describe(progress)}…</Busy>
          <span className="muted clock">
            {amount(seconds)} s{searches && limitSec > 0 && latest?.stage && ` of ${figure(limitSec)} s`}
          </span>
        </div>
      </section>
      {searches && (
        <section className="card stack">
          {show(drawFigures(liveFigures(samples, Boolean(request.fleets?.length))))}
          <CostChart samples={samples} seconds={latest?.stage ? seconds : 0} limitSec={limitSec} />
        </section>
      )}
      <p className="muted">
        You can reload or leave this page. Planning goes on, and the plan will be in your list.
      </p>
    </div>
  );
}

function describe({ latest, seconds }: PlanProgress): string {
  if (!latest) return 'Asking how far the plan has come';
  if (latest.stage) return STAGE_WORDS[latest.stage].doing;
  if (isFinal(latest.state)) return 'Fetching the result';
  return seconds < LONG_WAIT_SEC
    ? 'Waiting for a worker'
    : 'Still waiting for a worker: all are busy with other plans, or none is running';
}

function liveFigures(samples: Sample[], hasFleets: boolean): Figure[] {
  const [first, best] = [samples.at(0), samples.at(-1)];
  const known = (value: number | undefined): string => (value === undefined ? UNKNOWN : figure(value));
  const saved = first && best && first.cost > best.cost ? 1 - best.cost / first.cost : 0;
  return [
    {
      label: hasFleets ? 'Best cost so far' : 'Empty tonne-km so far',
      value: known(best?.cost),
      note: saved > 0 ? `${percent(saved, 1)} below the first plan` : 'of the first legal plan',
    },
    ...(hasFleets ? [{ label: 'Trucks', value: known(best?.trucks), note: 'in that plan' }] : []),
    { label: 'Proven bound', value: known(best?.lowerBound), note: 'no plan is below this' },
    {
      label: 'Near the best possible',
      value: best?.lowerBound ? gapInWords(gapOf(best.cost, best.lowerBound)) : UNKNOWN,
      note: 'so far',
    },
  ];
}
