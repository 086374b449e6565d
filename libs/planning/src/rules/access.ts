import type { Day } from '#contract';
import type { Haul } from '../model/hauls.js';
import { jobsOf } from '../model/jobs.js';

/** Rule 6, and the `fleets` lists of the haul's job and of its two points. */
export const mayHaul = ({ fleets, points }: Day, fleet: number, { cargo, job, from, to }: Haul): boolean =>
  fleets[fleet].carries[cargo] &&
  job.allows?.[fleet] !== false &&
  points[from].allows?.[fleet] !== false &&
  points[to].allows?.[fleet] !== false;

/** By fleet: a text that is the same for fleets that may haul the same. */
export function accessKeys(day: Day): string[] {
  const lists = [...day.points, ...jobsOf(day).all].flatMap(({ allows }) => (allows ? [allows] : []));
  const distinct = [...new Map(lists.map((allows) => [allows.map(Number).join(''), allows])).values()];
  return day.fleets.map(({ carries }, fleet) =>
    [...carries, ...distinct.map((allows) => allows[fleet])].map(Number).join(''),
  );
}
