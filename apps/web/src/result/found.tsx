import { minutesToClock } from '#contract/day/index';
import { isTruck, sum, type PlanView, type Tour, type Truck } from '#formats/view/plan-view';
import { amount, counted, shortName, tonnes } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { Scrolling } from '../shared/states.js';
import { linkMatches, type Filter } from './filter.js';

const MOST_LISTED = 200;

interface Props {
  view: PlanView;
  tours: Tour[];
  filter: Filter;
  onPick: (truck: Truck) => void;
}

/** The loads that a search has found, in the order in which they arrive. */
export function Found({ view: { day, plan }, tours, filter, onPick }: Props): ReactNode {
  const loads = tours
    .filter(isTruck)
    .flatMap((truck) =>
      truck.links.filter((load) => linkMatches(day, truck, load, filter)).map((load) => ({ truck, load })),
    )
    .sort((a, b) => a.load.unloadAt - b.load.unloadAt);
  const arrivals = [loads[0], loads.at(-1)].map((found) => found && minutesToClock(found.load.unloadAt));
  const when = arrivals[0] === arrivals[1] ? `at ${arrivals[0]}` : `from ${arrivals[0]} to ${arrivals[1]}`;
  return (
    <section className="pane detail" aria-label="Loads found">
      <header>
        <h2>
          {loads.length > 0
            ? `${counted(loads.length, 'load')}, ${tonnes(sum(loads, ({ load }) => load.tonnes))}, unloading ${when}`
            : 'No load found'}
        </h2>
        {plan.unassigned.length > 0 && <p className="muted">What stayed behind is listed above, not here.</p>}
      </header>
      <Scrolling label="Loads">
        <table className="table">
          <thead>
            <tr>
              <th>Unloads</th>
              <th>Load</th>
              <th>Truck</th>
              <th className="n">t</th>
            </tr>
          </thead>
          <tbody>
            {loads.slice(0, MOST_LISTED).map(({ truck, load }, index) => (
              <tr key={index}>
                <td>
                  <b>{minutesToClock(load.unloadAt)}</b> {shortName(day.points[load.to])}
                </td>
                <td>
                  {load.cargo.id} from {shortName(day.points[load.from])} <small>{load.job.id}</small>
                </td>
                <td>
                  <button className="link" onClick={() => onPick(truck)}>
                    {truck.shift.truck ?? truck.id}
                  </button>
                </td>
                <td className="n">{amount(load.tonnes, 3)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {loads.length > MOST_LISTED && (
          <p className="muted">These are the first {MOST_LISTED}. Add a word to narrow them down.</p>
        )}
      </Scrolling>
    </section>
  );
}
