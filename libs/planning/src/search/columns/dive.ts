import { power, sumOf } from '../../model/amounts.js';
import type { Budget } from '../../model/budget.js';
import { tripsFor } from '../../model/hauls.js';
import type { Random } from '../../model/random.js';
import { type Shift, tonnesOfShifts } from '../../solution/part.js';
import type { Roster } from '../../solution/roster.js';
import { scoreOf } from '../../solution/score.js';
import { climbFor, tripPriceOf } from '../bound/climb.js';
import { narrowShareOf, type Prices } from '../bound/prove.js';
import { Relaxation } from '../bound/relaxation.js';
import { crowdingOf } from './crowding.js';
import { Generator } from './generator.js';
import type { Column } from './master.js';
import { Needs } from './needs.js';

/** The shares of the budget for the relaxation's prices, and then for the linear program before any shift is fixed. */
const PRICES_SHARE = 0.25;
const PRICES_STEPS = 300;
const ROOT_SHARE = 0.3;
const NOISE = 0.02;
const CLOCK_SHARE = 0.3;
/** The last trucks are the hardest to fit, so they get most of the rounds. */
const PACE = 1.3;
/** What a shift's weight gains for the remainders that it uses up. */
const TIDINESS = 0.5;
/** How the slack for waiting answers a shift that could not be booked, and one that could. */
const SLACK_RISE = 0.0002;
const SLACK_DECAY = 0.98;
const URGENCY = 8;
const MAX_SLACK = 0.2;

/**
 * Builds shifts from nothing: it solves the linear program, fixes its most used shifts, and solves it again, as the
 * diving heuristics of Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa (2019) do.
 */
export class Dive {
  private readonly needs: Needs;
  private readonly generator: Generator;

  /** By haul, as a share of the mean. */
  private readonly crowding: Float64Array | undefined;

  /** It fills the empty roster. `known` are legal shifts for its part, and `given` the prices of the part's proof. */
  constructor(
    private readonly roster: Roster,
    known: readonly Shift[],
    given: Prices | undefined,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { problem, ledger } = roster;
    const { part } = ledger;
    const hauled = tonnesOfShifts(problem, known);
    const tonnes = part.lots.map((lot) => Math.max(0, hauled[lot] - 1e-6));
    const onTheClock = given?.onTheClock ?? narrowShareOf(problem, part, tonnes) > CLOCK_SHARE;
    const relaxation = new Relaxation(
      problem,
      part,
      tonnes,
      { fewest: 0, most: 2 * known.length },
      onTheClock,
    );
    if (given) relaxation.values.set(given.values);
    else
      climbFor(
        relaxation,
        scoreOf(problem, known).cost,
        PRICES_STEPS * (onTheClock ? 3 : 1),
        budget.share(PRICES_SHARE),
      );
    const tripPrice = tripPriceOf(relaxation.scan());
    this.needs = new Needs(problem, part, known, relaxation);
    this.generator = new Generator(roster, this.needs, relaxation, tripPrice, random, budget);
    for (const { vehicle, trips } of known) this.generator.add(problem.vehicles[vehicle], trips, 0.5);
    this.generator.solve();
    ledger.allowsHoles = true;
    if (!problem.hasBays) return;
    const crowding = crowdingOf(problem, known);
    const mean = sumOf(known, ({ trips }) => sumOf(trips, (haul) => crowding[haul])) / known.length;
    this.crowding = mean > 0 ? crowding.map((chance) => chance / mean) : undefined;
  }

  run(): void {
    const { generator, budget } = this;
    const { master } = generator;
    const trucksLeft = (): number => sumOf(master.columns, ({ trucks }) => trucks);
    for (const root = budget.progress + ROOT_SHARE; budget.progress < root;) generator.round();
    const [trucksAtFirst, timeAtFirst] = [trucksLeft(), budget.left];
    while (budget.left > 0 && trucksLeft() > 0.3) {
      const behind = trucksLeft() - trucksAtFirst * power(budget.left / timeAtFirst, PACE);
      if (behind > 0) {
        this.fix(behind);
        generator.trim();
        generator.solve();
      }
      generator.round();
    }
    this.fix(Infinity);
  }

  private fix(wanted: number): void {
    const { generator, roster, needs } = this;
    const copies = generator.master.columns.flatMap((column) =>
      column.trucks < 0.02
        ? []
        : Array.from({ length: Math.ceil(column.trucks) }, (_, copy) => ({
            column,
            weight:
              Math.min(1, column.trucks - copy) *
                (1 + TIDINESS * this.remaindersSaved(column)) *
                this.urgencyOf(column) +
              NOISE * this.random.next(),
          })),
    );
    const refused = new Set<Column>();
    for (const { column } of copies.sort((a, b) => b.weight - a.weight)) {
      const { vehicle, trips } = column;
      if (wanted <= 0) break;
      if (
        refused.has(column) ||
        roster.idleTrucks[vehicle.index] <= 0 ||
        needs.stillNeeded(vehicle, trips).length < trips.length
      )
        continue;
      if (!this.send(column)) {
        refused.add(column);
        generator.slack = Math.min(MAX_SLACK, generator.slack + SLACK_RISE);
        continue;
      }
      generator.slack *= SLACK_DECAY;
      wanted--;
    }
    if (refused.size > 0) generator.master.keep((column) => !refused.has(column));
  }

  /** Shifts that need crowded bays go first, while those are still free. */
  private urgencyOf({ trips }: Column): number {
    const { crowding } = this;
    return crowding ? 1 + URGENCY * sumOf(trips, (haul) => crowding[haul]) : 1;
  }

  private send({ vehicle, trips }: Column): boolean {
    const { roster, needs } = this;
    const times = roster.scheduler.binds ? roster.scheduler.find(vehicle, trips) : undefined;
    if (times || !roster.scheduler.binds) {
      roster.adopt({
        vehicle: vehicle.index,
        trips,
        tonnes: trips.map((haul) => needs.take(vehicle, haul)),
        times,
      });
      return true;
    }
    if (!roster.problem.hasBays || !roster.tryAdd(vehicle, trips, { pushes: true })) return false;
    for (const haul of trips) needs.take(vehicle, haul);
    return true;
  }

  /** A need's last few trips are dear, as each takes up a link: this counts for a shift that leaves fewer. */
  private remaindersSaved({ vehicle, trips }: Column): number {
    if (this.roster.problem.maxLinks === Infinity) return 0;
    const burden = (tripsLeft: number): number => (tripsLeft > 0 ? 1 / Math.sqrt(tripsLeft) : 0);
    const { of } = this.needs;
    return (
      sumOf([...new Set(trips)], (haul) => {
        const tripsLeft = tripsFor(of[haul]!.tonnes, vehicle.load[haul]);
        return burden(tripsLeft) - burden(tripsLeft - sumOf(trips, (other) => Number(other === haul)));
      }) / 4
    );
  }
}
