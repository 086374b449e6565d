import type { Problem } from '../../problem/problem.js';

/** The flows that can be driven, as arcs from loading to unloading points, with the empty runs back. */
export class RingGraph {
  /** By loading point. */
  readonly flowsFrom: Int32Array[];
  /** By flow: its unloading point. */
  readonly end: Int32Array;
  readonly endCount: number;
  /** For each loading point, the km to it from every unloading point. */
  readonly kmTo: Float64Array[];
  /** No ring is longer, as it has each lane once. */
  readonly maxLinks: number;

  constructor(problem: Problem) {
    const flows = [...problem.hauls.keys()].filter((flow) => problem.tripKm[flow] < Infinity);
    const { entry, exit, gapKm, lane, day } = problem;
    const { origins, ends } = problem.gaps;
    const flowsFrom = origins.map((): number[] => []);
    for (const flow of flows) flowsFrom[entry[flow]].push(flow);
    this.flowsFrom = flowsFrom.map((some) => Int32Array.from(some));
    this.end = exit.map((row) => row / origins.length);
    this.endCount = ends.length;
    this.kmTo = origins.map((_, origin) =>
      Float64Array.from(ends, (_, end) => gapKm[end * origins.length + origin]),
    );
    this.maxLinks = Math.min(day.rules.maxLinks, new Set(flows.map((flow) => lane[flow])).size);
  }
}
