import { isMeantForTonight, nextNight, swappedPoints } from '../slips.js';
import { jobPath, type Levers, listedPath, switchOf } from './lever.js';

/** What is legal, but was almost surely not meant. */
export const slipLevers: Levers = (stranded) => {
  const { day, job, points } = stranded;
  const swaps = swappedPoints(day)
    .filter((point) => points.includes(point))
    .map((point) => {
      const { id, lat, lon } = day.points[point];
      const path = listedPath(day, 'points', id);
      return switchOf('shift-too-short', `${id} lies far from every other point.`, {
        edits: [
          { path: `${path}/lat`, value: lon },
          { path: `${path}/lon`, value: lat },
        ],
        text: `swap lat and lon of ${id}`,
      });
    });
  if (!isMeantForTonight(day, job)) return swaps;
  const { deliverFrom, deliverBy, text } = nextNight(job);
  const edits = Object.entries({ deliverFrom, deliverBy }).flatMap(([field, value]) =>
    value ? { path: `${jobPath(stranded)}/${field}`, value } : [],
  );
  return [
    ...swaps,
    switchOf('outside-hours', 'Its window is over before any fleet starts.', { edits, text }),
  ];
};
