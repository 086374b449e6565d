import { counted, figure } from '#formats/view/wording';
import type { ReactNode } from 'react';

const MOST_FAULTS = 4;

export const costWords = (added: number): string =>
  Math.abs(added) < 0.005 ? 'the same' : `${figure(Math.abs(added))} ${added > 0 ? 'more' : 'less'}`;

/** What a move costs, and which rules it breaks. With no cost, it cannot be made. */
export function VerdictNote({
  lead,
  addedCost,
  faults,
}: {
  lead?: string;
  addedCost?: number;
  faults: string[];
}): ReactNode {
  return (
    <div className={faults.length > 0 ? 'verdict broken' : 'verdict'} role="status">
      <strong>
        {lead}{' '}
        {addedCost === undefined
          ? 'It cannot be driven.'
          : `It costs ${costWords(addedCost)}, and ${faults.length > 0 ? `has ${counted(faults.length, 'fault')}` : 'keeps every rule'}.`}
      </strong>
      {faults.length > 0 && (
        <ul>
          {faults.slice(0, MOST_FAULTS).map((fault) => (
            <li key={fault}>{fault}</li>
          ))}
        </ul>
      )}
    </div>
  );
}
