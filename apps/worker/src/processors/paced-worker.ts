import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, type Job } from 'bullmq';

const PAUSE_MS = 1000;

/** When Redis refuses to give a job, as after a right is taken away, BullMQ would ask again at once and for ever. */
export class PacedWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(PAUSE_MS);
      throw error;
    }
  }
}
