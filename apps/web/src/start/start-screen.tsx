import { useState, type ReactNode } from 'react';
import type { Draft } from '../api/client.js';
import { tabStore } from '../shared/tab-store.js';
import { DayPicker } from './day-picker.js';
import { PlanForm } from './plan-form.js';
import { PlanList } from './plan-list.js';

const stored = tabStore<Draft>('draft');

export function StartScreen(): ReactNode {
  const [draft, setDraft] = useState(stored.read);
  const change = (next?: Draft): void => {
    stored.write(next);
    setDraft(next);
  };
  return (
    <div className="start">
      {draft ? (
        <PlanForm draft={draft} onSent={() => stored.write(undefined)}>
          <button type="button" onClick={() => change()}>
            Choose another day
          </button>
        </PlanForm>
      ) : (
        <DayPicker onRead={change} />
      )}
      <PlanList />
    </div>
  );
}
