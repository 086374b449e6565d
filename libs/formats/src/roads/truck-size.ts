import type { FleetInput } from '#contract';

/** Tonnes and metres, under the names of Valhalla's costing options. */
export interface TruckSize {
  weight: number;
  height: number;
  length: number;
}

/** Valhalla's own truck. */
export const USUAL_TRUCK: TruckSize = { weight: 21.77, height: 4.11, length: 21.64 };

/** Valhalla takes a weight above this for a slip, and routes its own truck. */
const HEAVIEST = 100;

export const sizeOf = ({ capacityTonnes, grossTonnes, heightM, lengthM }: FleetInput): TruckSize => ({
  weight: grossTonnes ?? Math.min(HEAVIEST, Math.max(USUAL_TRUCK.weight, capacityTonnes)),
  height: heightM ?? USUAL_TRUCK.height,
  length: lengthM ?? USUAL_TRUCK.length,
});

export const keyOf = ({ weight, height, length }: TruckSize): string => `${weight} ${height} ${length}`;

/** A truck that keeps to the roads that both may use. It is one of the two where that will do. */
export function largerOf(a: TruckSize, b: TruckSize): TruckSize {
  const covers = (one: TruckSize, other: TruckSize): boolean =>
    one.weight >= other.weight && one.height >= other.height && one.length >= other.length;
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  return {
    weight: Math.max(a.weight, b.weight),
    height: Math.max(a.height, b.height),
    length: Math.max(a.length, b.length),
  };
}
