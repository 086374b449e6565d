import { faultOf } from '#contract/schema/field';
import { Unreadable } from '#formats/sheets/sheet';
import { createContext, use, useId, useState, type ReactNode } from 'react';
import type { RenderEditCellProps } from 'react-data-grid';
import { cellReader, textOf, withText, type Row } from '../draft/cells.js';
import { idsOf, type DayDraft } from '../draft/day-draft.js';
import { NAMED_IN, type DayColumn, type ListName } from '../draft/lists.js';

export const GridContext = createContext<{
  draft: DayDraft;
  list: ListName;
  /** Takes what is wrong with the text so far, or '' if nothing is. */
  onTyping: (fault: string) => void;
}>(undefined!);

export function CellEditor({
  row,
  dayColumn,
  onRowChange,
  onClose,
}: RenderEditCellProps<Row> & { dayColumn: DayColumn }): ReactNode {
  const { draft, list, onTyping } = use(GridContext);
  const { field, title } = dayColumn;
  const id = useId();
  const [fault, setFault] = useState('');
  const [choices] = useState(() => NAMED_IN[field] && Object.values(idsOf(draft, NAMED_IN[field])).flat());
  const type = (text: string): void => {
    const value = cellReader(dayColumn, draft.lists[list])(text);
    const found = value instanceof Unreadable ? value.cause : (faultOf(dayColumn, value) ?? '');
    setFault(found);
    onTyping(found);
    onRowChange(withText(row, field, text));
  };
  return (
    <>
      <input
        ref={takeFocus}
        aria-label={title}
        aria-invalid={fault !== ''}
        autoComplete="off"
        list={choices && id}
        value={textOf(row, field)}
        onChange={({ target }) => type(target.value)}
        onBlur={() => onClose(true, false)}
      />
      {choices && (
        <datalist id={id}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** With all selected, the key that opened the cell replaces its text. */
function takeFocus(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}
