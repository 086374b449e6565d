import type { PlanView } from '#formats/view/plan-view';
import { leftLoadDrawer, tonnesBehind } from '#formats/view/tables';
import { amount, counted, percent, REASON_TITLES, tonnes } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { followAdvice } from '../desk/proposals.js';
import { useOpenDesk } from '../desk/use-desk.js';
import { show } from '../shared/drawing.js';
import { ProblemNotice, Scrolling } from '../shared/states.js';

const MOST_LISTED = 300;

export function LeftBehind({ view }: { view: PlanView }): ReactNode {
  const open = useOpenDesk();
  const action = useAction();
  const { unassigned, totals } = view.plan;
  const behind = tonnesBehind(unassigned);
  const reasons = [...new Set(unassigned.map(({ reason }) => REASON_TITLES[reason].toLowerCase()))];
  const drawLoad = leftLoadDrawer(view);
  const largest = unassigned.toSorted((a, b) => b.tonnes - a.tonnes).slice(0, MOST_LISTED);
  return (
    <details className="behind" open>
      <summary>
        <strong>{tonnes(behind)} stayed behind</strong> in {counted(unassigned.length, 'flow')},{' '}
        {percent(behind / (behind + totals.tonnes), 1)} of the day: {reasons.join('; ')}
      </summary>
      <Scrolling label="What stayed behind">
        <table className="table">
          <thead>
            <tr>
              <th>Load</th>
              <th className="n">Left</th>
              <th colSpan={2}>Why, and what to change</th>
            </tr>
          </thead>
          <tbody>
            {largest.map((entry, index) => (
              <tr key={index}>
                <td>{show(drawLoad(entry))}</td>
                <td className="n">{tonnes(entry.tonnes)}</td>
                <td>
                  <b>{REASON_TITLES[entry.reason]}</b>
                  <small id={`advice-${index}`}>{entry.message}</small>
                </td>
                <td>
                  {entry.change && !open.desk.replacedBy && (
                    <button
                      aria-describedby={`advice-${index}`}
                      aria-busy={action.busy === `${index}`}
                      onClick={() =>
                        action.run(`${index}`, () => followAdvice(open, view.day.request, entry.change!))
                      }
                    >
                      Do it and plan again
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      {action.error && <ProblemNotice title="Planning did not start" problem={action.error.problem} />}
      {unassigned.length > MOST_LISTED && (
        <p className="muted">
          These are the {MOST_LISTED} largest of {amount(unassigned.length)}. The workbook lists them all.
        </p>
      )}
    </details>
  );
}
