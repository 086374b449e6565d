import type { DrivenTrip } from '#contract';
import { time, TOLERANCE, type Audit } from './findings.js';
import type { AuditedTrip } from './run.js';
import { loadMinOf, unloadMinOf } from './work.js';

/**
 * Rule 7. Reports each point once, at the first moment when it has more trucks at work than bays. Driven trips hold
 * their bays, but a crowd of them alone is the past, and no fault.
 */
export function auditBays({ day, report }: Audit, trips: AuditedTrip[], driven: DrivenTrip[]): void {
  const changes = day.points.map((): [minute: number, trucks: number, isToCome: boolean][] => []);
  // One truck's end and the next one's start may each be rounded.
  const slack = 2 * TOLERANCE.minutes;
  const hold = (point: number | undefined, start: number, minutes: number, isToCome: boolean): void => {
    if (point !== undefined && day.points[point].bays < Infinity && minutes > slack)
      changes[point].push([start, 1, isToCome], [start + minutes - slack, -1, isToCome]);
  };
  for (const { loading, unloading } of trips)
    for (const { point, start, end } of [loading, unloading]) hold(point, start, end - start, true);
  for (const trip of driven) {
    const [from, to, cargo] = [
      day.pointIndex.get(trip.from),
      day.pointIndex.get(trip.to),
      day.cargoIndex.get(trip.cargo)!,
    ];
    hold(from, trip.loadAt, loadMinOf(day, from, cargo), false);
    hold(to, trip.unloadAt, unloadMinOf(day, to, cargo), false);
  }
  day.points.forEach(({ id, bays }, point) => {
    let [atWork, toCome] = [0, 0];
    const crowded = changes[point]
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
      .find(([, trucks, isToCome]) => {
        atWork += trucks;
        if (isToCome) toCome += trucks;
        return atWork > bays && toCome > 0;
      });
    if (crowded)
      report('timetable', `${id} has ${atWork} trucks at work at ${time(crowded[0])}, and bays for ${bays}`);
  });
}
