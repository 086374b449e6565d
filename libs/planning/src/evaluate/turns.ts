import type { ChainCheck } from '#contract';
import { sumOf } from '../model/amounts.js';
import type { DraftRoute } from '../model/draft.js';
import type { Problem } from '../problem/problem.js';
import { Evaluator } from './evaluator.js';

/** Rules 2 and 3 for one closed turn, whose flows each have a lane of their own. */
export class TurnRules {
  readonly evaluator: Evaluator;

  constructor(readonly problem: Problem) {
    this.evaluator = new Evaluator(problem);
  }

  /** The empty run from the end of one flow to the start of another. */
  gapKm(from: number, to: number): number {
    return this.problem.kmBetween(from, to);
  }

  loadedKm(flows: readonly number[]): number {
    return flows.reduce((km, flow) => km + this.problem.tripKm[flow], 0);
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

  missingKm(links: number, floor: number, loadedKm: number, emptyKm: number): number {
    return this.evaluator.missingKm(undefined, links, floor, loadedKm, emptyKm);
  }

  /** A turn with a leg that has no road fails on utilization, whatever the floor. */
  failedChecks(flows: readonly number[]): ChainCheck[] {
    const { problem } = this;
    const [loaded, empty] = [this.loadedKm(flows), this.emptyKm(flows)];
    const floor = flows.reduce((highest, flow) => Math.max(highest, problem.floor[flow]), 0);
    const failed: ChainCheck[] = [];
    if (flows.length > problem.maxLinks) failed.push('links');
    if (loaded + empty === Infinity || this.missingKm(flows.length, floor, loaded, empty) > 0) {
      failed.push('utilization');
    }
    return failed;
  }

  allows(flows: readonly number[]): boolean {
    const lanes = new Set(flows.map((flow) => this.problem.lane[flow]));
    return lanes.size === flows.length && this.failedChecks(flows).length === 0;
  }
}
