import type { RingGraph } from './ring-graph.js';

/** A cost that adds up along a ring. */
export interface Measure {
  perEmptyKm: number;
  /** By flow. */
  perLink: Float64Array;
}

/**
 * The least that it can cost to get back to the loading point `home`, over loading points from `home` on, in so
 * many links or fewer. Lanes may repeat and utilization is not held, so no legal ring does better.
 */
export class WayHome {
  /** By links left, then by loading point: starting with a link from there. */
  readonly fromOrigin: Float64Array[];
  /** By links left, then by unloading point: starting with an empty run from there. */
  readonly fromEnd: Float64Array[];
  steps = 0;

  constructor(graph: RingGraph, { perEmptyKm, perLink }: Measure, home: number, maxLinks: number) {
    const { flowsFrom, end, endCount, kmTo } = graph;
    this.fromOrigin = [new Float64Array(flowsFrom.length).fill(Infinity)];
    this.fromEnd = [kmTo[home].map((km) => (km < Infinity ? perEmptyKm * km : km))];
    let settled = false;
    for (let links = 1; links < maxLinks; links++) {
      const before = this.fromEnd[links - 1];
      const fromOrigin = settled ? this.fromOrigin[links - 1] : this.fromOrigin[links - 1].slice();
      const fromEnd = settled ? before : before.slice();
      this.fromOrigin.push(fromOrigin);
      this.fromEnd.push(fromEnd);
      if (settled) continue;
      settled = true;
      for (let origin = home; origin < flowsFrom.length; origin++) {
        const flows = flowsFrom[origin];
        let least = Infinity;
        for (let index = 0; index < flows.length; index++) {
          const cost = perLink[flows[index]] + before[end[flows[index]]];
          if (cost < least) least = cost;
        }
        this.steps += flows.length;
        if (least >= fromOrigin[origin]) continue;
        fromOrigin[origin] = least;
        settled = false;
        const km = kmTo[origin];
        // A missing road at no cost per km gives NaN, which fails the comparison, as it should.
        for (let from = 0; from < endCount; from++) {
          const cost = perEmptyKm * km[from] + least;
          if (cost < fromEnd[from]) fromEnd[from] = cost;
        }
        this.steps += endCount;
      }
    }
  }
}
