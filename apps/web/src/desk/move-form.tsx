import { minutesToClock } from '#contract/day/clock';
import { labelOf, type Truck } from '#formats/view/plan-view';
import { shortName } from '#formats/view/wording';
import { useMemo, useState, type ReactNode } from 'react';
import { placeAt } from './places.js';
import { useOpenDesk } from './use-desk.js';
import { VerdictNote } from './verdict.js';

/** The keyboard's way to drag a trip. */
export function MoveForm({ truck, onDone }: { truck: Truck; onDone: () => void }): ReactNode {
  const { plan, day, now, judge, move, desk } = useOpenDesk();
  const { id: from, links, driven } = truck;
  const targets = useMemo(
    () => plan.shifts.filter(({ id, out }) => !out && !desk.news[id]?.out),
    [plan, desk.news],
  );
  const [trip, setTrip] = useState(() => links.findIndex(({ loadAt }) => loadAt >= now));
  const [to, setTo] = useState(() => (targets.find(({ id }) => id !== from) ?? truck).id);
  const [place, setPlace] = useState<number>();
  const others = plan.shifts
    .find(({ id }) => id === to)!
    .trips.filter((_, index) => to !== from || index !== trip);
  const position = place ?? placeAt(others, links[trip].loadAt, now);
  const first = placeAt(others, now, now);
  const wanted = { from, trip, to, position };
  const verdict = judge(wanted);
  const pick = (set: () => void): void => {
    set();
    setPlace(undefined);
  };
  return (
    <form
      className="move-form"
      aria-label="Move a trip"
      onSubmit={(event) => {
        event.preventDefault();
        event.currentTarget.closest('.workspace')?.querySelector<HTMLElement>('[role=listbox]')?.focus();
        onDone();
        move(wanted);
      }}
    >
      <label>
        Trip
        <select autoFocus value={trip} onChange={({ target }) => pick(() => setTrip(Number(target.value)))}>
          {links.map(
            (load, index) =>
              load.loadAt >= now && (
                <option key={index} value={index}>
                  {driven.length + index + 1}: {minutesToClock(load.loadAt)} {load.cargo.id} to{' '}
                  {shortName(day.points[load.to])}
                </option>
              ),
          )}
        </select>
      </label>
      <label>
        To truck
        <select value={to} onChange={({ target }) => pick(() => setTo(target.value))}>
          {targets.map((shift) => (
            <option key={shift.id} value={shift.id}>
              {labelOf(shift)}
            </option>
          ))}
        </select>
      </label>
      <label>
        Place
        <select value={position} onChange={({ target }) => setPlace(Number(target.value))}>
          {others.map(
            ({ loadAt }, index) =>
              index >= first && (
                <option key={index} value={index}>
                  before its {minutesToClock(loadAt)}
                </option>
              ),
          )}
          <option value={others.length}>last</option>
        </select>
      </label>
      <button className="primary" disabled={!verdict.plan}>
        Move
      </button>
      <VerdictNote addedCost={verdict.plan && verdict.addedCost} faults={verdict.faults} />
    </form>
  );
}
