import { useState, type ReactNode } from 'react';
import type { Draft } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { ProblemNotice, Warnings } from '../shared/states.js';
import { tabStore } from '../store/tab-store.js';
import { DayPicker } from './day-picker.js';
import { PlanForm } from './plan-form.js';
import { PlanList } from './plan-list.js';
import { readFiles, type FilesRead } from './read-files.js';
import { ReadingTable } from './reading-table.js';
import { useDrop } from './use-drop.js';

const stored = tabStore<Draft>('draft');

export function StartScreen(): ReactNode {
  const [{ draft, read, turn }, setState] = useState<{ draft?: Draft; read?: FilesRead; turn: number }>(
    () => ({ draft: stored.read(), turn: 0 }),
  );
  const change = (next?: FilesRead): void => {
    stored.write(next?.draft);
    setState((before) => ({ draft: next?.draft, read: next, turn: before.turn + 1 }));
  };
  const action = useAction();
  const take = (next: () => Promise<FilesRead>): void =>
    action.run('Reading and checking the day…', async () => change(await next()));
  const open = (files: File[] | Promise<File[]>): void =>
    take(async () => {
      change();
      return readFiles(await files);
    });
  const dragging = useDrop(open);

  return (
    <div className="start">
      <div className="stack">
        {draft ? (
          <PlanForm key={turn} draft={draft} onSent={() => stored.write(undefined)}>
            <button type="button" onClick={() => change()}>
              Choose another day
            </button>
          </PlanForm>
        ) : (
          <DayPicker action={action} dragging={dragging} onChoose={open}>
            {read && !action.error && (
              <>
                <ProblemNotice
                  title="The day cannot be planned yet"
                  problem={{ type: '', status: 400, title: '', errors: read.errors }}
                />
                <Warnings warnings={read.warnings} />
                {read.reading.sheets.length > 0 && (
                  <p>
                    Mend the file and drop it again, or{' '}
                    <button
                      className="link"
                      onClick={() => document.querySelector<HTMLElement>('.reading select')?.focus()}
                    >
                      say here what its columns mean
                    </button>
                    .
                  </p>
                )}
              </>
            )}
          </DayPicker>
        )}
        {draft && action.error && (
          <ProblemNotice title="That choice did not work" problem={action.error.problem} />
        )}
        {read && <ReadingTable read={read} onChange={(next) => take(() => next)} />}
      </div>
      <PlanList />
    </div>
  );
}
