export const BUCKETS = 40;
/** Labels with one, two, three, and more lanes do not compete: fewer lanes leave more choice. */
const LANE_CLASSES = 4;
const LABELS_PER_STATE = 2;
const PER_ORIGIN = LANE_CLASSES * LABELS_PER_STATE;
export const NO_LABEL = -1;

/**
 * Shifts in the making, each standing at an origin. The shift's length is cut into buckets, and only the best few
 * labels are kept for each bucket, origin and number of lanes. A label's index is its state, so none is allocated.
 */
export class Labels {
  /** Lower is better. */
  readonly rank: Float64Array;
  readonly cost: Float64Array;
  readonly minutes: Float64Array;
  readonly loadedKm: Float64Array;
  readonly emptyKm: Float64Array;
  /** The departures from the depot with which all its visits fall in their hours, with no waiting. */
  readonly leaveFrom: Float64Array;
  readonly leaveBy: Float64Array;
  readonly parent: Int32Array;
  /** The trip that led here from the parent. */
  readonly haul: Int32Array;
  /** By bucket: the labels in use, from the bucket's first index on. */
  private readonly inUse: Int32Array;
  private readonly useCount = new Int32Array(BUCKETS);
  private readonly perBucket: number;
  private readonly scratch: Float64Array;

  constructor(private readonly originCount: number) {
    this.perBucket = originCount * PER_ORIGIN;
    const size = BUCKETS * this.perBucket;
    this.rank = new Float64Array(size).fill(Infinity);
    this.cost = new Float64Array(size);
    this.minutes = new Float64Array(size);
    this.loadedKm = new Float64Array(size);
    this.emptyKm = new Float64Array(size);
    this.leaveFrom = new Float64Array(size);
    this.leaveBy = new Float64Array(size);
    this.parent = new Int32Array(size);
    this.haul = new Int32Array(size);
    this.inUse = new Int32Array(size);
    this.scratch = new Float64Array(this.perBucket);
  }

  clear(): void {
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      for (const label of this.inBucket(bucket)) this.rank[label] = Infinity;
    }
    this.useCount.fill(0);
  }

  inBucket(bucket: number): Int32Array {
    const first = bucket * this.perBucket;
    return this.inUse.subarray(first, first + this.useCount[bucket]);
  }

  originOf(label: number): number {
    return ((label / PER_ORIGIN) | 0) % this.originCount;
  }

  /** The rank of the last of the bucket's best `count` labels. */
  cutOff(bucket: number, count: number): number {
    const labels = this.inBucket(bucket);
    if (labels.length <= count) return Infinity;
    for (let index = 0; index < labels.length; index++) this.scratch[index] = this.rank[labels[index]];
    return this.scratch.subarray(0, labels.length).sort()[count - 1];
  }

  /** The label to fill in, or `NO_LABEL` if the state has better ones. An equal rank is the same trips in another order. */
  claim(bucket: number, origin: number, lanes: number, newRank: number): number {
    const { rank } = this;
    const laneClass = Math.min(lanes - 1, LANE_CLASSES - 1);
    const first = bucket * this.perBucket + origin * PER_ORIGIN + laneClass * LABELS_PER_STATE;
    let worst = first;
    for (let label = first; label < first + LABELS_PER_STATE; label++) {
      if (Math.abs(rank[label] - newRank) < 1e-7) return NO_LABEL;
      if (rank[label] > rank[worst]) worst = label;
    }
    if (!(newRank < rank[worst])) return NO_LABEL;
    if (rank[worst] === Infinity) this.inUse[bucket * this.perBucket + this.useCount[bucket]++] = worst;
    rank[worst] = newRank;
    return worst;
  }

  tripsTo(label: number): number[] {
    const trips: number[] = [];
    for (let at = label; this.parent[at] !== NO_LABEL; at = this.parent[at]) trips.push(this.haul[at]);
    return trips.reverse();
  }
}
