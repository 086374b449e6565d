import { between, sumOf } from '../../model/amounts.js';
import { type Budget, LOOK_SECONDS, TRY_SECONDS } from '../../model/budget.js';
import type { Random } from '../../model/random.js';
import type { GuideCost } from '../../solution/guide-cost.js';
import type { Shift } from '../../solution/part.js';
import { Homes } from '../../solution/rehome.js';
import type { Roster } from '../../solution/roster.js';
import { isBetter, type Score } from '../../solution/score.js';
import { Mover } from './mover.js';
import { Pressure } from './pressure.js';

/** Temperatures and margins are shares of a mean trip's cost. A trial that is dearer than allowed by more is not worth a new depot. */
const REHOME_MARGIN = 0.3;
/** A trial that saves this much may push other shifts off their bays. */
const PUSH_MARGIN = 0.1;
/** The best depot and starting link may be ones that the scheduler refuses, so some trials keep their own. */
const STAY_HOME = 0.15;
/** While loads stay behind: the share of trials that try to haul more, and the heat for losing tonnes. */
const FREELY = { haulMoreShare: 0.3, lossHeat: 2 };
const UNDER_PRESSURE = { haulMoreShare: 0.8, lossHeat: 0.15 };
/** With more than this share behind, the day is likely too full, and only plain tonnes should count. */
const NEARLY_WHOLE = 0.02;
const TINY_SIZE = 12;
/** Longer shifts make slower steps, so the budget is looked at after fewer of them. */
const SHORT_SHIFT_TRIPS = 40;
const STEP_SECONDS = 8e-6;

export interface Found {
  shifts: Shift[];
  score: Score;
}

/** Simulated annealing over the mover's trials. While loads stay behind it may lose some tonnes on the way to more, but the best plan never does. */
export class Annealer {
  best: Found;
  private readonly mover: Mover;
  private readonly homes: Homes;
  private pressure: Pressure | undefined;
  private tripCost = 0;
  /** Turns the temperature into the tonnes that a trial may lose. */
  private tonnesPerCost = 0;

  constructor(
    private readonly roster: Roster,
    private readonly guide: GuideCost,
    private readonly random: Random,
  ) {
    this.homes = new Homes(roster.evaluator, roster.idle, guide);
    this.mover = new Mover(roster, guide, this.homes, random);
    this.best = { shifts: roster.toShifts(), score: roster.score };
  }

  /** If only a few loads stay behind, the next run trades them for others until all have a place, whatever it costs. */
  press(): void {
    const { ledger } = this.roster;
    const share = sumOf(ledger.hauled(), Number) / sumOf(ledger.part.tonnes, Number);
    if (share < 1 - NEARLY_WHOLE || !ledger.part.lots.some((lot) => ledger.isShort(lot))) return;
    this.pressure = new Pressure(ledger);
    this.mover.mindsBays = true;
  }

  /** Cools from one heat to the other over the budget. */
  run([from, to]: [number, number], budget: Budget): void {
    const { roster, mover } = this;
    mover.refresh();
    for (let progress = budget.progress; progress < 1; progress = budget.progress) {
      const { working } = roster;
      const trips = Math.max(
        1,
        sumOf(working, (tour) => tour.trips.length),
      );
      const tours = Math.max(1, working.length);
      this.tripCost = sumOf(working, ({ cost, bonus, vehicle }) => cost + bonus + vehicle.idleCost) / trips;
      this.tonnesPerCost =
        mover.short.length > 0
          ? (this.manner.lossHeat * sumOf(roster.ledger.hauled(), Number)) / trips / this.tripCost || 0
          : 0;
      const temperature = this.tripCost * between(from, to, progress);
      // The score takes a look at every tour and lot. Only the smallest days can afford one at every step.
      const size = tours + roster.ledger.part.lots.length;
      const steps =
        size < TINY_SIZE
          ? 1
          : Math.ceil(Math.min(size, 1000) * Math.min(2, SHORT_SHIFT_TRIPS / (trips / tours)));
      const workBefore = this.work;
      for (let step = 0; step < steps; step++) this.step(temperature);
      budget.spend(
        steps * STEP_SECONDS * Math.max(1, trips / tours / SHORT_SHIFT_TRIPS) +
          trips * LOOK_SECONDS +
          this.work -
          workBefore,
      );
      this.noteBest();
      this.pressure?.build(mover.short);
    }
  }

  noteBest(): void {
    const { score } = this.roster;
    if (isBetter(score, this.best.score)) this.best = { shifts: this.roster.toShifts(), score };
  }

  private get manner(): typeof FREELY {
    return this.pressure ? UNDER_PRESSURE : FREELY;
  }

  private get work(): number {
    const { scheduler, booker } = this.roster;
    return (this.mover.looks + booker.looks) * LOOK_SECONDS + scheduler.tries * TRY_SECONDS;
  }

  private step(temperature: number): void {
    const { roster, random, mover } = this;
    const isShort = mover.short.length > 0;
    const legal = isShort && random.next() < this.manner.haulMoreShare ? mover.haulMore() : mover.rearrange();
    const gain = legal && isShort ? roster.ledger.gain(this.pressure?.weights) : 0;
    const allowed = gain > 0 ? Infinity : -temperature * Math.log(1 - random.next());
    const isTooMuch = gain < 0 && gain < this.tonnesPerCost * temperature * Math.log(1 - random.next());
    if (!legal || isTooMuch || !this.keep(allowed)) roster.rollBack();
  }

  /** Commits the trial if it adds at most `allowed` to the guide cost, once its tours have their best depots. */
  private keep(allowed: number): boolean {
    const { roster, mover } = this;
    if (this.addedCost() > allowed + REHOME_MARGIN * this.tripCost) return false;
    const { changed } = roster.trial;
    if (!mover.hasChanged()) return false;
    if (!roster.scheduler.binds || this.random.next() >= STAY_HOME)
      for (const tour of changed) this.homes.rehome(roster, tour);
    const added = this.addedCost();
    if (added > allowed || !mover.hasChanged()) return false;
    const pushes = allowed === Infinity || added < -PUSH_MARGIN * this.tripCost;
    return mover.commit({ surcharge: allowed - added, pushes });
  }

  private addedCost(): number {
    const { changed, before } = this.roster.trial;
    let added = this.roster.ledger.addedGoodsCost;
    for (let index = 0; index < changed.length; index++)
      added += this.guide.ofTour(changed[index]) - this.guide.ofTour(before[index]) - before[index].surcharge;
    return added;
  }
}
