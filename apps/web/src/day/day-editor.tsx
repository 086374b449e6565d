import type { PlanRequest } from '#contract';
import { amount, counted } from '#formats/view/wording';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { DataGridHandle } from 'react-data-grid';
import { flushSync } from 'react-dom';
import { api } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { Heading } from '../shared/heading.js';
import { Notice, ProblemNotice } from '../shared/states.js';
import { Tabs } from '../shared/tabs.js';
import { SettingsFields } from '../start/settings-fields.js';
import { isBlank, type Row } from '../draft/cells.js';
import { checkDraft, type CellMistake } from './check-draft.js';
import { idsOf, readDraft, type DayDraft } from '../draft/day-draft.js';
import { hasRows } from '../draft/kept-days.js';
import { ListGrid } from './list-grid.js';
import { byList, COLUMNS, LIST_NAMES, titleOf, type ListName } from '../draft/lists.js';
import { MistakeList } from './mistake-list.js';
import { PointsMap } from './points-map.js';
import { useMistakes } from './use-mistakes.js';
import { useUndo } from './use-undo.js';

type Tab = ListName | 'settings';

interface Props {
  first: DayDraft;
  note: string;
  /** Says whether the draft will outlive a reload. */
  keep: (draft: DayDraft) => Promise<boolean>;
  /** What can be done with a day that has no mistakes, by the words on its button. The last is the usual one. */
  uses: Record<string, (request: PlanRequest) => Promise<void>>;
  /** The way back. */
  children?: ReactNode;
}

export function DayEditor({ first, note, keep, uses, children }: Props): ReactNode {
  const [tab, setTab] = useState<Tab>(LIST_NAMES.find((list) => first.lists[list].length > 0) ?? 'orders');
  const [activeRow, setActiveRow] = useState(-1);
  const [isKept, setKept] = useState(true);
  const [hasTried, setTried] = useState(false);
  const grid = useRef<DataGridHandle>(null);
  const box = useRef<HTMLDivElement>(null);
  const action = useAction();
  const history = useUndo(first, (next, left) => {
    void keep(next).then(setKept);
    // Undoing must not change what is out of sight.
    const changed = LIST_NAMES.find((list) => next.lists[list] !== left.lists[list]) ?? 'settings';
    if (changed !== tab) open(changed);
  });
  const draft = history.value;
  const { mistakes, isCurrent } = useMistakes(draft);
  const counts = useMemo(
    () => byList((list) => draft.lists[list].filter((row) => !isBlank(row)).length),
    [draft],
  );
  const unlisted = useMemo(() => (mistakes.length ? idsOf(draft, 'points').unlisted : []), [draft, mistakes]);

  function open(next: Tab): void {
    setTab(next);
    setActiveRow(-1);
  }
  const setRows = (list: ListName, rows: Row[]): void => {
    const before = draft.lists[list];
    if (rows.length !== before.length || rows.some((row, index) => row !== before[index]))
      history.change({ ...draft, lists: { ...draft.lists, [list]: rows } });
  };
  const goTo = ({ list, row = 0, field }: Omit<CellMistake, 'message'>): void => {
    if ((list ?? 'settings') !== tab) flushSync(() => open(list ?? 'settings'));
    if (!list) return;
    const idx =
      1 +
      Math.max(
        0,
        COLUMNS[list].findIndex((column) => column.field === field),
      );
    // The grid takes the focus only for a cell that is not its active one yet.
    flushSync(() => grid.current!.setActivePosition({ rowIdx: row, idx: 0 }));
    grid.current!.setActivePosition({ rowIdx: row, idx }, { shouldFocus: true });
  };
  const addPoints = (): void => {
    const { points } = draft.lists;
    flushSync(() => setRows('points', [...points, ...unlisted.map((id) => ({ typed: { id } }))]));
    goTo({ list: 'points', row: points.length, field: 'lat' });
  };
  const run = (name: string, work: Props['uses'][string]): void => {
    const [mistake] = isCurrent ? mistakes : checkDraft(draft);
    setTried(true);
    if (mistake) goTo(mistake);
    else action.run(name, () => work(readDraft(draft).request));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.target instanceof HTMLInputElement) return;
    // On a keyboard with no Latin letters, the key's place stands for its letter.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.slice(3).toLowerCase();
    const step = { z: event.shiftKey ? history.redo : history.undo, y: history.redo }[letter];
    if (!step) return;
    event.preventDefault();
    step();
  };

  const label = (name: Tab): ReactNode => (
    <>
      {name === 'settings' ? 'Settings' : titleOf(name)}
      {name !== 'settings' && counts[name] > 0 && <small>{amount(counts[name])}</small>}
      {mistakes.some(({ list = 'settings', row }) => list === name && (row !== undefined || hasTried)) && (
        <span className="dot" role="img" aria-label="has mistakes" />
      )}
    </>
  );
  return (
    <div ref={box} className="stack editor" onKeyDown={onKeyDown}>
      <header className="spread">
        <Heading title={draft.settings.name.trim() || 'New day'}>{note}</Heading>
        <div className="actions">
          <div className="joined">
            <button disabled={!history.undo} title="Ctrl+Z" onClick={history.undo}>
              Undo
            </button>
            <button disabled={!history.redo} title="Ctrl+Y" onClick={history.redo}>
              Redo
            </button>
          </div>
          {children}
          {Object.entries({ 'Download workbook': api.downloadDay, ...uses }).map(
            ([name, work], index, all) => (
              <button
                key={name}
                className={index === all.length - 1 ? 'primary' : undefined}
                aria-busy={action.busy === name}
                onClick={() => run(name, work)}
              >
                {name}
              </button>
            ),
          )}
        </div>
      </header>
      {!isKept && (
        <Notice tone="warning" title="This browser does not keep your edits">
          Its storage is full or switched off. Plan the day, or download it, before you reload.
        </Notice>
      )}
      {action.error && <ProblemNotice title="That did not work" problem={action.error.problem} />}
      <div className="card sheets-card">
        <Tabs label="Lists" names={[...LIST_NAMES, 'settings']} open={tab} onOpen={open} titleOf={label}>
          {tab === 'settings' ? (
            <div className="stack settings">
              <SettingsFields
                withoutFleets
                request={draft.rest}
                settings={draft.settings}
                set={(change) =>
                  history.change(
                    { ...draft, settings: { ...draft.settings, ...change } },
                    Object.keys(change)[0],
                  )
                }
              />
            </div>
          ) : (
            <ListGrid
              key={tab}
              draft={draft}
              list={tab}
              mistakes={mistakes}
              grid={grid}
              onChange={(rows) => setRows(tab, rows)}
              onRow={setActiveRow}
              onLeave={() =>
                box.current!.querySelector<HTMLElement>('[role=tab][aria-selected=true]')!.focus()
              }
            />
          )}
          {tab === 'points' && (
            <PointsMap
              rows={draft.lists.points}
              active={activeRow}
              onChange={(rows) => setRows('points', rows)}
            />
          )}
        </Tabs>
      </div>
      {mistakes.length > 0 && (hasTried || hasRows(draft)) && (
        <MistakeList mistakes={mistakes} onGo={goTo}>
          {unlisted.length > 0 && (
            <button onClick={addPoints}>Add {counted(unlisted.length, 'missing point')}</button>
          )}
        </MistakeList>
      )}
    </div>
  );
}
