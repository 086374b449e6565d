import { minutesToClock, type Day } from '#contract/day/index';
import type { PointSchedule } from '#formats/view/bays';
import { isTruck, sum } from '#formats/view/plan-view';
import { describeShift, describeTurn, drawLinks, drawTrips } from '#formats/view/route-sheet';
import { ACTIVITY_NAMES } from '#formats/view/timeline';
import { amount, counted, fullName, hours, percent, tonnes } from '#formats/view/wording';
import { useState, type ReactNode } from 'react';
import { TruckPanel } from '../desk/truck-panel.js';
import { show } from '../shared/drawing.js';
import { Scrolling } from '../shared/states.js';
import { isBay, type Picked } from './timeline.js';

const ARRIVALS_AT_ONCE = 250;

interface Props {
  day: Day;
  picked: Picked;
  onPick: (picked: Picked | undefined) => void;
}

/** A truck's route sheet, a route's links, or the arrivals at a point. */
export function Detail(props: Props): ReactNode {
  const { label, title, aside, facts, body } = contentOf(props);
  const { picked } = props;
  return (
    <section className="pane detail" aria-label={label}>
      <header className="spread">
        <hgroup>
          <h2>
            {title} <small>{aside}</small>
          </h2>
          <p>{facts}</p>
        </hgroup>
        <button
          className="icon"
          aria-label="Close"
          title="Close (Esc)"
          onClick={() => props.onPick(undefined)}
        >
          ×
        </button>
      </header>
      {!isBay(picked) && isTruck(picked) && <TruckPanel key={`panel ${title}`} truck={picked} />}
      <Scrolling key={title} label={title}>
        {body}
      </Scrolling>
    </section>
  );
}

interface Content {
  label: string;
  title: string;
  aside?: string;
  facts: string;
  body: ReactNode;
}

function contentOf({ day, picked, onPick }: Props): Content {
  if (isBay(picked))
    return {
      label: 'Arrivals',
      title: fullName(day.points[picked.schedule.point]),
      facts: describePoint(day, picked.schedule),
      body: <Arrivals schedule={picked.schedule} onPick={onPick} />,
    };
  if (isTruck(picked))
    return {
      label: 'Route sheet',
      title: picked.id,
      aside: [picked.shift.truck, picked.shift.driver, picked.fleet.id].filter(Boolean).join(' · '),
      facts: describeShift(picked),
      body: show(drawTrips(day, picked)),
    };
  return {
    label: 'Route',
    title: picked.id,
    facts: describeTurn(picked),
    body: show(drawLinks(day, picked)),
  };
}

function describePoint(day: Day, { point, visits, bays, use }: PointSchedule): string {
  const open = hours(day.points[point].opens, day.points[point].closes);
  return [
    counted(visits.length, 'visit'),
    tonnes(sum(visits, ({ load }) => load.tonnes)),
    open && `open ${open}`,
    use
      ? `${counted(use.bays, 'bay')}, ${percent(use.busyShare)} busy`
      : `no limit on bays, ${bays.length} in use at most`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function Arrivals({ schedule, onPick }: { schedule: PointSchedule; onPick: Props['onPick'] }): ReactNode {
  const [count, setCount] = useState(ARRIVALS_AT_ONCE);
  return (
    <>
      <table className="table">
        <thead>
          <tr>
            <th>Time</th>
            <th>Truck</th>
            <th>Work</th>
            <th>Cargo</th>
            <th className="n">t</th>
          </tr>
        </thead>
        <tbody>
          {schedule.visits.slice(0, count).map(({ start, kind, truck, load }, index) => (
            <tr key={index}>
              <td>
                <b>{minutesToClock(start)}</b>
              </td>
              <td>
                <button className="link" onClick={() => onPick(truck)}>
                  {truck.id}
                </button>
              </td>
              <td>{ACTIVITY_NAMES[kind]}</td>
              <td>{load.cargo.id}</td>
              <td className="n">{amount(load.tonnes, 3)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {count < schedule.visits.length && (
        <button onClick={() => setCount(count + ARRIVALS_AT_ONCE)}>Show later arrivals</button>
      )}
    </>
  );
}
