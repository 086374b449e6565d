import type { Highs } from 'highs';
import { sumOf } from '../../model/amounts.js';
import type { DraftShift } from '../../model/draft.js';
import { tripsFor } from '../../model/hauls.js';
import type { Roster } from '../../shifts/roster.js';
import { timesIn } from '../../shifts/tour.js';
import { bayPressures } from '../../timetable/pressure.js';
import { FlowBound } from '../bound/flow-bound.js';
import type { Budget } from '../budget.js';
import { Generator } from './generator.js';
import type { ShiftColumn } from './master.js';

/** The shares of the budget for the flow bound's prices, and then for the linear program before any shift is fixed. */
const PRICES_SHARE = 0.1;
const PRICES_STEPS = 600;
const ROOT_SHARE = 0.3;
const MAX_ROOT_ROUNDS = 35;
/** The beam is as wide as the budget allows for the number of hauls and fleets. */
const BEAM_PER_SECOND = 25_000;
const MIN_BEAM = 15;
const MAX_BEAM = 200;
const MAX_ROUNDS_PER_STEP = 5;
const DIVING_RADIUS = 1;
/** A step fixes at most this share of the trucks left, and but for its first, only shifts that are nearly whole. */
const STEP_SHARE = 0.08;
const NEARLY_WHOLE = 0.7;
/** The last trucks are the hardest to fit, so they get most of the time. */
const PACE = 2;
/** What a shift's weight gains for the scraps that it saves, and for the pressure on the bays that it needs. */
const TIDINESS = 0.5;
const URGENCY = 5;
const MAX_IDLE_STEPS = 20;
/** How the slack for waiting answers a shift that could not be booked, and one that could. */
const FIRST_SLACK = 0.005;
const SLACK_RISE = 0.0002;
const SLACK_DECAY = 0.99;
const MAX_SLACK = 0.3;

/** Builds shifts from nothing: it solves the linear program, fixes its most used shifts, and solves it again. */
export class Dive {
  private generator!: Generator;
  private readonly pressures: number[];

  /** `known` are legal shifts for the same hauls. They start the master off. `noise` is added to each shift's weight. */
  constructor(
    private readonly roster: Roster,
    private readonly known: readonly DraftShift[],
    private readonly noise: () => number,
  ) {
    const { network, timetable } = roster;
    this.pressures = bayPressures(network, timetable.visits);
  }

  /** Fills the empty roster, perhaps but for a few last trips. */
  run(highs: Highs, budget: Budget): void {
    const { roster, known } = this;
    const { network } = roster;
    const flow = new FlowBound(network, roster.unhauled, { fewest: 0, most: 2 * known.length });
    flow.climb(PRICES_STEPS, budget.share(PRICES_SHARE)).finish();
    const generator = (this.generator = new Generator(highs, roster, flow, budget));
    try {
      const pricings = network.hauls.length * network.trucks.length;
      generator.beam = Math.round(
        Math.min(MAX_BEAM, Math.max(MIN_BEAM, (BEAM_PER_SECOND * budget.left) / pricings)),
      );
      generator.slack = roster.timetable.hasBays ? FIRST_SLACK : 0;
      for (const { fleet, trips } of known) generator.add(fleet, trips);
      generator.master.require(roster.unhauled, roster.idleTrucks);
      const rootEnd = budget.progress + ROOT_SHARE * (1 - budget.progress);
      for (let round = 0; round < MAX_ROOT_ROUNDS && budget.progress < rootEnd; round++) {
        if (generator.round() === 0 && round > 5) break;
      }
      generator.radius = DIVING_RADIUS;
      this.descend(budget);
    } finally {
      generator.master.dispose();
    }
  }

  /** Fixes shifts step by step, at the pace that ends with the budget. Time to spare goes into more pricing. */
  private descend(budget: Budget): void {
    const { generator, roster } = this;
    const { master } = generator;
    const trucksLeft = (): number => sumOf(master.used(), ({ trucks }) => trucks);
    const trucksAtFirst = trucksLeft();
    const timeAtFirst = budget.left;
    const behind = (): number => trucksLeft() - trucksAtFirst * (budget.left / timeAtFirst) ** PACE;
    const isDone = (): boolean => roster.unhauled.every((_, haul) => !roster.isShort(haul));
    for (let idleSteps = 0; idleSteps < MAX_IDLE_STEPS && !isDone();) {
      if (budget.left === 0) return void this.fix(Infinity, Infinity);
      idleSteps = this.fix(Math.max(1, behind()), STEP_SHARE * trucksLeft()) > 0 ? 0 : idleSteps + 1;
      master.removeShifts((shift) => !this.fits(shift));
      master.require(roster.unhauled, roster.idleTrucks);
      generator.solve();
      let rounds = 1;
      while (generator.round() > 0 && behind() < 0 && rounds < MAX_ROUNDS_PER_STEP) rounds++;
    }
  }

  /** Fixes `least` shifts, and up to `most` while they are nearly whole. */
  private fix(least: number, most: number): number {
    const { generator, roster } = this;
    const copies = generator.master.used().flatMap(({ shift, trucks }) =>
      Array.from({ length: Math.ceil(trucks - 1e-6) }, (_, copy) => ({
        shift,
        weight:
          Math.min(1, trucks - copy) +
          TIDINESS * this.scrapsSaved(shift) +
          (URGENCY * sumOf(shift.trips, (haul) => this.pressures[haul] ** 2)) / shift.trips.length +
          this.noise(),
      })),
    );
    const refused = new Set<ShiftColumn>();
    let fixed = 0;
    for (const { shift, weight } of copies.sort((a, b) => b.weight - a.weight)) {
      if (fixed >= least && (fixed + 1 > most || weight < NEARLY_WHOLE)) break;
      if (refused.has(shift) || !this.fits(shift)) continue;
      if (roster.tryAdd(roster.network.trucks[shift.fleet], shift.trips)) {
        fixed++;
        generator.slack *= SLACK_DECAY;
      } else {
        refused.add(shift);
        generator.slack = Math.min(MAX_SLACK, generator.slack + SLACK_RISE);
      }
    }
    generator.master.banShifts(refused);
    return fixed;
  }

  /** A haul's last few trips are dear, as each takes up a link: this counts for a shift that leaves fewer. */
  private scrapsSaved({ fleet, trips }: ShiftColumn): number {
    const { unhauled, network } = this.roster;
    const scrap = (tripsLeft: number): number => (tripsLeft > 0 ? 1 / Math.sqrt(tripsLeft) : 0);
    return sumOf([...new Set(trips)], (haul) => {
      const tripsLeft = tripsFor(unhauled[haul], network.trucks[fleet].load[haul]);
      return scrap(tripsLeft) - scrap(tripsLeft - timesIn(trips, haul));
    });
  }

  /** Whether a truck is left for the shift, and none of its trips would be spare. */
  private fits({ fleet, trips }: ShiftColumn): boolean {
    const { idleTrucks, unhauled, network } = this.roster;
    const { load } = network.trucks[fleet];
    return (
      idleTrucks[fleet] > 0 &&
      trips.every((haul) => timesIn(trips, haul) <= tripsFor(unhauled[haul], load[haul]))
    );
  }
}
