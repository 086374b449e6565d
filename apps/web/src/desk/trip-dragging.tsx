import type { Period } from '#formats/view/activities';
import type { Truck } from '#formats/view/plan-view';
import type { Move } from '#planning/desk/trip-mover';
import { useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { placeAt } from './places.js';
import { useOpenDesk } from './use-desk.js';
import { VerdictNote } from './verdict.js';

/** A press that moves less than this is a click. */
const DRAG_PX = 6;

interface Drag {
  from: string;
  trip: number;
  x: number;
  y: number;
  /** Set once the pointer has left the place of the press. */
  isOn?: boolean;
  over?: Omit<Move, 'now'>;
}

/** Lets the trips in the rows of the timeline be dragged to another row or time. Rows name their truck in `data-truck`. */
export function TripDragging({
  trucks,
  span,
  children,
}: {
  trucks: Truck[];
  span: Period;
  children: ReactNode;
}): ReactNode {
  const { judge, move, now, isInForce } = useOpenDesk();
  const [drag, setDrag] = useState<Drag>();
  const hasDragged = useRef(false);
  const under = ({ clientX, clientY }: PointerEvent): { truck: Truck; minute: number } | undefined => {
    const row = document.elementFromPoint(clientX, clientY)?.closest('[role=option]');
    const id = row?.querySelector<HTMLElement>('[data-truck]')?.dataset.truck;
    const truck = trucks.find((each) => each.id === id);
    if (!truck || truck.shift.out) return undefined;
    const { left, width } = row!.querySelector('.track')!.getBoundingClientRect();
    return { truck, minute: span.start + ((clientX - left) / width) * (span.end - span.start) };
  };
  const onPointerDown = (event: PointerEvent): void => {
    hasDragged.current = false;
    // A finger scrolls the list, and has the form of the route sheet for moves.
    const spot = isInForce && event.button === 0 && event.pointerType !== 'touch' ? under(event) : undefined;
    const trip = spot?.truck.links.findIndex(
      (load) =>
        load.loadAt >= now && load.loadAt <= spot.minute && spot.minute <= load.unloadAt + load.unloadMin,
    );
    if (spot && trip! >= 0) setDrag({ from: spot.truck.id, trip: trip!, x: event.clientX, y: event.clientY });
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!drag || (!drag.isOn && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < DRAG_PX)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { from, trip } = drag;
    const spot = under(event);
    const others = spot?.truck.links.filter((_, index) => spot.truck.id !== from || index !== trip);
    const over = spot && { from, trip, to: spot.truck.id, position: placeAt(others!, spot.minute, now) };
    const isInPlace = over?.to === from && over.position === trip;
    setDrag({
      from,
      trip,
      x: event.clientX,
      y: event.clientY,
      isOn: true,
      over: isInPlace ? undefined : over,
    });
  };
  const verdict = drag?.over && judge(drag.over);
  const onPointerUp = (): void => {
    hasDragged.current = Boolean(drag?.isOn);
    if (verdict?.plan) move(drag!.over!);
    setDrag(undefined);
  };
  return (
    <div
      className={drag?.isOn ? 'dragging-trips on' : 'dragging-trips'}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={() => setDrag(undefined)}
      onKeyDown={({ key }) => key === 'Escape' && setDrag(undefined)}
      onClickCapture={(event) => hasDragged.current && event.stopPropagation()}
    >
      {children}
      {drag?.isOn && (
        <div className="drag-note" style={{ left: drag.x, top: drag.y }}>
          {verdict ? (
            <VerdictNote
              lead={`To ${drag.over!.to}, as trip ${drag.over!.position + 1} to come.`}
              addedCost={verdict.plan && verdict.addedCost}
              faults={verdict.faults}
            />
          ) : (
            'Drop it on another truck, or at another time.'
          )}
        </div>
      )}
    </div>
  );
}
