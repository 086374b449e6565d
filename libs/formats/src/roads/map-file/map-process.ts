import { type ChildProcess, fork } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import type { Box } from '../../view/geometry.js';
import { RoadServerError } from '../router.js';
import type { Action, Landscape, Outcome, ValhallaEngine } from '../valhalla-engine.js';
import { MapFileError } from './map-file-error.js';
import { type News, PARTS } from './messages.js';

interface Options {
  signal?: AbortSignal;
  threads?: number;
  onBuildStep?: (step: string) => void;
}

/** Each has its own search trees and tiles in memory. */
const MOST_THREADS = 4;
/** The answer to the question that is never asked: whether the map is ready. */
const READY = 0;

let turn: Promise<unknown> = Promise.resolve();

/** Valhalla on a map file, in a child process. */
export class MapProcess implements ValhallaEngine {
  readonly limits = { legs: 100 ** 2, points: 250 };
  readonly hasSpeedPenaltyFactor = true;
  readonly atOnce: number;
  readonly mapName: string;
  bounds?: Box;
  private folder = '';
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private readonly waiting = new Map<
    number,
    { resolve(outcome: Outcome): void; reject(error: unknown): void }
  >();
  private lastId = READY;
  private trouble: unknown;

  /** Starts the process for `use`, and ends it after. It takes every core, so the days of a batch take turns. */
  static lend<T>(file: string, options: Options, use: (engine: MapProcess) => Promise<T>): Promise<T> {
    const { signal } = options;
    const result = turn.then(async () => {
      signal?.throwIfAborted();
      const engine = new MapProcess(file, options);
      const abort = (): void => engine.fail(signal!.reason);
      signal?.addEventListener('abort', abort);
      try {
        await engine.outcomeOf(READY);
        engine.bounds = (await engine.read<{ bounds?: Box }>(PARTS.facts)).bounds;
        return await use(engine);
      } finally {
        signal?.removeEventListener('abort', abort);
        engine.child.kill();
        await engine.ended;
      }
    });
    turn = result.catch(() => {});
    return result;
  }

  private constructor(file: string, { threads = availableParallelism(), onBuildStep }: Options) {
    this.atOnce = Math.min(MOST_THREADS, threads);
    this.mapName = `the map ${basename(file)}`;
    this.child = fork(new URL('./main.js', import.meta.url), [file], {
      execArgv: [],
      env: { ...process.env, UV_THREADPOOL_SIZE: String(this.atOnce) },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.on('message', (news: News) => {
      if (news.kind === 'step') onBuildStep?.(news.step);
      else if (news.kind === 'outcome') this.settle(news.id, news.outcome);
      else if (news.kind === 'failed')
        this.fail(new (news.isMapAtFault ? MapFileError : RoadServerError)(news.message));
      else this.settle(READY, { answer: (this.folder = news.folder) });
    });
    this.ended = new Promise((resolve) => {
      const onEnd = (cause: unknown): void => {
        const advice =
          this.folder && `. If there is memory enough, delete ${this.folder} to have the map prepared anew`;
        this.fail(this.failure(`stopped with ${cause}${advice}`));
        resolve();
      };
      this.child.on('error', onEnd).on('exit', (status, signal) => onEnd(signal ?? `status ${status}`));
    });
  }

  ask(action: Action, query: object): Promise<Outcome> {
    const id = ++this.lastId;
    // A process that has gone is reported by its exit.
    this.child.send({ id, action, query }, () => {});
    return this.outcomeOf(id);
  }

  landscape(): Promise<Landscape> {
    return this.read(PARTS.landscape);
  }

  failure(what: string): RoadServerError {
    return new RoadServerError(`Valhalla, on ${this.mapName}, ${what}.`);
  }

  private async read<T>(part: string): Promise<T> {
    return JSON.parse(await readFile(join(this.folder, part), 'utf8'));
  }

  private outcomeOf(id: number): Promise<Outcome> {
    if (this.trouble) return Promise.reject(this.trouble);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  private settle(id: number, outcome: Outcome): void {
    this.waiting.get(id)?.resolve(outcome);
    this.waiting.delete(id);
  }

  private fail(error: unknown): void {
    this.trouble ??= error;
    for (const { reject } of this.waiting.values()) reject(this.trouble);
    this.waiting.clear();
  }
}
