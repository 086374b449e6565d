import { STAGES, type Plan, type PlanRequest } from '#contract';
import { fillDistances, readDayAt, writePlan, type PlanFormat } from '#formats';
import { gapInWords, gapOf } from '#formats/view/figures';
import { counted, figure } from '#formats/view/wording';
import { blaming } from '../io/failure.js';
import { writeAtomically } from '../io/output.js';
import { withFlags, type PlanFlags } from './plan-flags.js';
import type { Planner, Step } from './planner.js';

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

  async plan(onChange: () => void): Promise<{ request: PlanRequest; plan: Plan }> {
    const { flags, planner, signal } = this.setting;
    const onStep = (step: Step): void => {
      this.step = step;
      onChange();
    };
    onStep('reading');
    const read = await blaming(this.path, () => readDayAt(this.path));
    let request = withFlags(read.request, flags);
    if (flags.osrm) {
      const onProgress = (done: number, legs: number): void =>
        onStep(`road distances: ${figure(done)} of ${counted(legs, 'leg')}`);
      request = await fillDistances(request, { osrmUrl: flags.osrm, signal, onProgress });
    }
    const plan = await planner.plan(request, { startedAt: this.startedAt, signal, onStep });

    return { request, plan: { ...plan, warnings: [...read.warnings, ...plan.warnings] } };
  }

  async write(outputs: Output[], request: PlanRequest, plan: Plan): Promise<void> {
    const { decimalComma } = this.setting.flags;
    for (const { path, format } of outputs)
      await writeAtomically(path, await writePlan(format, request, plan, { decimalComma }));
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
