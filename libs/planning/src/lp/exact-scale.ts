/** HiGHS takes a very long simplex step for an endless one, so large amounts are scaled toward this many bits. */
const COMFORTABLE_BITS = 20;
/** With more halvings, the smallest amount would sink into the solver's tolerance of 1e-7. */
const MOST_HALVINGS = 20;

const greatestCommonDivisor = (a: number, b: number): number =>
  b === 0 ? a : greatestCommonDivisor(b, a % b);

/** Brings whole amounts to a size that suits the solver. It divides only where that rounds nothing. */
export class ExactScale {
  private readonly unit: number;
  private readonly powerOfTwo: number;

  constructor(amounts: readonly number[]) {
    this.unit = amounts.reduce(greatestCommonDivisor, 0) || 1;
    const bits = Math.ceil(Math.log2(amounts.reduce((a, b) => Math.max(a, b), 1) / this.unit));
    this.powerOfTwo = 2 ** Math.min(MOST_HALVINGS, Math.max(0, bits - COMFORTABLE_BITS));
  }

  toModel(whole: number): number {
    return whole / this.unit / this.powerOfTwo;
  }

  toWhole(value: number): number {
    return Math.round(value * this.powerOfTwo) * this.unit;
  }
}
