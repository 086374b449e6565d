import { useState, type ReactNode } from 'react';
import { api, type Draft } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { tabStore } from '../shared/tab-store.js';
import { DayPicker } from './day-picker.js';
import { PlanForm } from './plan-form.js';
import { PlanList } from './plan-list.js';
import { useDrop } from './use-drop.js';

const stored = tabStore<Draft>('draft');

export function StartScreen(): ReactNode {
  const [draft, setDraft] = useState(stored.read);
  const change = (next?: Draft): void => {
    stored.write(next);
    setDraft(next);
  };
  const action = useAction();
  const read = (files: File[] | Promise<File[]>): void =>
    action.run('Reading and checking the day…', async () => {
      change();
      change(await readDay(await files));
    });
  const dragging = useDrop(read);
  return (
    <div className="start">
      {draft ? (
        <PlanForm draft={draft} onSent={() => stored.write(undefined)}>
          <button type="button" onClick={() => change()}>
            Choose another day
          </button>
        </PlanForm>
      ) : (
        <DayPicker action={action} dragging={dragging} onChoose={read} />
      )}
      <PlanList />
    </div>
  );
}

/** A day with no name of its own takes its file's, to be found again in the list. */
async function readDay(files: File[]): Promise<Draft> {
  const { request, warnings } = await api.readDay(files);
  const fileName = files.length === 1 ? files[0].name.replace(/\.[^.]*$/, '') : undefined;
  return { request: { ...request, name: request.name || fileName }, warnings };
}
