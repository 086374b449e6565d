import { sumOf } from '../../model/amounts.js';
import type { DraftShift } from '../../model/draft.js';
import type { Random } from '../../model/random.js';
import type { Roster } from '../../shifts/roster.js';
import { Timetable } from '../../timetable/timetable.js';
import type { Budget } from '../budget.js';
import { isBetter, type Score, scoreOfRoster } from '../score.js';
import type { GuideCost } from './guide-cost.js';
import { Mover } from './mover.js';
import { rehome } from './rehome.js';
import { Shortage } from './shortage.js';

/** Temperatures and margins are shares of a mean trip's cost. */
const LAST_HEAT = 0.004;
/** A trial that is dearer than allowed by more than this is not worth a new depot. */
const REHOME_MARGIN = 0.3;
const HAUL_MORE_SHARE = 0.3;
const MIN_CAUTION = 0.05;
const MAX_CAUTION = 0.9;
const CAUTION_MEMORY = 0.99;
const TINY_SIZE = 12;
/** Longer shifts make slower steps, so the budget is looked at after fewer of them. */
const SHORT_SHIFT_TRIPS = 40;
const STEP_SECONDS = 4e-6;
const LOOK_SECONDS = 1.2e-8;
const TIMETABLE_SLOWDOWN = 2;

export interface Found {
  shifts: DraftShift[];
  score: Score;
}

/** Simulated annealing over the mover's trials. Tonnes are never traded for cost. */
export class Annealer {
  private readonly shortage: Shortage;
  private readonly mover: Mover;
  /** The day's hours and windows with no bookings, where the timetable binds. */
  private readonly hours: Timetable | undefined;
  /** How often trials fail the timetable. So often, the mover looks at the hours, which is slower. */
  private caution = MIN_CAUTION;
  private tripCost = 0;

  constructor(
    private readonly roster: Roster,
    private readonly guide: GuideCost,
    private readonly random: Random,
  ) {
    this.shortage = new Shortage(roster);
    this.mover = new Mover(roster, guide, this.shortage, random);
    this.hours = roster.timetable.binds ? new Timetable(roster.network, new Map()) : undefined;
  }

  /** Cools from `heat` over the budget, and gives the best shifts that it came by. */
  run(heat: number, budget: Budget): Found {
    const { roster } = this;
    let best: Found = { shifts: roster.toShifts(), score: scoreOfRoster(roster) };
    for (let progress = 0; progress < 1; progress = budget.progress) {
      const trips = Math.max(
        1,
        sumOf(roster.tours, (tour) => tour.trips.length),
      );
      const tours = Math.max(1, roster.tours.length);
      this.tripCost = roster.cost / trips;
      const temperature = this.tripCost * heat * (LAST_HEAT / heat) ** progress;
      // The score takes a look at every tour and haul. Only the smallest days can afford one at every step.
      const size = tours + roster.network.hauls.length;
      const steps = size < TINY_SIZE ? 1 : Math.ceil(size * Math.min(2, SHORT_SHIFT_TRIPS / (trips / tours)));
      const { recreate } = this.mover;
      recreate.looks = 0;
      for (let step = 0; step < steps; step++) this.step(temperature);
      budget.spend(
        (steps * STEP_SECONDS + (recreate.looks + trips) * LOOK_SECONDS) *
          (this.hours ? TIMETABLE_SLOWDOWN : 1),
      );
      const score = scoreOfRoster(roster);
      if (isBetter(score, best.score)) best = { shifts: roster.toShifts(), score };
    }
    return best;
  }

  private step(temperature: number): void {
    const { roster, random, shortage, mover } = this;
    const hours = this.hours && random.next() < this.caution ? this.hours : undefined;
    const isShort = shortage.hauls.length > 0;
    let legal = true;
    if (isShort && random.next() < HAUL_MORE_SHARE) mover.haulMore(hours);
    else legal = mover.rearrange(hours);
    const gain = legal && isShort ? shortage.gain(mover.touched) : 0;
    const allowed = gain > 0 ? Infinity : -temperature * Math.log(1 - random.next());
    if (!legal || gain < 0 || !this.keep(allowed, hours !== undefined)) roster.rollBack();
    else if (isShort) shortage.settle(mover.touched);
  }

  /** Commits the trial if it adds at most `allowed` to the guide cost, once its tours have their best depots. */
  private keep(allowed: number, cautious: boolean): boolean {
    const { roster, random } = this;
    const added = this.addedCost();
    if (added > allowed + REHOME_MARGIN * this.tripCost) return false;
    // Another starting link can undo what the mover took care over.
    if (!cautious || random.next() < 0.5) for (const tour of roster.changed) rehome(roster, this.guide, tour);
    if (this.addedCost() > allowed) return false;
    const changed = [...roster.changed];
    const kept = roster.commit();
    if (!cautious) this.caution += (1 - CAUTION_MEMORY) * ((kept ? MIN_CAUTION : MAX_CAUTION) - this.caution);
    if (kept) for (const tour of changed) this.mover.neighbours.note(tour);
    return kept;
  }

  private addedCost(): number {
    const { changed, before } = this.roster;
    let added = 0;
    for (let index = 0; index < changed.length; index++)
      added += this.guide.ofTour(changed[index]) - this.guide.ofTour(before[index]);
    return added;
  }
}
