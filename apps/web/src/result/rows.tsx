import type { Day } from '#contract/day/index';
import { activitiesOf, type Activity, type Period } from '#formats/view/activities';
import type { PointSchedule, Visit } from '#formats/view/bays';
import { cargoesOf, type Truck, type Turn } from '#formats/view/plan-view';
import { ACTIVITY_NAMES } from '#formats/view/timeline';
import { amount, fullName, percent, period, shortName, tonnes } from '#formats/view/wording';
import { memo, useMemo, type ReactNode } from 'react';
import { describeNews } from '../desk/desk.js';
import { useOpenDesk } from '../desk/use-desk.js';
import { Bar } from './bar.js';

export interface Bay {
  schedule: PointSchedule;
  /** From 0. */
  index: number;
}

const PREPOSITIONS: Record<Activity['kind'], string> = {
  loaded: 'to',
  empty: 'to',
  zero: 'to',
  load: 'at',
  unload: 'at',
  wait: 'for',
  break: 'before',
  wash: 'before',
  driven: 'to',
  closed: 'at',
};

export const TruckRow = memo(function TruckRow({
  day,
  truck,
  span,
}: {
  day: Day;
  truck: Truck;
  span: Period;
}) {
  const activities = useMemo(() => activitiesOf(day, truck), [day, truck]);
  const news =
    describeNews(useOpenDesk().desk, truck.id) || (truck.shift.out ? 'out' : truck.change && 'changed');
  const describe = ({ kind, point }: Activity): string =>
    `${ACTIVITY_NAMES[kind]} ${PREPOSITIONS[kind]} ${shortName(day.points[point])}`;
  return (
    <>
      <span className="name" title={`${truck.label}, ${truck.fleet.id}`} data-truck={truck.id}>
        <b>{truck.shift.truck ?? truck.id}</b>{' '}
        <small className={news ? 'news' : undefined}>{news || (truck.shift.driver ?? truck.fleet.id)}</small>
      </span>
      <span className="unseen">{period(truck.shift.leaveAt, truck.shift.backAt)}</span>
      <Bar activities={activities} span={span} describe={describe} />
      <small className="last">{percent(truck.shift.utilization ?? 0)}</small>
    </>
  );
});

export const BayRow = memo(function BayRow({ day, bay, span }: { day: Day; bay: Bay; span: Period }) {
  const { point, bays, use } = bay.schedule;
  const describe = ({ truck, load }: Visit): string => `${truck.id}, ${tonnes(load.tonnes)} ${load.cargo.id}`;
  return (
    <>
      <span className={bay.index === 0 ? 'name' : 'name further'} title={fullName(day.points[point])}>
        <b>{shortName(day.points[point])}</b>{' '}
        <small>
          bay {bay.index + 1}
          {use && ` of ${use.bays}`}
        </small>
      </span>
      <Bar activities={bays[bay.index]} span={span} describe={describe} />
      <small className="last">{use && bay.index === 0 && percent(use.busyShare)}</small>
    </>
  );
});

export function TurnRow({ day, turn }: { day: Day; turn: Turn }): ReactNode {
  const lanes = turn.links.map(
    ({ from, to }) => `${shortName(day.points[from])} → ${shortName(day.points[to])}`,
  );
  return (
    <>
      <span className="name">
        <b>{turn.id}</b> <small>{amount(turn.route.intensity ?? 0, 3)} t</small>
      </span>
      <span className="name">
        {lanes.join(', ')} {day.cargoes.length > 1 && <small>{cargoesOf(turn).join(', ')}</small>}
      </span>
      <small className="last">{percent(turn.route.utilization)}</small>
    </>
  );
}
