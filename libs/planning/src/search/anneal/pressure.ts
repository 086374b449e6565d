import type { Ledger } from '../../solution/ledger.js';

const RISE = 0.1;
const MEMORY = 0.99;

/**
 * Makes the tonnes of a lot count for more the longer it stays behind, until another gives up its place and is tried
 * in turn, as in the ejection pool of Nagata and Bräysy (2009).
 */
export class Pressure {
  /** By lot. */
  readonly weights: Float64Array;

  constructor(private readonly ledger: Ledger) {
    this.weights = new Float64Array(ledger.left.length).fill(1);
  }

  build(short: readonly number[]): void {
    const { weights, ledger } = this;
    for (const lot of ledger.part.lots) weights[lot] = 1 + MEMORY * (weights[lot] - 1);
    for (const lot of short) weights[lot] += RISE;
  }
}
