import type { Day, Flow } from '#contract';
import { cached } from '../model/amounts.js';
import { type Haul, openHauls } from '../model/hauls.js';
import { jobsOf } from '../model/jobs.js';
import type { TransportResult } from '../model/stage.js';
import { type LotOptions, lotsOf } from '../problem/lots.js';
import { type Outset, Problem } from '../problem/problem.js';
import { withoutPaces, withPacesResumed } from '../replan/paces.js';
import { outsetOf } from '../replan/outset.js';
import { type Past, pastOf } from '../replan/past.js';
import { isPaced } from '../rules/pace.js';

export type Flows = Pick<TransportResult, 'flows' | 'sourcing' | 'delays'>;

const pasts = new WeakMap<Day, Past>();

/** A day and its flows as the planner sees them. Each problem is compiled when it is first asked for. */
export class Setting {
  /** In a replan, the rest of the day. */
  readonly day: Day;
  readonly past: Past | undefined;
  readonly outset: Outset | undefined;
  readonly flows: Haul[];
  /** Whether the search may pick other sources and tips than those of the flows. */
  readonly chooses: boolean;
  private readonly given: Flow[];
  private readonly hasPaces: boolean;
  private readonly problems = new Map<string, Problem>();

  constructor(
    readonly fullDay: Day,
    { flows, sourcing, delays = {} }: Flows = { flows: [] },
  ) {
    const past = (this.past = fullDay.replan && cached(pasts, fullDay, () => pastOf(fullDay)));
    const day = (this.day = past ? withPacesResumed(past, delays) : fullDay);
    const jobs = jobsOf(day);
    this.outset = past && outsetOf(past);
    this.given = flows;
    this.flows = openHauls(day, flows);
    this.chooses = sourcing === 'best' && jobs.all.some((job) => jobs.stocksOf(job).size > 0);
    this.hasPaces = jobs.all.some(isPaced);
  }

  /** What the search solves. */
  get open(): Problem {
    return this.problemWith({ chooses: this.chooses });
  }

  /** What the bound is about: the same, with paced jobs left whole. A replan may put them off, so there they have no pace. */
  get bounded(): Problem {
    const { past, chooses, hasPaces } = this;
    if (!past || !hasPaces) return this.problemWith({ chooses, relaxed: hasPaces });
    const day = withoutPaces(past.day);
    return cached(
      this.problems,
      'unpaced',
      () => new Problem(day, lotsOf(day, openHauls(day, this.given), { chooses }), this.outset),
    );
  }

  /** With the sources of the flows. */
  get fixed(): Problem {
    return this.problemWith({});
  }

  /** With the sources of the flows, and paced jobs left whole, so that its hauls are just the flows. */
  get relaxed(): Problem {
    return this.problemWith({ relaxed: this.hasPaces });
  }

  private problemWith({ chooses = false, relaxed = false }: LotOptions): Problem {
    const { day, flows, outset } = this;
    return cached(
      this.problems,
      `${chooses} ${relaxed}`,
      () => new Problem(day, lotsOf(day, flows, { chooses, relaxed }), outset),
    );
  }
}
