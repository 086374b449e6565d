import { useState } from 'react';

const MOST_STEPS = 200;

export interface Undoable<T> {
  value: T;
  /** Changes in a row with the same `run`, such as the letters of a name, are one step. */
  change(next: T, run?: string): void;
  /** Each is missing while there is nothing for it to do. */
  undo?: () => void;
  redo?: () => void;
}

/** `onChange` is told the value that is left, and the one that takes its place. */
export function useUndo<T>(first: T, onChange: (next: T, left: T) => void): Undoable<T> {
  const [{ steps, at, run }, setState] = useState({ steps: [first], at: 0, run: '' });
  const go = (next: T[], index: number, nextRun = ''): void => {
    setState({ steps: next, at: index, run: nextRun });
    onChange(next[index], steps[at]);
  };
  return {
    value: steps[at],
    change(value, nextRun) {
      const next = [...steps.slice(0, nextRun && nextRun === run ? at : at + 1), value].slice(-MOST_STEPS);
      go(next, next.length - 1, nextRun);
    },
    undo: at > 0 ? () => go(steps, at - 1) : undefined,
    redo: at < steps.length - 1 ? () => go(steps, at + 1) : undefined,
  };
}
