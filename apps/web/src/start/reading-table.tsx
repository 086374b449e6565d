import type { ColumnReading, SheetChoices, SheetReading } from '#formats/sheets/reading';
import { counted, tonnes } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { Scrolling } from '../shared/states.js';
import { choose, readWith, type FilesRead } from './read-files.js';

const IGNORE = 'ignore';
const MOST_ROWS = 8;

interface Props {
  read: FilesRead;
  onChange: (next: Promise<FilesRead>) => void;
}

/** How each sheet and column was understood, with a choice for each. */
export function ReadingTable({ read, onChange }: Props): ReactNode {
  const { files, columns, date, reading, draft } = read;
  const { sheets, dates, totals } = reading;
  if (sheets.length === 0) return null;
  return (
    <details className="card reading" open={!draft || columns.sheets !== undefined}>
      <summary>
        <strong>How your files were read</strong>{' '}
        <span className="muted">
          {totals?.tonnes
            .map((total) => `${tonnes(total.tonnes)} ${total.cargo}`)
            .slice(0, MOST_ROWS)
            .join(', ')}
        </span>
      </summary>
      {dates.length > 1 && (
        <label className="inline">
          Day to plan
          <select
            value={date ?? ''}
            onChange={({ target }) => onChange(readWith({ files, columns, date: target.value || undefined }))}
          >
            <option value="">Choose a day</option>
            {dates.map((each) => (
              <option key={each.date} value={each.date}>
                {each.date}, {counted(each.rows, 'row')}
              </option>
            ))}
          </select>
        </label>
      )}
      {sheets.map((sheet) => (
        <Sheet
          key={sheet.label}
          sheet={sheet}
          lists={reading.lists}
          choices={columns.sheets?.[sheet.name]}
          onChoose={(choices) => onChange(choose(read, sheet, choices))}
        />
      ))}
    </details>
  );
}

interface SheetProps {
  sheet: SheetReading;
  lists: string[];
  choices: SheetChoices | undefined;
  onChoose: (choices?: SheetChoices) => void;
}

function Sheet({ sheet, lists, choices, onChoose }: SheetProps): ReactNode {
  const { label, list, columns, fields, leftOut, rows, form } = sheet;
  const set = ({ header, letter }: ColumnReading, field: string, unit?: string): void => {
    const isOnlyOne = header !== '' && columns.filter((column) => column.header === header).length === 1;
    onChoose({
      ...choices,
      columns: { ...choices?.columns, [isOnlyOne ? header : `column ${letter}`]: { field, unit } },
    });
  };
  const options = (names: string[]): ReactNode => names.map((name) => <option key={name}>{name}</option>);
  return (
    <section aria-label={label}>
      <header className="spread">
        <label className="inline">
          <b>{label}</b> holds
          <select value={list ?? IGNORE} onChange={({ target }) => onChoose({ list: target.value })}>
            <option value={IGNORE}>nothing to plan</option>
            {options(lists.filter((name) => name !== IGNORE))}
          </select>
          {list && <small>{counted(rows, 'row')}</small>}
        </label>
        {choices && (
          <button className="link" onClick={() => onChoose()}>
            Forget my choices
          </button>
        )}
      </header>
      {list && form === 'rows' && (
        <Scrolling label={`Columns of ${label}`}>
          <table className="table">
            <thead>
              <tr>
                {['Column', 'Is', 'Unit', 'First cell', 'Read as'].map((title) => (
                  <th key={title}>{title}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {columns.map((column) => {
                const { letter, header, field, unit, sample, readAs } = column;
                const units = (field && fields[field]) || [];
                return (
                  <tr key={letter}>
                    <td>
                      {letter} <b>{header}</b>
                    </td>
                    <td>
                      <select
                        aria-label={`Column ${letter}, ${header}`}
                        value={field ?? IGNORE}
                        onChange={({ target }) => set(column, target.value)}
                      >
                        <option value={IGNORE}>not used</option>
                        {options(
                          [...new Set([...Object.keys(fields), field ?? IGNORE])].filter(
                            (name) => name !== IGNORE,
                          ),
                        )}
                      </select>
                    </td>
                    <td>
                      {units.length > 1 ? (
                        <select
                          aria-label={`Unit of column ${letter}`}
                          value={unit ?? ''}
                          onChange={({ target }) => set(column, field!, target.value)}
                        >
                          {options([...new Set([unit ?? '', ...units])])}
                        </select>
                      ) : (
                        unit
                      )}
                    </td>
                    <td>{sample}</td>
                    <td>{readAs}</td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </Scrolling>
      )}
      {leftOut.map(({ reason, rows: numbers }) => (
        <p key={reason} className="muted">
          Left out, {reason}: {numbers.length === 1 ? 'row' : 'rows'} {numbers.slice(0, MOST_ROWS).join(', ')}
          {numbers.length > MOST_ROWS && ` and ${numbers.length - MOST_ROWS} more`}.
        </p>
      ))}
    </section>
  );
}
