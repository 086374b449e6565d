import { isTruck, type Tour } from '#formats/view/plan-view';

/** Points and cargoes by index and id. What is missing lets everything through. */
export interface Filter {
  depot?: number;
  cargo?: string;
  point?: number;
  /** Part of an id. */
  text?: string;
}

export const isNarrowed = (filter: Filter): boolean =>
  Object.values(filter).some((value) => value !== undefined);

export function matches(tour: Tour, { depot, cargo, point, text }: Filter): boolean {
  const home = isTruck(tour) ? tour.fleet.depot : undefined;
  return (
    (depot === undefined || home === depot) &&
    (text === undefined || tour.id.toLowerCase().includes(text.trim().toLowerCase())) &&
    tour.links.some(
      (link) =>
        (cargo === undefined || link.cargo.id === cargo) &&
        (point === undefined || [link.from, link.to, home].includes(point)),
    )
  );
}
