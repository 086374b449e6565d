import { counted } from '#formats/view/wording';
import type { ReactNode } from 'react';
import type { CellMistake } from './check-draft.js';
import { COLUMNS, titleOf } from '../draft/lists.js';

const MOST_LISTED = 50;

function placeOf({ list, row, field }: CellMistake): string {
  if (!list) return 'Settings';
  const column = COLUMNS[list].find((each) => each.field === field);
  return [titleOf(list), row !== undefined && `row ${row + 1}`, column?.title].filter(Boolean).join(', ');
}

interface Props {
  mistakes: CellMistake[];
  onGo: (mistake: CellMistake) => void;
  /** A way to mend many at once. */
  children: ReactNode;
}

export function MistakeList({ mistakes, onGo, children }: Props): ReactNode {
  return (
    <section className="notice warning mistakes" aria-label="Mistakes">
      <header className="spread">
        <strong role="status">{counted(mistakes.length, 'mistake')} to mend</strong>
        {children}
      </header>
      <ul>
        {mistakes.slice(0, MOST_LISTED).map((mistake, index) => (
          <li key={index}>
            <button className="link" onClick={() => onGo(mistake)}>
              {placeOf(mistake)}
            </button>
            : {mistake.message}
          </li>
        ))}
      </ul>
    </section>
  );
}
