import type { Method, PlanRequest } from '#contract/request';
import { sum } from '#formats/view/plan-view';
import { describeShiftLength } from '#formats/view/rules';
import { counted, tonnes } from '#formats/view/wording';
import { useId, useState, type InputHTMLAttributes, type ReactNode } from 'react';
import { api, type Draft } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { links } from '../routes.js';
import { Heading } from '../shared/heading.js';
import { ProblemNotice, Warnings } from '../shared/states.js';
import { settingsOf, withSettings, type Settings } from './settings.js';

const METHOD_CHOICES: Record<Method, { title: string; note: string }> = {
  optimal: { title: 'Optimal', note: 'Searches for the cheapest plan, and proves how close it is.' },
  textbook: { title: 'Textbook', note: 'The classical method. Quick, but usually dearer.' },
};

/** `crypto.randomUUID` is missing on a page that is served over plain HTTP. */
const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

interface Props {
  draft: Draft;
  /** The plan to compare the new one with. */
  against?: string;
  onSent?: () => void;
  /** The way back. */
  children: ReactNode;
}

export function PlanForm({ draft: { request, warnings }, against, onSent, children }: Props): ReactNode {
  const [settings, setSettings] = useState(() => settingsOf(request));
  const action = useAction();
  // Sending the same form again after a lost answer must not make a second plan.
  const [idempotencyKey, setIdempotencyKey] = useState(randomKey);
  const set = (change: Partial<Settings>): void => {
    setIdempotencyKey(randomKey());
    setSettings({ ...settings, ...change });
  };
  const bind = (field: keyof Settings): InputHTMLAttributes<HTMLInputElement> => ({
    value: settings[field],
    onChange: ({ target }) => set({ [field]: target.value }),
  });
  const submit = async (): Promise<void> => {
    const { id } = await api.submit(withSettings(request, settings), idempotencyKey);
    onSent?.();
    location.hash = links.plan(id, against);
  };
  const hasOwnFloors = request.cargoes?.some(({ minUtilization }) => minUtilization !== undefined);
  const hasFleets = Boolean(request.fleets?.length);

  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        action.run('send', submit);
      }}
    >
      <Heading title={against ? 'Plan again with other rules' : 'Ready to plan'}>
        {describeDay(request)}
      </Heading>
      <Warnings warnings={warnings} />
      <Field label="Name" type="text" placeholder="Unnamed day" {...bind('name')} />
      <div className="fields">
        <Field
          label="Links"
          hint="The most lanes for one driver. Empty for no limit."
          min={1}
          step={1}
          placeholder="No limit"
          {...bind('maxLinks')}
        />
        <Field
          label="Utilization floor, %"
          hint={`The least share of a ring driven loaded.${hasOwnFloors ? ' A cargo’s own floor still holds.' : ''}`}
          min={0}
          max={100}
          required
          {...bind('floorPercent')}
        />
        <Field
          label="Shift length, hours"
          hint={hasFleets ? 'Depot to depot, for every fleet.' : 'The day has no fleets.'}
          min={0.1}
          disabled={!hasFleets}
          placeholder={describeShiftLength(request.fleets)}
          {...bind('shiftHours')}
        />
      </div>
      <div className="fields">
        <fieldset className="choices">
          <legend>Method</legend>
          {(Object.keys(METHOD_CHOICES) as Method[]).map((method) => (
            <label key={method} className="choice">
              <input
                type="radio"
                name="method"
                checked={settings.method === method}
                onChange={() => set({ method })}
              />
              <strong>{METHOD_CHOICES[method].title}</strong>
              <small>{METHOD_CHOICES[method].note}</small>
            </label>
          ))}
        </fieldset>
        <Field
          label="Time limit, seconds"
          hint="You can stop sooner."
          min={0.1}
          disabled={settings.method === 'textbook'}
          placeholder="As in the day"
          {...bind('timeLimitSec')}
        />
      </div>
      {action.error && <ProblemNotice title="Planning did not start" problem={action.error.problem} />}
      <div className="actions">
        <button className="primary" aria-busy={Boolean(action.busy)}>
          {against ? 'Plan and compare' : 'Plan the day'}
        </button>
        {children}
      </div>
    </form>
  );
}

function Field({
  label,
  hint,
  ...input
}: { label: string; hint?: string } & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} type="number" step="any" aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

function describeDay({ orders = [], demands = [], fleets = [] }: PlanRequest): string {
  const total = sum([...orders, ...demands], (wanted) => wanted.tonnes);
  const lists = [
    orders.length && counted(orders.length, 'order'),
    demands.length && counted(demands.length, 'demand'),
  ];
  const trucks = fleets.length
    ? `with ${counted(fleets.length, 'fleet')}`
    : 'and no fleets, so the plan will end at routes';
  return `${tonnes(total)} to haul in ${lists.filter(Boolean).join(' and ')}, ${trucks}.`;
}
