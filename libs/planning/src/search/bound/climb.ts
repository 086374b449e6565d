import { between, sumOf } from '../../model/amounts.js';
import type { Budget } from '../../model/budget.js';
import { type Certificate, Floor } from './certificate.js';
import type { Relaxation } from './relaxation.js';

const MOMENTUM = 0.9;
const SCALE_MEMORY = 0.98;
/** How boldly a climb starts: its first step and temperature, as shares of a mean trip's price. */
interface Gait {
  step: number;
  temperature: number;
}

const CAREFUL: Gait = { step: 0.02, temperature: 0.05 };
const BRISK: Gait = { step: 0.05, temperature: 0.07 };
/** Values that prove less than this share of a known plan's cost have far to go. */
const FAR_SHARE = 0.45;
/** Then a trip's price will rise too, and the steps are scaled for that. */
const MOST_RISE = 5;
/** The steps from one scan to the next take about as long as the scan, within these limits. */
const FEWEST_STEPS_PER_SCAN = 4;
const MOST_STEPS_PER_SCAN = 20;
const LAST = { step: 0.0007, temperature: 0.0015 };
/** A value that little pushes on moves little. In trips. */
const LEAST_SCALE = 0.1;
const LOOK_SECONDS = 6e-9;
const WEIGH_SECONDS = 7e-8;
const VALUE_SECONDS = 6e-8;
const STEP_SECONDS_PER_LOT = 4e-7;

/** A mean trip's price, which sets the scale of steps. */
export function tripPriceOf({ offers }: Certificate): number {
  const prices = offers.flatMap((sizes) =>
    sizes.length > 0 ? Math.min(...sizes.map(({ empty }) => Math.abs(empty))) : [],
  );
  return sumOf(prices, (price) => price / prices.length) || 1;
}

/**
 * Climbs the relaxation's dual, smoothed as by Nesterov (2005), with steps scaled for each value as in Adam (Kingma
 * and Ba, 2015). It takes `steps` steps, or fewer and longer strides if the budget is short, and leaves the
 * relaxation at the best values found. `knownCost` is that of some legal plan.
 */
export function climbFor(
  relaxation: Relaxation,
  knownCost: number,
  steps: number,
  budget: Budget,
): { certificate: Certificate; worth: number } {
  const { values, units, nonNegative, problem, part, tonnes, trucks } = relaxation;
  const floor = new Floor(problem, part);
  const worthOf = (certificate: Certificate): number => {
    const curve = floor.byTrucks(certificate, tonnes);
    let count = Math.max(1, trucks.fewest);
    while (count < trucks.most && curve(count + 1) < curve(count)) count++;
    return curve(count);
  };
  const own = new Adam(values.length);
  const { slopes } = own;
  const layers = relaxation
    .groupings()
    .map((groups) => ({ groups, adam: new Adam(2 + groups.reduce((most, group) => Math.max(most, group))) }));
  const work = (): number => relaxation.looks * LOOK_SECONDS + relaxation.weighed * WEIGH_SECONDS;
  // With a given number of trucks, their fixed cost is often better charged by the truck than by the minute.
  const isByTruck =
    trucks.fewest > 0 && worthOf(relaxation.reset(0).scan()) > worthOf(relaxation.reset(1).scan());
  let counted = work();
  let certificate = relaxation.reset(isByTruck ? 0 : 1).scan();
  let best = { certificate, worth: worthOf(certificate), values: values.slice() };
  const isFar = best.worth < FAR_SHARE * knownCost;
  // In a replan both figures can be 0 or less, since a truck's way home is paid either way.
  const rise = isFar ? Math.max(1, Math.min(MOST_RISE, knownCost / Math.max(1e-9, best.worth))) : 1;
  const tripPrice = rise * tripPriceOf(certificate);
  const stepSeconds = values.length * VALUE_SECONDS + STEP_SECONDS_PER_LOT * part.lots.length;
  const stepsPerScan = Math.min(
    MOST_STEPS_PER_SCAN,
    Math.max(FEWEST_STEPS_PER_SCAN, Math.round((work() - counted) / stepSeconds)),
  );
  const first = isFar || relaxation.knowsTime ? BRISK : CAREFUL;
  for (let step = 0, progress = 0; progress < 1;) {
    for (let each = 0; each < stepsPerScan; each++) {
      relaxation.weigh(slopes, tripPrice * between(first.temperature, LAST.temperature, progress));
      const stride = tripPrice * between(first.step, LAST.step, progress);
      step++;
      for (const { groups, adam } of layers) {
        adam.slopes.fill(0);
        for (let index = 0; index < values.length; index++) adam.slopes[groups[index] + 1] += slopes[index];
        adam.slopes[0] = 0;
        const moves = adam.moves(stride);
        for (let index = 0; index < values.length; index++) values[index] += moves[groups[index] + 1];
      }
      for (let index = 0; index < values.length; index++) slopes[index] *= units[index];
      const moves = own.moves(stride);
      for (let index = 0; index < values.length; index++) values[index] += units[index] * moves[index];
      for (const index of nonNegative) values[index] = Math.max(0, values[index]);
    }
    certificate = relaxation.scan();
    const worth = worthOf(certificate);
    if (worth > best.worth && values.every(Number.isFinite))
      best = { certificate, worth, values: values.slice() };
    budget.spend(work() - counted + stepsPerScan * values.length * VALUE_SECONDS);
    counted = work();
    progress = Math.max(step / steps, budget.progress);
  }
  values.set(best.values);
  return best;
}

class Adam {
  readonly slopes: Float64Array;
  private readonly trends: Float64Array;
  private readonly scales: Float64Array;
  private steps = 0;

  constructor(size: number) {
    [this.slopes, this.trends, this.scales] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** The moves take the place of the slopes. */
  moves(stride: number): Float64Array {
    const { slopes, trends, scales } = this;
    const memory = Math.max(1 - SCALE_MEMORY, 1 / ++this.steps);
    for (let index = 0; index < slopes.length; index++) {
      const slope = slopes[index];
      trends[index] += (1 - MOMENTUM) * (slope - trends[index]);
      scales[index] += memory * (slope * slope - scales[index]);
      slopes[index] = (stride * trends[index]) / (Math.sqrt(scales[index]) + LEAST_SCALE);
    }
    return slopes;
  }
}
