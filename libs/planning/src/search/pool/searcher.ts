import type { Day } from '#contract';
import { TurnRules } from '../../evaluate/turns.js';
import { Budget } from '../../model/budget.js';
import { type Flows, Setting } from '../../setup/setting.js';
import { prove } from '../bound/prove.js';
import { improve } from '../improve.js';
import { type PricedHomes, priceHomes } from '../rings/price-homes.js';
import { RingGraph } from '../rings/ring-graph.js';
import { WorkBudget } from '../rings/work-budget.js';
import type { PriceTask } from '../tasks.js';
import type { SearchResult, SearchTask } from './search-pool.js';

/** Runs the search tasks of one plan. A task holds all that it needs, so any searcher for the plan can take it. */
export class Searcher {
  readonly setting: Setting;
  private graph: RingGraph | undefined;

  constructor(day: Day, flows: Flows) {
    this.setting = new Setting(day, flows);
  }

  /** Blocks its thread for the task's allowance. A task of format 1, left in a queue by an upgrade, finds nothing. */
  async run(task: SearchTask): Promise<SearchResult> {
    const budget = new Budget(task.allowance);
    const { setting } = this;
    return {
      certificates: [],
      ...(task.kind === 'prove' && prove(setting.bounded, task.part, task.tonnes, task, budget)),
      shifts: task.kind === 'search' ? improve(setting.open, task, budget) : null,
      ...(task.kind === 'price' && { priced: await this.price(task, budget) }),
      seconds: budget.spent,
    };
  }

  private price(task: PriceTask, budget: Budget): Promise<PricedHomes> {
    const { relaxed } = this.setting;
    this.graph ??= new RingGraph(relaxed);
    return priceHomes(new TurnRules(relaxed), this.graph, task, new WorkBudget({}, budget));
  }
}
