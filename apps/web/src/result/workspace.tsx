import { layOut } from '#formats/view/layout';
import type { PlanView } from '#formats/view/plan-view';
import { useDeferredValue, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Detail } from './detail.js';
import { FilterBar } from './filter-bar.js';
import { isNarrowed, matches, type Filter } from './filter.js';
import { Found } from './found.js';
import { PlanMap } from './plan-map.js';
import { isBay, RouteList, Timeline, type Picked } from './timeline.js';

/** The timeline, the map and the route sheet, which all follow one filter and one pick. */
export function Workspace({ view }: { view: PlanView }): ReactNode {
  const [filter, setFilter] = useState<Filter>({});
  const [chosen, setPicked] = useState<Picked>();
  // A move makes the view anew, and the picked truck with it.
  const picked = isBay(chosen) ? chosen : chosen && view.tours.find(({ id }) => id === chosen.id);
  const layout = useMemo(() => layOut(view), [view]);
  const tours = useMemo(() => view.tours.filter((tour) => matches(view.day, tour, filter)), [view, filter]);
  const mapped = useMemo(() => {
    if (isBay(picked)) return [...new Set(picked.schedule.visits.map(({ truck }) => truck))];
    if (picked) return [picked];
    return isNarrowed(filter) ? tours : view.tours;
  }, [view, filter, tours, picked]);
  // The list answers a key at once; the map and the sheet may skip a few picks to keep up.
  const [shownTours, shownPick] = [useDeferredValue(mapped), useDeferredValue(picked)];
  const box = useRef<HTMLDivElement>(null);
  const hasDetail = shownPick !== undefined;
  useEffect(() => {
    // On a laptop the route sheet would open out of sight.
    if (hasDetail) box.current!.scrollIntoView({ block: 'nearest' });
  }, [hasDetail]);
  const changeFilter = (next: Filter): void => {
    setFilter(next);
    setPicked(undefined);
  };
  // The panel that held the focus is about to go.
  const pickFromDetail = (next: Picked | undefined): void => {
    setPicked(next);
    box.current!.querySelector<HTMLElement>('[role=listbox]')?.focus({ preventScroll: true });
  };
  const List = view.hasFleets ? Timeline : RouteList;

  return (
    <div
      ref={box}
      className="card workspace"
      onKeyDown={({ key }) => key === 'Escape' && picked && pickFromDetail(undefined)}
    >
      <FilterBar view={view} filter={filter} matching={tours.length} onChange={changeFilter} />
      <List view={view} tours={tours} filter={filter} picked={picked} onPick={setPicked} />
      <div className="side">
        <PlanMap
          view={view}
          layout={layout}
          tours={shownTours}
          onPickSite={({ index, role }) =>
            changeFilter({ ...filter, [role === 'depot' ? 'depot' : 'point']: index })
          }
        />
        {shownPick && <Detail day={view.day} picked={shownPick} onPick={pickFromDetail} />}
        {!shownPick && filter.text?.trim() && view.hasFleets && (
          <Found view={view} tours={tours} filter={filter} onPick={pickFromDetail} />
        )}
      </div>
    </div>
  );
}
