import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Log, Plans } from '#pipeline';
import { repeat } from './repeat.js';

const PAUSE_MS = 1000;

/** Every worker sweeps, so the sweeping needs no leader and survives any of them. */
@Injectable()
export class Sweeper implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stopped = new AbortController();

  constructor(
    private readonly plans: Plans,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    void repeat(PAUSE_MS, this.stopped.signal, this.log, () => this.plans.sweep());
  }

  onModuleDestroy(): void {
    this.stopped.abort();
  }
}
