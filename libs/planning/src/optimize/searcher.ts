import type { Day } from '#contract';
import { type Haul, openHauls } from '../model/hauls.js';
import type { TransportResult } from '../model/stage.js';
import { prove } from './bound/prove.js';
import { Budget } from './budget.js';
import { improve } from './improve.js';
import { intoPart, networkOf, outOfPart } from './part.js';
import { tonnesOfShifts } from './score.js';
import type { SearchResult, SearchTask } from './search-pool.js';

/** Runs the search tasks of one plan. A task holds all that it needs, so any searcher for the plan can take it. */
export class Searcher {
  private readonly hauls: Haul[];

  constructor(
    private readonly day: Day,
    { flows }: Pick<TransportResult, 'flows'>,
  ) {
    this.hauls = openHauls(day, flows);
  }

  /** Blocks its thread for the task's allowance. */
  async run(task: SearchTask): Promise<SearchResult> {
    const budget = new Budget(task.allowance);
    const network = networkOf(this.day, this.hauls, task.part);
    const shifts = intoPart(task.part, task.shifts);
    if (task.kind === 'bound') {
      const certificates = prove(network, tonnesOfShifts(network, shifts), shifts.length, budget);
      return { certificates, seconds: budget.spent };
    }
    const better = await improve(network, shifts, task, budget);
    return { shifts: better ? outOfPart(task.part, better) : null, seconds: budget.spent };
  }
}
