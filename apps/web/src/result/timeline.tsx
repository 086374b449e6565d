import type { Period } from '#formats/view/activities';
import { schedulesOf } from '#formats/view/bays';
import { isTruck, pointsOf, type PlanView, type Tour } from '#formats/view/plan-view';
import { activityKindsOf, drawAxis, drawTimelineLegend, spanOf } from '#formats/view/timeline';
import { drawFleets } from '#formats/view/tables';
import { period } from '#formats/view/wording';
import { useMemo, useState, type ReactNode } from 'react';
import { TripDragging } from '../desk/trip-dragging.js';
import { show } from '../shared/drawing.js';
import { Scrolling } from '../shared/states.js';
import { Costs, Deliveries } from './accounts.js';
import type { Filter } from './filter.js';
import { BayRow, TruckRow, TurnRow, type Bay } from './rows.js';
import { VirtualList } from './virtual-list.js';

export type Picked = Tour | Bay;

export const isBay = (picked: Picked | undefined): picked is Bay =>
  picked !== undefined && 'schedule' in picked;

const TABS = ['Trucks', 'Bays', 'Fleets', 'Costs', 'Deliveries'] as const;
const CLOSE_UP_MIN = 180;

interface Props {
  view: PlanView;
  /** Those that pass the filter. */
  tours: Tour[];
  filter: Filter;
  picked: Picked | undefined;
  onPick: (picked: Picked | undefined) => void;
}

/** The whole day, then each three hours of it. */
function spansOf({ trucks }: PlanView): Period[] {
  const day = spanOf(trucks);
  const count = Math.ceil((day.end - day.start) / CLOSE_UP_MIN);
  const starts = Array.from(
    { length: count > 1 ? count : 0 },
    (_, index) => day.start + index * CLOSE_UP_MIN,
  );
  return [day, ...starts.map((start) => ({ start, end: start + CLOSE_UP_MIN }))];
}

export function Timeline(props: Props): ReactNode {
  const { view, tours } = props;
  const [tab, setTab] = useState<(typeof TABS)[number]>('Trucks');
  const spans = useMemo(() => spansOf(view), [view]);
  const [hours, setHours] = useState(0);
  const span = spans[hours] ?? spans[0];
  const isTimeline = tab === 'Trucks' || tab === 'Bays';
  const hasPaces = [...view.day.orders, ...view.day.demands].some(({ tonnesPerHour }) => tonnesPerHour > 0);
  const body = (): ReactNode => {
    if (tab === 'Fleets') return <Scrolling label="Fleets">{show(drawFleets(view))}</Scrolling>;
    if (tab === 'Costs') return <Costs view={view} />;
    if (tab === 'Deliveries') return <Deliveries view={view} />;
    return tab === 'Bays' && tours.length > 0 ? (
      <Bays {...props} span={span} />
    ) : (
      <TripDragging trucks={view.trucks} span={span}>
        <Tours {...props} span={span} />
      </TripDragging>
    );
  };
  return (
    <section className="pane" aria-label="Timeline">
      <header className="spread">
        <div className="tabs" role="group" aria-label="Show">
          {TABS.filter((name) => hasPaces || name !== 'Deliveries').map((name) => (
            <button key={name} aria-pressed={name === tab} onClick={() => setTab(name)}>
              {name}
            </button>
          ))}
        </div>
        {isTimeline && (
          <select
            aria-label="Hours"
            value={spans.indexOf(span)}
            onChange={({ target }) => setHours(Number(target.value))}
          >
            {spans.map(({ start, end }, index) => (
              <option key={index} value={index}>
                {index === 0 ? 'Whole day' : period(start, end)}
              </option>
            ))}
          </select>
        )}
      </header>
      {body()}
      {isTimeline && (
        <footer>
          {show(
            drawTimelineLegend(tab === 'Bays' ? ['load', 'unload'] : activityKindsOf(view.trucks, view.day)),
          )}
        </footer>
      )}
    </section>
  );
}

/** Stands in for the timeline on a day with no fleets. */
export function RouteList(props: Props): ReactNode {
  return (
    <section className="pane" aria-label="Routes">
      <Tours {...props} />
      <footer className="muted">
        The day has no fleets, so the plan ends at routes. Add fleets to get shifts and a timeline.
      </footer>
    </section>
  );
}

function Tours({ view, tours, picked, onPick, span }: Props & { span?: Period }): ReactNode {
  if (tours.length === 0)
    return (
      <p className="empty-state">
        {view.tours.length ? 'Nothing matches these filters.' : 'Nothing is hauled in this plan.'}
      </p>
    );
  const noun = view.hasFleets ? 'Truck' : 'Route';
  return (
    <VirtualList
      label={`${noun}s`}
      rows={tours}
      picked={isBay(picked) ? undefined : picked}
      onPick={onPick}
      head={<Head first={noun} span={span} last="Util." />}
    >
      {(tour) =>
        isTruck(tour) ? (
          <TruckRow day={view.day} truck={tour} span={span!} />
        ) : (
          <TurnRow day={view.day} turn={tour} />
        )
      }
    </VirtualList>
  );
}

/** Bays are shared, so a filter picks the points, and each shows all its visits. */
function Bays({ view, tours, filter, picked, onPick, span }: Props & { span: Period }): ReactNode {
  const all = useMemo(
    () => schedulesOf(view).flatMap((schedule) => schedule.bays.map((_, index) => ({ schedule, index }))),
    [view],
  );
  const bays = useMemo(() => {
    const points = new Set(filter.point === undefined ? tours.flatMap(pointsOf) : [filter.point]);
    const handlesCargo = ({ schedule }: Bay): boolean =>
      filter.cargo === undefined || schedule.visits.some(({ load }) => load.cargo.id === filter.cargo);
    return all.filter((bay) => points.has(bay.schedule.point) && handlesCargo(bay));
  }, [all, tours, filter]);
  return (
    <VirtualList
      label="Bays"
      rows={bays}
      picked={isBay(picked) ? picked : undefined}
      onPick={onPick}
      head={<Head first="Point" span={span} last="Busy" />}
    >
      {(bay) => <BayRow day={view.day} bay={bay} span={span} />}
    </VirtualList>
  );
}

function Head({ first, span, last }: { first: string; span?: Period; last: string }): ReactNode {
  return (
    <>
      <small>{first}</small>
      {span ? show(drawAxis(span)) : <small>Links</small>}
      <small className="last">{last}</small>
    </>
  );
}
