import { openDay } from '#contract';
import { explain, paragraphs, summarize } from '#formats/text/index';
import { badUsage, EXIT, type ExitStatus } from '../io/failure.js';
import { interruption } from '../io/interrupt.js';
import { LiveLines } from '../io/live-lines.js';
import { runBatch } from './batch.js';
import { DayJob, type Setting } from './day-job.js';
import { namedOutputs } from './outputs.js';
import type { PlanFlags } from './plan-flags.js';
import { localPlanner, type Planner } from './planner.js';

/** Below the default of 0, so that a dispatcher's one day never waits behind a night's batch. */
const BATCH_PRIORITY = -10;

export async function runPlan(paths: string[], flags: PlanFlags): Promise<ExitStatus> {
  const signal = interruption();
  if (flags.outDir === undefined && paths.length > 1)
    throw badUsage(
      'Several days need --out-dir. If these files are one day, put them in a folder and name that',
    );
  if (flags.outDir === undefined && flags.format !== undefined)
    throw badUsage("--format goes with --out-dir. With --out, the file's extension picks the format");
  const setting = { flags, signal, planner: await plannerFor(flags, paths.length > 1) };
  return flags.outDir === undefined ? runOne(paths[0], setting) : runBatch(paths, flags.outDir, setting);
}

async function plannerFor({ server, threads, priority }: PlanFlags, isBatch: boolean): Promise<Planner> {
  if (server === undefined) {
    if (priority !== undefined) throw badUsage('--priority goes with --server');
    return localPlanner(threads);
  }
  if (threads !== undefined)
    process.stderr.write('warning: With --server, its workers set their own threads\n');
  const { RemotePlanner } = await import('./remote/remote-planner.js');
  return new RemotePlanner(server, process.env.RINGHAUL_API_KEY, priority ?? (isBatch ? BATCH_PRIORITY : 0));
}

async function runOne(path: string, setting: Setting): Promise<ExitStatus> {
  const { flags, signal } = setting;
  const outputs = await namedOutputs(flags.out ?? [], path);
  const job = new DayJob(path, setting, performance.timeOrigin);
  const live = new LiveLines(() => [
    job.status(),
    signal.aborted
      ? 'Finishing the best plan so far. Ctrl-C again gives it up.'
      : 'Ctrl-C keeps the best plan so far.',
  ]);
  const { request, plan } = await job.plan(outputs, () => live.draw()).finally(() => live.close());
  const day = openDay(request);
  try {
    await job.write(outputs, request, plan);
  } finally {
    // The summary is worth having even when the disk is full.
    if (flags.explain) process.stdout.write(`${explain(day, plan)}\n`);
    process.stdout.write(summarize(day, plan));
  }
  const written = outputs.map((output) => `Wrote ${output.path}`);
  process.stdout.write(
    `\n${paragraphs(written.length > 0 ? written : ['To keep the plan, add --out plan.xlsx, .html or .json.'])}`,
  );
  return EXIT[plan.status];
}
