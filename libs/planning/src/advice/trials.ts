import type { Day, RequestEdit } from '#contract';
import { openDay, withEdits } from '#contract/day/index';
import { addTo, cached, sumOf } from '../model/amounts.js';
import type { Budget } from '../model/budget.js';
import type { Draft } from '../model/draft.js';
import { HAULED_TOLERANCE } from '../model/hauled.js';
import { isPaced } from '../rules/pace.js';
import { type Flows, Setting } from '../setup/setting.js';
import { complete } from '../solution/complete.js';
import { fromDraft } from '../solution/drafts.js';
import { Roster } from '../solution/roster.js';
import { pairLoads } from '../textbook/shifts/pair-loads.js';

const SETUP_SECONDS = 3e-4;
const CELL_SECONDS = 6e-8;
const HAUL_SECONDS = 6e-6;
const TRIP_SECONDS = 1.5e-6;
/** One trial takes no more of the budget than this. What it has hauled by then still counts. */
const TRIAL_SHARE = 0.1;

/** By job index: the tonnes that a trial hauls beyond the plan. */
export type Gains = ReadonlyMap<number, number>;

/** A plan, on its own day or on an edited one. */
export class Trials {
  private readonly known = new Map<string, Gains>();
  /** What it takes to compile the day again. */
  readonly setupSeconds: number;

  constructor(
    readonly setting: Setting,
    private readonly flows: Flows,
    private readonly draft: Draft,
    readonly budget: Budget,
  ) {
    const { open, fullDay } = setting;
    this.setupSeconds =
      SETUP_SECONDS +
      CELL_SECONDS * (open.gapKm.length + tableCells(fullDay)) +
      HAUL_SECONDS * open.hauls.length +
      TRIP_SECONDS * sumOf(draft.shifts, ({ trips }) => trips.length);
  }

  /** `reserve` is a share of the budget. */
  hasTime(reserve = 0): boolean {
    return this.budget.left >= this.setupSeconds + reserve * this.budget.seconds;
  }

  /** The plan's shifts as they stand. Undefined if the edits cut a paced job so that its loads are no longer these. */
  rosterWith(edits: RequestEdit[]): Roster | undefined {
    const { fullDay } = this.setting;
    const opensSources = edits.some(({ path }) => /^\/(supplies|tips|rules\/sourcing)\b/.test(path));
    const setting =
      edits.length === 0
        ? this.setting
        : new Setting(this.withLoadSizes(openDay(withEdits(fullDay.request, edits))), {
            ...this.flows,
            ...(opensSources && { sourcing: 'best' }),
          });
    this.budget.spend(this.setupSeconds);
    const { open } = setting;
    const shifts = fromDraft(open, this.draft.shifts, setting.flows);
    const isSameLoad = (haul: number, tonnes: number): boolean =>
      haul >= 0 &&
      (open.hauls[haul].turn === undefined || Math.abs(open.hauls[haul].tonnes - tonnes) < HAULED_TOLERANCE);
    const fits = shifts.every(({ trips, tonnes }) =>
      trips.every((haul, trip) => isSameLoad(haul, tonnes[trip])),
    );
    return fits ? new Roster(open, shifts) : undefined;
  }

  /** What finds a legal place once the edits are made. Undefined once the time for trials is up. */
  gainsOf(edits: RequestEdit[], reserve: number): Gains | undefined {
    const key = JSON.stringify(edits);
    return this.known.has(key) || this.hasTime(reserve)
      ? cached(this.known, key, () => this.run(edits))
      : undefined;
  }

  /** Other trucks or hours could give a paced job other loads than those that the plan has begun it with. */
  private withLoadSizes(day: Day): Day {
    const sizes = new Map<number, number>();
    for (const { trips, tonnes = [] } of this.draft.shifts)
      trips.forEach((flow, trip) => {
        const { job } = this.setting.flows[flow];
        if (isPaced(job)) sizes.set(job.index, Math.max(sizes.get(job.index) ?? 0, tonnes[trip] ?? 0));
      });
    const sized = <Job>(jobs: Job[], first: number): Job[] =>
      jobs.map((job, index) => ({ ...job, loadTonnes: sizes.get(first + index) || undefined }));
    return { ...day, orders: sized(day.orders, 0), demands: sized(day.demands, day.orders.length) };
  }

  private run(edits: RequestEdit[]): Gains {
    const roster = this.rosterWith(edits);
    if (!roster) return new Map();
    const { ledger, problem } = roster;
    const short = ledger.part.lots.filter((lot) => ledger.isShort(lot));
    const before = short.map((lot) => ledger.left[lot]);
    // Part loads fill up before any new trip is made.
    for (const lot of short)
      for (const haul of problem.lots[lot].hauls) if (ledger.trips[haul] > 0) ledger.settle(haul);
    ledger.commit();
    const budget = this.budget.part(TRIAL_SHARE * this.budget.seconds);
    complete(roster, short, budget);
    if (budget.left > 0)
      pairLoads(
        roster,
        short.flatMap((lot) => problem.lots[lot].hauls.slice(0, 1)),
      );
    const gains = new Map<number, number>();
    short.forEach((lot, place) => {
      const haul = problem.hauls[problem.lots[lot].hauls[0]];
      if (haul) addTo(gains, haul.job.index, before[place] - ledger.left[lot]);
    });
    return gains;
  }
}

const tableCells = ({ request }: Day): number =>
  sumOf(request.distances ?? [], ({ from, to }) => from.length * to.length);
