import type { ChainCheck } from '#contract';
import { sumOf } from '../model/amounts.js';
import type { DraftRoute } from '../model/draft.js';
import type { Network } from '../shifts/network.js';
import { ShiftRules } from '../shifts/shift-rules.js';

/** Rules 2 and 3 for one closed turn, whose flows each have a lane of their own. */
export class TurnRules {
  readonly shiftRules: ShiftRules;

  constructor(readonly network: Network) {
    this.shiftRules = new ShiftRules(network);
  }

  /** The empty run from the end of one flow to the start of another. */
  gapKm(from: number, to: number): number {
    return this.network.gapKm[this.network.gap(from, to)];
  }

  loadedKm(flows: readonly number[]): number {
    return flows.reduce((km, flow) => km + this.network.tripKm[flow], 0);
  }

  emptyKm(flows: readonly number[]): number {
    return flows.reduce((km, flow, link) => km + this.gapKm(flow, flows[(link + 1) % flows.length]), 0);
  }

  emptyTonneKm(routes: readonly DraftRoute[]): number {
    return sumOf(routes, ({ flows, intensity }) => intensity * this.emptyKm(flows));
  }

  utilization(flows: readonly number[]): number {
    const [loaded, empty] = [this.loadedKm(flows), this.emptyKm(flows)];
    return empty === 0 ? 1 : loaded / (loaded + empty);
  }

  /** A turn with a leg that has no road fails on utilization, whatever the floor. */
  failedChecks(flows: readonly number[]): ChainCheck[] {
    const { shiftRules, network } = this;
    const [loaded, empty] = [this.loadedKm(flows), this.emptyKm(flows)];
    const floor = flows.reduce((highest, flow) => Math.max(highest, network.floor[flow]), 0);
    const failed: ChainCheck[] = [];
    if (flows.length > shiftRules.maxLinks) failed.push('links');
    if (loaded + empty === Infinity || shiftRules.missingLoadedKm(flows.length, floor, loaded, empty) > 0) {
      failed.push('utilization');
    }
    return failed;
  }

  allows(flows: readonly number[]): boolean {
    const lanes = new Set(flows.map((flow) => this.network.lane[flow]));
    return lanes.size === flows.length && this.failedChecks(flows).length === 0;
  }
}
