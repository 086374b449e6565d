import { Tour } from './tour.js';

/** The tours that are being changed, and what each was before. */
export class Trial {
  readonly changed: Tour[] = [];
  /** Its tours are used again, so it may be longer than `changed`. */
  readonly before: Tour[] = [];

  /** Gives the tour's place in the lists. */
  remember(tour: Tour): number {
    const { changed, before } = this;
    for (let index = 0; index < changed.length; index++) if (changed[index] === tour) return index;
    if (before.length === changed.length) before.push(new Tour(tour.vehicle));
    before[changed.length].copyFrom(tour);
    return changed.push(tour) - 1;
  }
}
