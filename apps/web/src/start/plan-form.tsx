import type { PlanRequest } from '#contract/request';
import { sum } from '#formats/view/plan-view';
import { counted, tonnes } from '#formats/view/wording';
import { useState, type ReactNode } from 'react';
import { api, type Draft } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { startEditing } from '../draft/kept-days.js';
import { links } from '../routes.js';
import { Heading } from '../shared/heading.js';
import { ProblemNotice, Warnings } from '../shared/states.js';
import { SettingsFields } from './settings-fields.js';
import { settingsOf, withSettings, type Settings } from '../draft/settings.js';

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
  const edit = (day: PlanRequest): void => action.run('edit', () => startEditing(day, onSent));
  const submit = async (): Promise<void> => {
    const { id } = await api.submit(withSettings(request, settings), idempotencyKey);
    onSent?.();
    location.hash = links.plan(id, against);
  };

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
      <SettingsFields request={request} settings={settings} set={set} />
      {action.error && <ProblemNotice title="Planning did not start" problem={action.error.problem} />}
      <div className="actions">
        <button className="primary" aria-busy={Boolean(action.busy)}>
          {against ? 'Plan and compare' : 'Plan the day'}
        </button>
        <button type="button" onClick={() => edit(withSettings(request, settings))}>
          Edit the day
        </button>
        {children}
      </div>
    </form>
  );
}

function describeDay({ orders = [], demands = [], removals = [], fleets = [] }: PlanRequest): string {
  const total = sum([...orders, ...demands, ...removals], (wanted) => wanted.tonnes);
  const lists = [
    orders.length && counted(orders.length, 'order'),
    demands.length && counted(demands.length, 'demand'),
    removals.length && counted(removals.length, 'removal'),
  ];
  const trucks = fleets.length
    ? `with ${counted(fleets.length, 'fleet')}`
    : 'and no fleets, so the plan will end at routes';
  return `${tonnes(total)} to haul in ${lists.filter(Boolean).join(' and ')}, ${trucks}.`;
}
