import {
  hasRoads,
  isOutage,
  ProblemError,
  ROAD_SETTINGS,
  type SearchTasks,
  type Settings,
  type StageClaim,
  type StageOutput,
} from '#pipeline';
import type { StageHost } from './solver/hosts.js';
import { planKeyOf, type Solvers } from './solvers.js';

const CLAIM_LOST = Symbol('claim lost');

/** One try at one stage of a plan. */
export class StageRun {
  /** Ends the solver process, the search's tasks and the watch on the claim. */
  private readonly ended = new AbortController();
  private readonly tasks = new Map<number, AbortController>();

  constructor(
    private readonly claim: StageClaim,
    private readonly settings: Settings,
    private readonly solvers: Solvers,
    private readonly searchTasks: SearchTasks,
  ) {}

  /** True if the stage is still to do, and its job should go back to the queue. */
  async run(drained: AbortSignal): Promise<boolean> {
    const { claim, ended } = this;
    const drain = (): void => ended.abort(drained.reason);
    drained.addEventListener('abort', drain);
    if (drained.aborted) drain();
    const [outcome] = await Promise.allSettled([this.solve()]);
    drained.removeEventListener('abort', drain);
    ended.abort();
    for (const task of this.tasks.values()) task.abort();

    if (outcome.status === 'fulfilled') await claim.complete(outcome.value);
    else if (outcome.reason === CLAIM_LOST)
      claim.log.info('Stage dropped: the plan has ended or changed hands');
    else if (outcome.reason instanceof ProblemError) await claim.refuse(outcome.reason.problem);
    else if (drained.aborted || isOutage(outcome.reason)) return claim.handBack();
    else return claim.crashed(outcome.reason);
    return false;
  }

  private async solve(): Promise<StageOutput> {
    const { stage, record, log } = this.claim;
    log.info('Stage started');
    const host = this.host();
    const planKey = planKeyOf(record);
    const options = { host, signal: this.ended.signal, rank: record.rank, affinity: planKey };
    const { mapFile, valhallaUrl, osrmUrl, threads } = this.settings;
    const roads = hasRoads(this.settings) ? { mapFile, valhallaUrl, osrmUrl, threads } : undefined;
    if (stage === 'transport' && roads) {
      const filled = await this.solvers.computing.run('fillRoads', roads, options);
      if (filled) await this.claim.saveRequest(filled.request, filled.warnings);
    } else if (stage === 'transport' && record.needsRoads) {
      const detail = `The worker that serves transport has no roads. Give it ${ROAD_SETTINGS}, as the API has.`;
      throw ProblemError.of('road-server', detail);
    }
    const pool = stage === 'optimize' ? this.solvers.coordinating : this.solvers.computing;
    return pool.run(
      'solveStage',
      { planKey, stage, spentMs: record.spentMs, format: record.format, roads },
      options,
    );
  }

  private host(): StageHost {
    const { claim, ended } = this;
    const stopWanted = new Promise<void>((resolve) => {
      claim.untilLost(ended.signal, resolve).then(
        () => ended.abort(CLAIM_LOST),
        (error) => ended.abort(error),
      );
    });
    return {
      ...this.solvers.dataOf(claim.record.id),
      checkpoint: (checkpoint) => claim.checkpoint(checkpoint),
      untilStopWanted: () => stopWanted,
      searchSlots: () => this.searchTasks.share(claim.record.id),
      runTask: (number, task) => this.runTask(number, task),
      dropTask: async (number) => this.tasks.get(number)?.abort(),
    };
  }

  /** Settles only with a result. A task that crashes ends the whole try, which then counts as crashed. */
  private runTask(number: number, task: Buffer): Promise<Buffer> {
    const dropped = new AbortController();
    if (this.ended.signal.aborted) dropped.abort();
    this.tasks.set(number, dropped);
    return new Promise((resolve) => {
      void this.searchTasks
        .run(this.claim.record, task, dropped.signal)
        .then(resolve, (error) => dropped.signal.aborted || this.ended.abort(error))
        .finally(() => this.tasks.delete(number));
    });
  }
}
