import type { PlanRequest, Warning } from '#contract';
import { fillDistances, MapFileError } from '#formats';
import { blaming } from '../io/failure.js';
import { LiveLines } from '../io/live-lines.js';
import { roadSourceOf, type RoadFlags } from './road-flags.js';

interface Read {
  request: PlanRequest;
  warnings: Warning[];
}

interface Watch {
  signal?: AbortSignal;
  onStep: (step: string) => void;
}

/** The day from `path`, with the legs that its tables lack taken from where the flags say. */
export async function withRoads<T extends Read>(
  path: string,
  read: T,
  flags: RoadFlags,
  watch?: Watch,
): Promise<T> {
  const source = roadSourceOf(flags);
  if (!source) return read;
  let latest = 'road distances';
  const live = watch ? undefined : new LiveLines(() => [latest]);
  const { signal, onStep = (step: string) => void (latest = step) } = watch ?? {};
  // A first use can take minutes, which even a log should explain.
  const onBuildStep = process.stderr.isTTY ? onStep : (step: string) => process.stderr.write(`${step}\n`);
  const warnings = [...read.warnings];
  const onWarning = (warning: Warning): number => warnings.push(warning);
  try {
    const request = await fillDistances(read.request, { ...source, signal, onStep, onBuildStep, onWarning });
    return { ...read, request, warnings };
  } catch (error) {
    if (signal?.aborted) throw new Error('Interrupted before the roads were known', { cause: error });
    if (error instanceof MapFileError) throw error;
    return await blaming(path, () => Promise.reject(error));
  } finally {
    live?.close();
  }
}
