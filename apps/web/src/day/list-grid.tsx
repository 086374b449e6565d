import { useMemo, useState, type ClipboardEvent, type ReactNode, type RefObject } from 'react';
import {
  DataGrid,
  type CellKeyboardEvent,
  type CellKeyDownArgs,
  type Column,
  type DataGridHandle,
} from 'react-data-grid';
import 'react-data-grid/lib/styles.css';
import { CellEditor, GridContext } from './cell-editor.js';
import { textOf, withText, type Row } from '../draft/cells.js';
import type { CellMistake } from './check-draft.js';
import type { DayDraft } from '../draft/day-draft.js';
import { COLUMNS, titleOf, type DayColumn, type ListName } from '../draft/lists.js';
import { copied, filled, pasted, type Range } from './ranges.js';

const ROW_HEIGHT = 30;
const BLANK: Row = {};
const STEPS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The grid's own column 0 holds the rows' numbers. */
interface Position {
  rowIdx: number;
  idx: number;
}

interface Props {
  draft: DayDraft;
  list: ListName;
  mistakes: CellMistake[];
  grid: RefObject<DataGridHandle | null>;
  onChange: (rows: Row[]) => void;
  onRow: (row: number) => void;
  /** Tab walks the cells, so Esc is the keyboard's way out. */
  onLeave: () => void;
}

