import { minutesToClock, type Day } from '#contract/day/index';
import type { Change, Plan, ShiftInForce } from '#contract/plan';
import { tag, type Tag } from './markup.js';
import { labelOf, type PlanView } from './plan-view.js';
import { drawTable } from './tables.js';
import { counted } from './wording.js';

export interface Call extends Change, Pick<ShiftInForce, 'truck' | 'driver'> {
  label: string;
}

/** The drivers to ring. A shift that is dropped stands only in the plan that was in force. */
export function callsOf(day: Day, { changes = [], shifts }: Plan): Call[] {
  const known = new Map([...(day.replan?.plan.shifts ?? []), ...shifts].map((shift) => [shift.id, shift]));
  return changes.map((change) => {
    const { truck, driver } = known.get(change.shift) ?? {};
    return { ...change, truck, driver, label: labelOf({ id: change.shift, truck, driver }) };
  });
}

/** Nothing for a plan that is no replan. */
export function changesTitle({ changes, replannedAt }: Plan): string {
  if (!changes) return '';
  const when = replannedAt === undefined ? '' : ` at ${minutesToClock(replannedAt)}`;
  const whom = changes.length > 0 ? `tell ${counted(changes.length, 'driver')}` : 'no driver need be told';
  return `Replanned${when}: ${whom}`;
}

export const REST_OF_DAY = 'The figures are those of the rest of the day.';

export const drawChanges = ({ day, plan }: PlanView): Tag =>
  drawTable<Call>(
    [
      {
        title: 'Shift',
        cell: ({ shift, truck, driver }) => [
          tag('b', shift),
          tag('small', [truck, driver].filter(Boolean).join(' · ')),
        ],
      },
      { title: 'What to say', cell: ({ message }) => message },
    ],
    callsOf(day, plan),
  );
