import type { Progress } from '#contract';
import type { OptimizeResult } from '#planning';
import type { Checkpoint } from '#pipeline';
import { packQuickly } from '#pipeline/store/packed';
import type { StageHost } from './hosts.js';

const LEAST_GAP_MS = 250;
const MOST_GAP_MS = 5000;

/**
 * Saves the search's best plan, ever less often as the search goes on. The plan and its figures are saved
 * together, so a worker that takes over starts from the very cost that the last event announced.
 */
export class Checkpoints {
  private best?: OptimizeResult;
  private progress?: Checkpoint['progress'];
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly host: StageHost,
    private readonly beganAt: number,
  ) {
    this.schedule();
  }

  readonly onBest = (best: OptimizeResult): void => {
    this.best = best;
  };

  readonly onProgress = ({ cost, lowerBound, trucks }: Progress): void => {
    if (cost !== undefined) this.progress = { cost, lowerBound, trucks };
  };

  /** Saves what is left, so that the last event holds the last figures. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.save();
  }

  private schedule(): void {
    const gap = Math.min(MOST_GAP_MS, Math.max(LEAST_GAP_MS, (Date.now() - this.beganAt) / 20));
    this.timer = setTimeout(async () => {
      // A checkpoint that fails only means more to redo after a takeover.
      await this.save().catch(() => {});
      if (!this.isClosed) this.schedule();
    }, gap);
  }

  private save(): Promise<void> {
    const best = this.best && packQuickly(this.best);
    this.best = undefined;
    return this.host.checkpoint({ elapsedMs: Date.now() - this.beganAt, progress: this.progress, best });
  }
}
