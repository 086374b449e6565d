import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { HelperPool, PlanStore, Settings, type PlanRecord } from '#pipeline';
import type { DataHost } from './solver/hosts.js';
import type { SolverWork } from './solver/main.js';

const MOST_WARM = 2;

/** The child processes that do a worker's solving, so that its event loop stays free to hold locks and cancel. */
@Injectable()
export class Solvers implements OnApplicationShutdown {
  /** One for each of `--threads`. They run the stages and the search's tasks. */
  readonly computing: HelperPool<SolverWork>;
  /** These run `optimize`, which mostly waits for its tasks. Were it to hold a thread, it could starve them. */
  readonly coordinating: HelperPool<SolverWork>;

  constructor(
    { threads, stages, solverMemoryMb }: Settings,
    private readonly store: PlanStore,
  ) {
    const common = { entry: new URL('./solver/main.js', import.meta.url), memoryMb: solverMemoryMb };
    this.computing = new HelperPool({ ...common, size: threads, warm: Math.min(threads, MOST_WARM) });
    this.coordinating = new HelperPool({
      ...common,
      size: Infinity,
      warm: stages.includes('optimize') ? 1 : 0,
    });
  }

  dataOf(id: string): DataHost {
    return { read: (field) => this.store.data(id, field) };
  }

  onApplicationShutdown(): void {
    this.computing.close();
    this.coordinating.close();
  }
}

/** Names a plan in the solvers' caches. An id alone would not do: a deleted plan's id can come back. */
export const planKeyOf = ({ id, createdAt }: PlanRecord): string => `${id} ${createdAt}`;
