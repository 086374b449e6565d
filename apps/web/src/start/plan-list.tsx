import { isFinal } from '#contract/events';
import { describeRules } from '#formats/view/rules';
import { counted, figure } from '#formats/view/wording';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { api, type PlanPage, type PlanStatus } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { useLoad } from '../api/use-load.js';
import { links } from '../routes.js';
import { nameOf } from '../shared/heading.js';
import { Pending, ProblemNotice } from '../shared/states.js';

const REFRESH_MS = 2000;
const WHEN = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});
const STATE_NAMES = { queued: 'Waiting', running: 'Planning', failed: 'Failed', cancelled: 'Cancelled' };

async function listPages(count: number): Promise<PlanPage> {
  let list = await api.list();
  for (let pages = 1; pages < count && list.next; pages++) {
    const { items, next } = await api.list(list.next);
    list = { items: [...list.items, ...items], next };
  }
  return list;
}

export function PlanList(): ReactNode {
  const [pages, setPages] = useState(1);
  const [ticked, setTicked] = useState<string[]>([]);
  const list = useLoad(useCallback(() => listPages(pages), [pages]));
  const action = useAction();
  const { value, reload } = list;
  useEffect(() => {
    if (!value?.items.some(({ state }) => !isFinal(state))) return;
    const timer = setTimeout(reload, REFRESH_MS);
    return () => clearTimeout(timer);
  }, [value, reload]);

  const plans = value?.items ?? [];
  const [newer, older] = plans.filter(({ id }) => ticked.includes(id));
  const tick = (id: string): void =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked.slice(-1), id]);
  const remove = (plan: PlanStatus): void => {
    if (confirm(`Delete the plan “${nameOf(plan)}” for good?`))
      action.run('delete', () => api.delete(plan.id).then(reload));
  };

  return (
    <section className="card stack" aria-labelledby="earlier">
      <header className="spread">
        <h2 id="earlier">Earlier plans</h2>
        {older ? (
          <a className="button primary" href={links.compare(older.id, newer.id)}>
            Compare the two
          </a>
        ) : (
          plans.length > 1 && <span className="muted">Tick two to compare them</span>
        )}
      </header>
      {(!value || list.error) && <Pending load={list} what="your plans" />}
      {action.error && <ProblemNotice title="The plan was not deleted" problem={action.error.problem} />}
      {value?.items.length === 0 && (
        <p className="empty-state">
          No plans yet. Each one that you make is kept here, to open or to compare.
        </p>
      )}
      <ul className="plans">
        {plans.map((plan) => (
          <li key={plan.id}>
            <input
              type="checkbox"
              aria-label={`Compare ${nameOf(plan)}`}
              disabled={plan.state !== 'done'}
              checked={ticked.includes(plan.id)}
              onChange={() => tick(plan.id)}
            />
            <a href={links.plan(plan.id)}>
              <strong>{nameOf(plan)}</strong>
              <small>
                {WHEN.format(new Date(plan.createdAt))}
                {plan.method && ` · ${describeRules(plan.rules, plan.method)}`}
              </small>
            </a>
            <Outcome plan={plan} />
            <button
              className="icon"
              aria-label={`Delete ${nameOf(plan)}`}
              title="Delete"
              disabled={!isFinal(plan.state)}
              onClick={() => remove(plan)}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      {value?.next && <button onClick={() => setPages(pages + 1)}>Show older plans</button>}
    </section>
  );
}

function Outcome({ plan: { state, status, totals } }: { plan: PlanStatus }): ReactNode {
  if (state !== 'done') return <span className={`badge ${state}`}>{STATE_NAMES[state]}</span>;
  return (
    <span className="outcome">
      <strong>{totals && figure(totals.emptyTonneKm ?? totals.cost)}</strong>
      <small>
        {status === 'partial' && <em>partial · </em>}
        {totals && (totals.emptyTonneKm === undefined ? counted(totals.trucks, 'truck') : 'empty tonne-km')}
      </small>
    </span>
  );
}
