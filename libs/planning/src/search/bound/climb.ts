import { between, sumOf } from '../../model/amounts.js';
import type { Budget } from '../../model/budget.js';
import type { Certificate } from './certificate.js';
import type { Relaxation } from './relaxation.js';

const env = (name: string, value: number): number => Number(process.env[name] ?? value);
const MOMENTUM = env('MOM', 0.9);
const SCALE_MEMORY = env('MEM', 0.98);
/** The first and the last step and temperature, as shares of a mean trip's price. */
const STEP = [env('S0', 0.05), env('S1', 0.0003)];
const TEMPERATURE = [env('T0', 0.05), env('T1', 0.001)];
/** A value that little pushes on moves little. In trips. */
const LEAST_SCALE = env('LS', 0.05);
const STEPS_PER_SCAN = env('SPS', 15);
const LOOK_SECONDS = 2.5e-9;
const WEIGH_SECONDS = 3e-8;
const VALUE_SECONDS = 8e-9;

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
 * relaxation at the best values found.
 */
export function climb(
  relaxation: Relaxation,
  worthOf: (certificate: Certificate) => number,
  steps: number,
  budget: Budget,
): Certificate {
  const { values, units, nonNegative } = relaxation;
  const [slopes, trends, scales] = [0, 1, 2].map(() => new Float64Array(values.length));
  const work = (): number => relaxation.looks * LOOK_SECONDS + relaxation.weighed * WEIGH_SECONDS;
  let counted = work();
  let certificate = relaxation.scan();
  let best = { certificate, worth: worthOf(certificate), values: values.slice() };
  const tripPrice = tripPriceOf(certificate);
  for (let step = 0, progress = 0; progress < 1;) {
    for (let each = 0; each < STEPS_PER_SCAN; each++) {
      relaxation.weigh(slopes, tripPrice * between(TEMPERATURE[0], TEMPERATURE[1], progress));
      const stride = tripPrice * between(STEP[0], STEP[1], progress);
      const memory = Math.max(1 - SCALE_MEMORY, 1 / ++step);
      for (let index = 0; index < values.length; index++) {
        const slope = slopes[index] * units[index];
        trends[index] += (1 - MOMENTUM) * (slope - trends[index]);
        scales[index] += memory * (slope * slope - scales[index]);
        values[index] += (stride * units[index] * trends[index]) / (Math.sqrt(scales[index]) + LEAST_SCALE);
      }
      for (const index of nonNegative) values[index] = Math.max(0, values[index]);
    }
    certificate = relaxation.scan();
    const worth = worthOf(certificate);
    if (process.env.BLOG && step % (STEPS_PER_SCAN * 10) === 0)
      console.log(step, progress.toFixed(2), worth.toFixed(0));
    if (worth > best.worth) best = { certificate, worth, values: values.slice() };
    budget.spend(work() - counted + STEPS_PER_SCAN * values.length * VALUE_SECONDS);
    counted = work();
    progress = Math.max(step / steps, budget.progress);
  }
  values.set(best.values);
  return best.certificate;
}
