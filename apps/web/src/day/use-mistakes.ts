import { useEffect, useRef, useState } from 'react';
import type { CellMistake } from './check-draft.js';
import type { DayDraft } from '../draft/day-draft.js';

export interface Checked {
  mistakes: CellMistake[];
  /** Not so while the last edit is still being checked. */
  isCurrent: boolean;
}

/** Checks one draft at a time, and passes over those that are outdated before their turn. */
export function useMistakes(draft: DayDraft): Checked {
  const [last, setLast] = useState<{ draft?: DayDraft; mistakes: CellMistake[] }>({ mistakes: [] });
  const checker = useRef<{ thread: Worker; isBusy: boolean }>(undefined);
  useEffect(() => {
    const thread = new Worker(new URL('./checker.ts', import.meta.url), { type: 'module' });
    checker.current = { thread, isBusy: false };
    return () => thread.terminate();
  }, []);
  useEffect(() => {
    const current = checker.current!;
    if (current.isBusy || last.draft === draft) return;
    current.isBusy = true;
    current.thread.onmessage = ({ data }) => {
      current.isBusy = false;
      setLast({ draft, mistakes: data });
    };
    current.thread.postMessage(draft);
  }, [draft, last]);
  return { mistakes: last.mistakes, isCurrent: last.draft === draft };
}
