import type { PlanView, Truck } from '#formats/view/plan-view';
import { describeShift, drawTrips } from '#formats/view/route-sheet';
import { counted } from '#formats/view/wording';
import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { show } from '../shared/drawing.js';

/** A page for each of these trucks. On paper they take the place of the screen. */
export function Handout({ view: { day }, trucks }: { view: PlanView; trucks: Truck[] }): ReactNode {
  if (trucks.length === 0) return null;
  const sheets = trucks.map((truck) => (
    <article key={truck.id}>
      <h1>{truck.label}</h1>
      <p>{[day.request.name, truck.fleet.id, describeShift(truck)].filter(Boolean).join(' · ')}</p>
      {truck.change && <p className="change">{truck.change}</p>}
      {show(drawTrips(day, truck, { signed: true }))}
    </article>
  ));
  return (
    <>
      <button onClick={() => print()}>Print {counted(trucks.length, 'changed sheet')}</button>
      {createPortal(<div className="handout">{sheets}</div>, document.body)}
    </>
  );
}
