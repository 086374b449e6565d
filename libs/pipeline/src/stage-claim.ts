import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Problem, Stage } from '#contract';
import { Log } from './log.js';
import { Metrics, type FailureCause } from './metrics.js';
import { Plans } from './plans.js';
import { problem } from './problems.js';
import { Notices } from './redis/notices.js';
import type { Argument, Script } from './redis/script.js';
import type { Outcome, PlanRecord } from './store/plan-record.js';
import { PlanStore } from './store/plan-store.js';
import * as transitions from './store/transitions.js';

const MOST_CRASHES = 3;
const MOST_LOST_WORKERS = 5;

export interface Checkpoint {
  /** Since this run began. */
  elapsedMs: number;
  progress?: PlanRecord['progress'];
  best?: Buffer;
}

/** A stage's result, and what comes of it: the next stage, or the end. */
export type StageOutput = { elapsedMs: number; result: Buffer } & ({ next: Stage } | { outcome: Outcome });

@Injectable()
export class StageClaims {
  constructor(
    readonly store: PlanStore,
    readonly plans: Plans,
    readonly notices: Notices,
    readonly metrics: Metrics,
    readonly log: Log,
  ) {}

  /** Undefined if there is nothing to do: the job may be a leftover of a stage that is over. */
  async take(id: string, stage: Stage): Promise<StageClaim | undefined> {
    const { store, plans, metrics } = this;
    const token = randomUUID();
    const before = await store.read(id);
    const lostWorkers = await store.apply(transitions.claim, id, token, stage);
    const record = await store.read(id);
    await plans.advanceOrLeaveToSweeper(id);
    if (record?.holder !== token) return undefined;

    const claim = new StageClaim(this, stage, record);
    if (before?.holder) {
      claim.log.warn('Stage taken over from a lost worker');
      metrics.countFailure(stage, 'lost-worker');
    }
    if (lostWorkers < MOST_LOST_WORKERS) return claim;
    const detail = `${lostWorkers} workers were lost in turn while they ran the ${stage} stage. Their logs may say why.`;
    await claim.conclude(problem('planning-failed', detail));
    return undefined;
  }
}

/** One run's hold on a stage of a plan. Once another run has claimed it, or the plan has ended, its writes do nothing. */
export class StageClaim {
  readonly log: Log;

  constructor(
    private readonly services: StageClaims,
    readonly stage: Stage,
    /** As it stood when the stage was claimed. */
    readonly record: PlanRecord,
  ) {
    this.log = services.log.with({ planId: record.id, stage });
  }

  /** Returns when the claim is lost, or on abort. */
  async untilLost(signal: AbortSignal, onStopWanted: () => void): Promise<void> {
    const { id, holder } = this.record;
    for await (const _ of this.services.notices.watch(id, signal)) {
      const record = await this.services.store.read(id);
      if (!record || record.holder !== holder) return;
      if (record.stopWanted) onStopWanted();
    }
  }

  async saveRequest(request: Buffer, roadWarnings: Buffer): Promise<void> {
    await this.write(transitions.saveRequest, request, roadWarnings);
  }

  async checkpoint({ elapsedMs, progress, best }: Checkpoint): Promise<void> {
    const figures = progress ? JSON.stringify(progress) : '';
    await this.write(transitions.checkpoint, this.record.spentMs + elapsedMs, figures, best ?? '');
    if (this.record.reply) await this.services.plans.advanceOrLeaveToSweeper(this.record.id);
  }

  async complete(output: StageOutput): Promise<void> {
    const { metrics, plans } = this.services;
    const spentMs = this.record.spentMs + output.elapsedMs;
    const isWritten = await ('next' in output
      ? this.write(transitions.passOn, spentMs, output.result, output.next)
      : this.write(transitions.finish, spentMs, output.result, JSON.stringify(output.outcome)));
    if (isWritten) {
      this.log.info('next' in output ? 'Stage finished' : 'Plan done', { elapsedMs: output.elapsedMs });
      metrics.timeStage(this.stage, output.elapsedMs / 1000);
      if ('outcome' in output) metrics.countPlan('done');
    }
    await plans.advanceOrLeaveToSweeper(this.record.id);
  }

  /** For a failure that another try would only repeat. */
  async refuse(reason: Problem): Promise<void> {
    await this.conclude(reason, 'refused');
  }

  /** True if the stage should be tried again. */
  async crashed(cause: Error): Promise<boolean> {
    this.log.error('Stage crashed', cause);
    if (this.record.crashes + 1 < MOST_CRASHES) {
      this.services.metrics.countFailure(this.stage, 'crash');
      return this.write(transitions.handBack, 1);
    }
    const detail = `The ${this.stage} stage crashed ${MOST_CRASHES} times: ${cause.message}`;
    await this.conclude(problem('planning-failed', detail), 'crash');
    return false;
  }

  /** Gives the stage up through no fault of the plan. True if it is still to do. */
  handBack(): Promise<boolean> {
    this.log.info('Stage handed back');
    return this.write(transitions.handBack, 0);
  }

  async conclude(reason: Problem, cause?: FailureCause): Promise<void> {
    const { metrics, plans } = this.services;
    if (await this.write(transitions.fail, JSON.stringify(reason))) {
      this.log.warn('Plan failed', { cause: reason.detail });
      metrics.countPlan('failed');
      if (cause) metrics.countFailure(this.stage, cause);
    }
    await plans.advanceOrLeaveToSweeper(this.record.id);
  }

  private async write(transition: Script<number>, ...args: Argument[]): Promise<boolean> {
    return (await this.services.store.apply(transition, this.record.id, this.record.holder!, ...args)) === 1;
  }
}
