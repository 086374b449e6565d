import { minutesToClock } from '#contract/day/clock';
import { nextTripsText } from '#formats/view/next-trips';
import type { Truck } from '#formats/view/plan-view';
import { useState, type ReactNode } from 'react';
import { copyText } from '../shared/clipboard.js';
import type { News } from './desk.js';
import { MoveForm } from './move-form.js';
import { useOpenDesk } from './use-desk.js';

/** What a dispatcher can say about one truck, and do with it. */
export function TruckPanel({ truck }: { truck: Truck }): ReactNode {
  const { desk, change, day, now, isInForce } = useOpenDesk();
  const [isMoving, setMoving] = useState(false);
  const [copyNote, setCopyNote] = useState('');
  const { id, shift, links, driven } = truck;
  const news: News = Object.hasOwn(desk.news, id) ? desk.news[id] : {};
  const report = (fields: News): void => {
    const said = Object.entries({ ...news, ...fields }).filter(([, value]) => value !== undefined);
    const others = Object.entries(desk.news).filter(([other]) => other !== id);
    change({
      news: Object.fromEntries([...others, ...(said.length > 0 ? [[id, Object.fromEntries(said)]] : [])]),
    });
  };
  const isOnRoad = shift.leaveAt < now && !news.out;
  const whenOnRoad = isOnRoad || news.out ? undefined : 'For a truck that has left by now';
  const copy = async (): Promise<void> =>
    setCopyNote(
      (await copyText(nextTripsText(day, truck, now))) ? 'Copied.' : 'The browser did not allow it.',
    );
  return (
    <div className="truck-panel" role="group" aria-label={`News of ${id}`}>
      {isInForce && !shift.out && (
        <>
          <label title={whenOnRoad}>
            Late, min
            <input
              type="number"
              min={0}
              step={5}
              disabled={!isOnRoad}
              value={news.delayMin ?? ''}
              onChange={({ target }) =>
                report({ delayMin: target.valueAsNumber > 0 ? target.valueAsNumber : undefined })
              }
            />
          </label>
          <label title={whenOnRoad}>
            Done up to
            <select
              disabled={shift.leaveAt >= now}
              value={news.tripsDone ?? ''}
              onChange={({ target }) =>
                report({ tripsDone: target.value ? Number(target.value) : undefined })
              }
            >
              <option value="">as planned</option>
              <option value={0}>{driven.length > 0 ? `trip ${driven.length}` : 'no trip'}</option>
              {links.map(({ unloadAt }, trip) => (
                <option key={trip} value={trip + 1}>
                  trip {driven.length + trip + 1}, {minutesToClock(unloadAt)}
                </option>
              ))}
            </select>
          </label>
          <label>
            <input
              type="checkbox"
              checked={Boolean(news.out)}
              onChange={({ target }) => report({ out: target.checked || undefined, delayMin: undefined })}
            />
            Out
          </label>
          <label title="A replan leaves its trips as they are">
            <input
              type="checkbox"
              checked={desk.pinned.includes(id)}
              onChange={({ target }) =>
                change({
                  pinned: target.checked ? [...desk.pinned, id] : desk.pinned.filter((other) => other !== id),
                })
              }
            />
            Pinned
          </label>
          {links.some(({ loadAt }) => loadAt >= now) && (
            <button aria-expanded={isMoving} onClick={() => setMoving(!isMoving)}>
              Move a trip
            </button>
          )}
        </>
      )}
      <button onClick={() => void copy()}>Copy next trips</button>
      <span className="muted" role="status">
        {copyNote}
      </span>
      {isMoving && <MoveForm truck={truck} onDone={() => setMoving(false)} />}
    </div>
  );
}
