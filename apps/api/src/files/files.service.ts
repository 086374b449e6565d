import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Response } from 'express';
import { HelperPool, rankOf, Settings } from '#pipeline';
import { untilClosed } from '../common/responses.js';
import { BodiesService } from './bodies.service.js';
import type { FileWork, StoredPlan, Submitted } from './main.js';
import type { Upload } from './upload.js';

/** Reads and writes days and plans in child processes, so that a large file never holds up a status call. */
@Injectable()
export class FilesService implements OnApplicationShutdown {
  private readonly pool: HelperPool<FileWork>;

  constructor(
    settings: Settings,
    private readonly bodies: BodiesService,
  ) {
    const entry = new URL('./main.js', import.meta.url);
    this.pool = new HelperPool({ entry, size: 1, warm: 1, memoryMb: settings.solverMemoryMb });
  }

  async read<M extends 'submission' | 'day' | 'reading' | 'dayFile'>(
    method: M,
    response: Response,
    date?: string,
  ): Promise<Awaited<ReturnType<FileWork[M]>>> {
    const body = await this.bodies.read(response.req, response);
    const upload: Upload = { contentType: response.req.headers['content-type'] ?? '', body, date };
    return this.run(method, upload, body.length, response);
  }

  /** It goes before all other reading and writing. */
  async readReplan(inForce: StoredPlan, response: Response): Promise<Submitted> {
    const body = await this.bodies.read(response.req, response);
    return this.pool.run('replan', { ...inForce, body }, { signal: untilClosed(response), rank: 0 });
  }

  /** Work on few `bytes` goes first. It ends if the client leaves. */
  run<M extends keyof FileWork>(
    method: M,
    input: Parameters<FileWork[M]>[0],
    bytes: number,
    response: Response,
  ): Promise<Awaited<ReturnType<FileWork[M]>>> {
    return this.pool.run(method, input, { signal: untilClosed(response), rank: rankOf(0, bytes / 4096) });
  }

  onApplicationShutdown(): void {
    this.pool.close();
  }
}
