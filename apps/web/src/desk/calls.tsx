import { minutesToClock } from '#contract/day/clock';
import type { PlanInForce } from '#contract/plan';
import { callsOf, type Call } from '#formats/view/changes';
import { labelOf, type PlanView } from '#formats/view/plan-view';
import { counted, figure, nameAt } from '#formats/view/wording';
import { costOfDrivingOn } from '#planning/desk/driving-on';
import { useMemo, type ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { ProblemNotice, Scrolling } from '../shared/states.js';
import { Handout } from './handout.js';
import { accept, discard } from './proposals.js';
import { useOpenDesk } from './use-desk.js';
import { costWords } from './verdict.js';

const MOST_LISTED = 200;

/** Of a replan: who must be told, their trips before and after, and the cost. A proposal is accepted or discarded here. */
export function Calls({ view }: { view: PlanView }): ReactNode {
  const { id, desk, change } = useOpenDesk();
  const { day, plan } = view;
  const action = useAction();
  const drivingOn = useMemo(() => costOfDrivingOn(day), [day]);
  const { now, plan: before } = day.replan!;
  const told = callsOf(day, plan);
  const byHand = (desk.handMoved ?? []).flatMap((shift): Call[] => {
    if (told.some((call) => call.shift === shift)) return [];
    const own = plan.shifts.find((each) => each.id === shift);
    const message = own
      ? 'You moved a trip of this shift. Read the driver the trips to come.'
      : 'You moved its last trip away, so the truck stays at home.';
    return [{ shift, label: own ? labelOf(own) : shift, message }];
  });
  const calls = [...told, ...byHand];
  const tripsIn = ({ shifts, flows }: PlanInForce, shift: string): ReactNode => {
    const trips = shifts.find((each) => each.id === shift)?.trips.filter(({ loadAt }) => loadAt >= now) ?? [];
    if (trips.length === 0) return <span className="muted">no trip</span>;
    return trips.map(({ flow, loadAt }, trip) => {
      const { cargo, to } = flows.find((each) => each.id === flow)!;
      return (
        <div key={trip}>
          <b>{minutesToClock(loadAt)}</b> {cargo} to {nameAt(day, to)}
        </div>
      );
    });
  };
  const { proposedFor } = desk;
  const onAccept = async (): Promise<void> => {
    await accept(id, proposedFor!);
    change({ proposedFor: undefined });
    document.querySelector<HTMLElement>('h1')?.focus();
  };
  return (
    <section className={proposedFor ? 'card calls proposed' : 'card calls'} aria-label="Who must be told">
      <header className="spread">
        <hgroup>
          <h2>
            {proposedFor ? 'Proposal' : 'Replanned'} at {minutesToClock(now)}:{' '}
            {calls.length > 0 ? `tell ${counted(calls.length, 'driver')}` : 'no driver need be told'}
          </h2>
          <p>
            The rest of the day costs {figure(plan.totals.cost)}. That is{' '}
            {costWords(plan.totals.cost - drivingOn)}
            {Math.abs(plan.totals.cost - drivingOn) < 0.005 ? ' as' : ' than'} the {figure(drivingOn)} of
            driving on with no news.
          </p>
        </hgroup>
        <div className="actions">
          {proposedFor ? (
            <>
              <button
                aria-busy={action.busy === 'discard'}
                onClick={() => action.run('discard', () => discard(id, proposedFor))}
              >
                Discard
              </button>
              <button className="primary" onClick={() => action.run('accept', onAccept)}>
                Accept
              </button>
            </>
          ) : (
            <Handout
              view={view}
              trucks={view.trucks.filter((truck) => calls.some(({ shift }) => shift === truck.id))}
            />
          )}
        </div>
      </header>
      {action.error && <ProblemNotice title="That did not work" problem={action.error.problem} />}
      {calls.length > 0 && (
        <Scrolling label="Calls">
          <table className="table">
            <thead>
              <tr>
                {['Truck', 'What to say', 'Before', 'After'].map((title) => (
                  <th key={title}>{title}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {calls.slice(0, MOST_LISTED).map(({ shift, label, message }) => (
                <tr key={shift}>
                  <td>
                    <b>{label}</b>
                  </td>
                  <td>{message}</td>
                  <td data-title="Before">
                    {byHand.some((call) => call.shift === shift) ? (
                      <span className="muted">moved by you</span>
                    ) : (
                      tripsIn(before, shift)
                    )}
                  </td>
                  <td data-title="After">{tripsIn(plan, shift)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {calls.length > MOST_LISTED && (
            <p className="muted">These are the first {MOST_LISTED}. The workbook lists them all.</p>
          )}
        </Scrolling>
      )}
    </section>
  );
}
