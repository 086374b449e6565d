import type { Plan } from '#contract';
import { paragraphs, table, tonnesLeft } from '#formats/text/index';
import { gapInWords, scoreOf } from '#formats/view/figures';
import { amount, counted, figure } from '#formats/view/wording';
import { EXIT, failureOf, type ExitStatus } from '../io/failure.js';
import { LiveLines } from '../io/live-lines.js';
import { DayJob, type Setting } from './day-job.js';
import { batchOutputs, namedOutputs } from './outputs.js';

interface Outcome {
  status: ExitStatus;
  result: string;
  /** The rest of its row in the closing table. The plan itself is let go, since a batch may hold thousands. */
  cells: string[];
}

const HEADER = [
  'Day',
  'Result',
  'Trucks',
  'Tonnes',
  'Left, t',
  'Cost',
  'Of the best',
  'Warnings',
  'Seconds',
  'Plan',
];
const SKIPPED: Outcome = { status: EXIT.failed, result: 'not started', cells: [] };
const WORST_FIRST = [EXIT.failed, EXIT.badInput, EXIT.partial];

/** Plans many days. One that fails costs only itself, and the worst outcome gives the exit status. */
export async function runBatch(paths: string[], folder: string, setting: Setting): Promise<ExitStatus> {
  const { flags, planner, signal } = setting;
  const files = await batchOutputs(paths, folder, flags.format);
  const outcomes = paths.map(() => SKIPPED);
  const running = new Set<DayJob>();
  let finished = 0;
  const live = new LiveLines(() => [
    `${finished} of ${counted(paths.length, 'day')} done${signal.aborted ? '. Finishing the best plans so far' : ''}`,
    ...table(
      [...running].map((job) => [job.path, job.status()]),
      'l',
    ),
  ]);

  async function planOne(job: DayJob, files: string[]): Promise<Outcome> {
    try {
      const outputs = await namedOutputs(files, job.path);
      const { request, plan } = await job.plan(outputs, () => live.draw());
      await job.write(outputs, request, plan);
      const cells = [...figuresOf(plan), job.seconds.toFixed(1), files.join(', ')];
      return { status: EXIT[plan.status], result: plan.status, cells };
    } catch (error) {
      const { status, text } = failureOf(error, job.path);
      live.print(text);
      return { status, result: status === EXIT.badInput ? 'bad input' : 'failed', cells: [] };
    }
  }

  const queue = paths.entries();
  const lane = async (): Promise<void> => {
    for (const [index, path] of queue) {
      if (signal.aborted) return;
      const job = new DayJob(path, setting, Date.now());
      running.add(job);
      outcomes[index] = await planOne(job, files[index]);
      running.delete(job);
      live.print(paragraphs([`[${++finished}/${paths.length}] ${path}: ${outcomes[index].result}`]));
    }
  };
  await Promise.all(Array.from({ length: planner.width }, lane)).finally(() => live.close());

  const rows = outcomes.map(({ result, cells }, index) => [paths[index], result, ...cells]);
  process.stdout.write(paragraphs(table([HEADER, ...rows], 'llrrrrrrrl'), [tally(outcomes)]));
  return WORST_FIRST.find((worst) => outcomes.some(({ status }) => status === worst)) ?? EXIT.complete;
}

function figuresOf(plan: Plan): string[] {
  const { hasFleets, cost, gap } = scoreOf(plan);
  return [
    hasFleets ? amount(plan.totals.trucks) : '–',
    figure(plan.totals.tonnes),
    figure(tonnesLeft(plan)),
    hasFleets ? figure(cost) : `${figure(cost)} empty t·km`,
    gapInWords(gap),
    amount(plan.warnings.length),
  ];
}

function tally(outcomes: Outcome[]): string {
  const results = outcomes.map(({ result }) => result);
  const counts = [...new Set(results)].map(
    (kind) => `${results.filter((result) => result === kind).length} ${kind}`,
  );
  return `${counted(outcomes.length, 'day')}: ${counts.join(', ')}`;
}
