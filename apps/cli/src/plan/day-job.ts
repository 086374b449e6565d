import { STAGES, type Plan, type PlanRequest } from '#contract';
import { addMap, writePlan, type PlanFormat } from '#formats';
import { gapInWords, gapOf } from '#formats/view/figures';
import { counted, figure } from '#formats/view/wording';
import { writeAtomically } from '../io/output.js';
import { readDayWith } from '../io/read-flags.js';
import { roadSourceOf } from '../roads/road-flags.js';
import { withRoads } from '../roads/with-roads.js';
import { withFlags, type PlanFlags } from './plan-flags.js';
import type { Planner, Step } from './planner.js';
import { withNews } from './with-news.js';

export interface Output {
  path: string;
  format: PlanFormat;
}

/** What all the days of one command share. */
export interface Setting {
  flags: PlanFlags;
  planner: Planner;
  signal: AbortSignal;
}

const MAPPED_FORMATS: PlanFormat[] = ['json', 'html', 'geojson'];

/** One day on its way from a file to its plan files. */
export class DayJob {
  private step: Step = 'reading';

  constructor(
    readonly path: string,
    private readonly setting: Setting,
    private readonly startedAt: number,
  ) {}

  get seconds(): number {
    return (Date.now() - this.startedAt) / 1000;
  }

  async plan(outputs: Output[], onChange: () => void): Promise<{ request: PlanRequest; plan: Plan }> {
    const { flags, planner, signal } = this.setting;
    const onStep = (step: Step): void => {
      this.step = step;
      onChange();
    };
    onStep('reading');
    let read = await readDayWith(this.path, flags);
    if (flags.news) read = await withNews(read, flags.news);
    const roadsAskedAt = Date.now();
    const day = { ...read, request: withFlags(read.request, flags) };
    const { request, warnings } = await withRoads(this.path, day, flags, { signal, onStep });
    // However long the roads took, the search keeps its time.
    const startedAt = this.startedAt + Date.now() - roadsAskedAt;
    let plan = await planner.plan(request, { startedAt, signal, onStep });
    // A Ctrl-C that ended the search does not give up the drawing too.
    const drawing = { ...roadSourceOf(flags), signal: signal.aborted ? undefined : signal, onStep };
    if (outputs.some(({ format }) => MAPPED_FORMATS.includes(format)))
      plan = await addMap(request, plan, drawing);

    return { request, plan: { ...plan, warnings: [...warnings, ...plan.warnings] } };
  }

  async write(outputs: Output[], request: PlanRequest, plan: Plan): Promise<void> {
    const { decimalComma, changedOnly } = this.setting.flags;
    for (const { path, format } of outputs)
      await writeAtomically(path, await writePlan(format, request, plan, { decimalComma, changedOnly }));
  }

  /** Such as `12 s  4/5 optimize  cost 172,065  482 trucks  bound 167,161  within 3%`. */
  status(): string {
    const elapsed = `${Math.floor(this.seconds)} s`;
    if (typeof this.step === 'string') return `${elapsed}  ${this.step}`;
    const { stage, cost, lowerBound, trucks } = this.step;
    const gap = cost === undefined ? undefined : gapOf(cost, lowerBound);
    return [
      elapsed,
      `${STAGES.indexOf(stage) + 1}/${STAGES.length} ${stage}`,
      cost !== undefined && `cost ${figure(cost)}`,
      trucks && counted(trucks, 'truck'),
      gap !== undefined && `bound ${figure(lowerBound!)}  ${gapInWords(gap)}`,
    ]
      .filter(Boolean)
      .join('  ');
  }
}
