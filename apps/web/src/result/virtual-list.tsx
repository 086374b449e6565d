import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useSize } from '../shared/use-size.js';

const ROW_HEIGHT = 28;
const SPARE_ROWS = 8;

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  picked: Row | undefined;
  onPick: (row: Row | undefined) => void;
  /** Stays in sight above the rows. It is one row high. */
  head: ReactNode;
  children: (row: Row) => ReactNode;
}

/** A list to pick from that draws only the rows in sight, so that thousands cost no more than a screenful. */
export function VirtualList<Row>({ label, rows, picked, onPick, head, children }: Props<Row>): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const { height } = useSize(box);
  const [topRow, setTopRow] = useState(0);
  const pageRows = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const first = Math.max(0, Math.min(topRow, rows.length - pageRows) - SPARE_ROWS);
  const current = picked === undefined ? -1 : rows.indexOf(picked);

  useEffect(() => {
    box.current!.scrollTop = 0;
  }, [rows.length]);
  useEffect(() => {
    if (current < 0) return;
    const list = box.current!;
    const top = current * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + 2 * ROW_HEIGHT - list.clientHeight));
  }, [current, rows]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const targets: Record<string, number | undefined> = {
      ArrowDown: current < 0 ? topRow : current + 1,
      ArrowUp: current - 1,
      PageDown: current + pageRows,
      PageUp: current - pageRows,
      Home: 0,
      End: rows.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    onPick(rows[Math.max(0, Math.min(rows.length - 1, target))]);
  };

  return (
    <div
      ref={box}
      className="list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <div className="row head" aria-hidden="true">
        {head}
      </div>
      <div className="rows" style={{ height: rows.length * ROW_HEIGHT }}>
        {rows.slice(first, first + pageRows + 2 * SPARE_ROWS).map((row, offset) => {
          const index = first + offset;
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              className="row"
              style={{ top: index * ROW_HEIGHT }}
              role="option"
              aria-selected={index === current}
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              onClick={() => onPick(index === current ? undefined : row)}
            >
              {children(row)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
