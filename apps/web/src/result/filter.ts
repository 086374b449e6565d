import type { Day } from '#contract/day/index';
import { isTruck, type CargoLink, type Load, type Tour } from '#formats/view/plan-view';

/** Points and cargoes by index and id. What is missing lets everything through. */
export interface Filter {
  depot?: number;
  cargo?: string;
  point?: number;
  /** Words, of which each is part of a name: of the truck, its driver, the job, the cargo or one of its places. */
  text?: string;
}

export const isNarrowed = (filter: Filter): boolean =>
  Object.values(filter).some((value) => value !== undefined);

const homeOf = (tour: Tour): number | undefined => (isTruck(tour) ? tour.fleet.depot : undefined);

const nameOf = (tour: Tour): string => (isTruck(tour) ? tour.label : tour.id);

function hasWords(names: (string | undefined)[], text = ''): boolean {
  const all = names.join(' ').toLowerCase();
  return text
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}

export function linkMatches(
  { points }: Day,
  tour: Tour,
  link: CargoLink | Load,
  { cargo, point, text }: Filter,
): boolean {
  const [from, to] = [points[link.from], points[link.to]];
  return (
    (cargo === undefined || link.cargo.id === cargo) &&
    (point === undefined || [link.from, link.to, homeOf(tour)].includes(point)) &&
    (text === undefined ||
      hasWords(
        [nameOf(tour), link.cargo.id, 'job' in link ? link.job.id : '', from.id, from.name, to.id, to.name],
        text,
      ))
  );
}

export function matches(day: Day, tour: Tour, filter: Filter): boolean {
  const { depot, cargo, point, text } = filter;
  if (depot !== undefined && homeOf(tour) !== depot) return false;
  // After a replan, a truck may have no trip to come.
  if (tour.links.length === 0)
    return cargo === undefined && point === undefined && hasWords([nameOf(tour)], text);
  return tour.links.some((link) => linkMatches(day, tour, link, filter));
}