export function ListGrid({ draft, list, mistakes, grid, onChange, onRow, onLeave }: Props): ReactNode {
  const rows = draft.lists[list];
  const fields = COLUMNS[list];
  const [active, setActive] = useState<Position>({ rowIdx: -1, idx: 0 });
  /** The range's other corner. */
  const [corner, setCorner] = useState<Position>();
  const [note, setNote] = useState('');
  const [typing, setTyping] = useState<string>();
  const shown = useMemo(() => [...rows, BLANK], [rows]);
  const faults = useMemo(
    () =>
      new Map(mistakes.flatMap((at) => (at.list === list ? [[`${at.row} ${at.field}`, at.message]] : []))),
    [mistakes, list],
  );
  const range = rangeOf(active, corner ?? active, fields.length);
  const marked = corner || active.idx === 0 ? range : undefined;
  const { top = -1, bottom = -1, left = 0, right = 0 } = marked ?? {};
  const columns = useMemo(
    () => columnsOf(fields, faults, { top, bottom, left, right }),
    [fields, faults, top, bottom, left, right],
  );

  const change = (next: Row[]): void => {
    setTyping(undefined);
    onChange(next.slice(0, next.findLastIndex((row) => row.given || row.typed) + 1));
  };
  const deleteRows = (): void => {
    if (!range) return;
    change(rows.toSpliced(range.top, range.bottom - range.top + 1));
    setCorner(undefined);
    grid.current!.setActivePosition({ ...active, rowIdx: range.top }, { shouldFocus: true });
  };
  const onClipboard = (event: ClipboardEvent): void => {
    if (!range || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    if (event.type === 'paste') {
      const result = pasted(rows, fields, range, event.clipboardData.getData('text/plain'));
      setNote(result.note);
      return change(result.rows);
    }
    event.clipboardData.setData('text/plain', copied(rows, fields, range));
    if (event.type === 'cut') change(filled(rows, fields, range, ''));
  };
  const moved = ({ rowIdx, idx }: Position, [down, across]: [number, number]): Position => ({
    rowIdx: Math.max(0, Math.min(rows.length, rowIdx + down)),
    idx: Math.max(1, Math.min(fields.length, idx + across)),
  });
  const onCellKeyDown = (cell: CellKeyDownArgs<Row>, event: CellKeyboardEvent): void => {
    const { key, shiftKey } = event;
    if (cell.mode === 'EDIT') {
      if (key === 'Escape') setTyping(undefined);
      // The row that Enter goes down to exists only once this one is in the day.
      if (key === 'Enter')
        queueMicrotask(() =>
          grid.current?.setActivePosition({ ...active, rowIdx: active.rowIdx + 1 }, { shouldFocus: true }),
        );
      return;
    }
    const isCommand = event.ctrlKey || event.metaKey;
    const step = STEPS[key];
    if (key === 'Escape') onLeave();
    else if (step && shiftKey && range) setCorner(moved(corner ?? active, step));
    else if (isCommand && key === '-') deleteRows();
    else if (isCommand && key === 'a') {
      cell.setActivePosition({ rowIdx: 0, idx: 1 }, { shouldFocus: true });
      setCorner({ rowIdx: Math.max(0, rows.length - 1), idx: fields.length });
    } else if ((key === 'Delete' || key === 'Backspace') && range) change(filled(rows, fields, range, ''));
    // The grid would open the cell, and take a whole block as its text.
    else if (isCommand && key !== 'Home' && key !== 'End') return event.preventGridDefault();
    else return;
    event.preventGridDefault();
    event.preventDefault();
  };

  const column: DayColumn | undefined = fields[active.idx - 1];
  const fault = typing ?? faults.get(`${active.rowIdx} ${column?.field}`);
  return (
    <div className="list-grid">
      <div className="cells" onCopy={onClipboard} onCut={onClipboard} onPaste={onClipboard}>
        <GridContext value={{ draft, list, onTyping: setTyping }}>
          <DataGrid
            ref={grid}
            aria-label={titleOf(list)}
            className="rdg-light"
            columns={columns}
            rows={shown}
            rowHeight={ROW_HEIGHT}
            onRowsChange={change}
            onFill={({ columnKey, sourceRow, targetRow }) =>
              withText(targetRow, columnKey, textOf(sourceRow, columnKey))
            }
            onCellKeyDown={onCellKeyDown}
            onCellMouseDown={({ rowIdx, column: { idx } }, event) => {
              if (!event.shiftKey || !range) return setCorner(undefined);
              event.preventGridDefault();
              event.preventDefault();
              setCorner({ rowIdx, idx });
            }}
            onActivePositionChange={({ rowIdx, column: at }) => {
              setActive({ rowIdx, idx: at?.idx ?? 0 });
              setCorner(undefined);
              setTyping(undefined);
              setNote('');
              onRow(rowIdx);
            }}
          />
        </GridContext>
      </div>
      <footer className="spread">
        <p role="status" className={fault ? 'fault' : 'muted'}>
          {note && <strong>{note} </strong>}
          {column
            ? `${column.title}: ${fault || helpOf(column)}`
            : 'Type in the last row, or paste from Excel. Esc leaves the grid.'}
        </p>
        <button disabled={!range || range.top >= rows.length} title="Ctrl and minus" onClick={deleteRows}>
          {range && range.bottom > range.top ? 'Delete rows' : 'Delete row'}
        </button>
      </footer>
    </div>
  );
}

function helpOf({ description, fallback, type }: DayColumn): string {
  const example = { names: ' Put commas between them.', periods: ' Such as 12:00-12:30.' }[type as string];
  const usual = fallback === undefined ? '' : ` If empty: ${String(fallback)}.`;
  return description.replace('null', 'x') + (example ?? usual);
}

/** A row's number stands for the whole row. */
function rangeOf(a: Position, b: Position, width: number): Range | undefined {
  if (a.rowIdx < 0) return undefined;
  const [left, right] = a.idx && b.idx ? [Math.min(a.idx, b.idx), Math.max(a.idx, b.idx)] : [1, width];
  return {
    top: Math.min(a.rowIdx, b.rowIdx),
    bottom: Math.max(a.rowIdx, b.rowIdx),
    left: left - 1,
    right: right - 1,
  };
}

function columnsOf(fields: DayColumn[], faults: Map<string, string>, marked: Range): Column<Row>[] {
  const numbers: Column<Row> = {
    key: '#',
    name: 'Row',
    width: 56,
    frozen: true,
    cellClass: 'row-number',
    renderCell: ({ row, rowIdx }) => (row === BLANK ? 'new' : rowIdx + 1),
  };
  const cells = fields.map((dayColumn, index): Column<Row> => {
    const { field, title, type, required } = dayColumn;
    return {
      key: field,
      name: title,
      width: Math.max(type === 'number' || type === 'clock' ? 92 : 168, 24 + 7 * title.length),
      resizable: true,
      cellClass: type,
      headerCellClass: required ? `${type} required` : type,
      renderEditCell: (props) => <CellEditor {...props} dayColumn={dayColumn} />,
      renderCell({ row, rowIdx }) {
        const fault = faults.get(`${rowIdx} ${field}`);
        const isMarked =
          rowIdx >= marked.top && rowIdx <= marked.bottom && index >= marked.left && index <= marked.right;
        if (!fault && !isMarked) return textOf(row, field);
        return (
          <span className={fault ? 'faulty' : 'marked'} title={fault}>
            {textOf(row, field)}
            {fault && <span className="unseen"> Mistake: {fault}</span>}
          </span>
        );
      },
    };
  });
  return [numbers, ...cells];
}
