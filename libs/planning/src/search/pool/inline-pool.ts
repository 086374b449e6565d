import { setImmediate } from 'node:timers/promises';
import type { Day } from '#contract';
import type { Flows } from '../../setup/setting.js';
import type { SearchPool, SearchResult, SearchTask } from './search-pool.js';
import { Searcher } from './searcher.js';

/** One searcher in this thread, for days whose tasks take only moments. */
export class InlinePool implements SearchPool {
  private readonly searcher: Searcher;

  constructor(day: Day, flows: Flows) {
    this.searcher = new Searcher(day, flows);
  }

  async size(): Promise<number> {
    return 1;
  }

  async run(task: SearchTask): Promise<SearchResult> {
    // Lets a stop signal through between tasks.
    await setImmediate();
    return this.searcher.run(task);
  }
}
