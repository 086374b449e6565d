import type { Truck } from '../../shifts/network.js';
import type { Tour } from '../../shifts/tour.js';

const STEPS = 1024;
const EXPONENT = 0.4;
const CURVE = Float64Array.from({ length: STEPS + 2 }, (_, step) => (step / STEPS) ** EXPONENT);

/**
 * What the search charges for a truck that works `minutes`: its fixed cost on a concave curve. That rewards
 * every saved minute, and moves work from nearly idle trucks to full ones until they can stay at home.
 */
export function truckCharge({ costPerShift, workLimit }: Truck, minutes: number): number {
  if (minutes >= workLimit) return costPerShift;
  const place = (minutes / workLimit) * STEPS;
  const step = place | 0;
  return costPerShift * (CURVE[step] + (CURVE[step + 1] - CURVE[step]) * (place - step));
}

export function guideCost({ trips, truck, cost, minutes }: Tour): number {
  return trips.length === 0 ? 0 : cost - truck.costPerShift + truckCharge(truck, minutes);
}
