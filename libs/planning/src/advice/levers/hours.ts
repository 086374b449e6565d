import { minutesToClock as clock } from '#contract/day/clock';
import { counted } from '../../model/wording.js';
import { clockLever, jobPath, type Levers, listedPath, numberLever } from './lever.js';

const MOST_NEW_BAYS = 16;

export const bayLevers: Levers = ({ day, points }) =>
  points.flatMap((point) => {
    const { id, bays } = day.points[point];
    if (bays === Infinity) return [];
    return numberLever({
      fact: `${id} has ${counted(bays, 'bay')}, and none is free when a truck could be there with this load.`,
      path: `${listedPath(day, 'points', id)}/bays`,
      owner: id,
      from: bays,
      to: bays + MOST_NEW_BAYS,
    });
  });

export const windowLevers: Levers = (stranded) => {
  const { job, reachMin } = stranded;
  const { id: owner, deliverFrom, deliverBy, tonnesPerHour } = job;
  const hours = [
    deliverFrom > 0 && `from ${clock(deliverFrom)}`,
    deliverBy < Infinity && `by ${clock(deliverBy)}`,
  ];
  const fact = `No truck is free to deliver it ${hours.filter(Boolean).join(' and ')}.`;
  const moved = (field: string, from: number, by: number): ReturnType<typeof clockLever> =>
    clockLever({ fact, path: `${jobPath(stranded)}/${field}`, owner, from, to: from + by });
  return [
    ...(deliverBy < Infinity ? [moved('deliverBy', deliverBy, reachMin)] : []),
    // The loads that a paced job has would be late for an earlier start.
    ...(deliverFrom > 0 && tonnesPerHour === 0 ? [moved('deliverFrom', deliverFrom, -reachMin)] : []),
  ];
};

export const openingLevers: Levers = ({ day, points, reachMin }) =>
  points.flatMap((point) => {
    const { id: owner, opens, closes } = day.points[point];
    const moved = (field: string, from: number, by: number): ReturnType<typeof clockLever> =>
      clockLever({
        fact: `${owner} ${field} at ${clock(from)}, and no truck is free for this load within its hours.`,
        path: `${listedPath(day, 'points', owner)}/${field}`,
        owner,
        from,
        to: from + by,
      });
    return [
      ...(closes < Infinity ? [moved('closes', closes, reachMin)] : []),
      ...(opens > 0 ? [moved('opens', opens, -reachMin)] : []),
    ];
  });
