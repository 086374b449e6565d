import type { Truck } from '../../shifts/network.js';
import type { Tour } from '../../shifts/tour.js';

const STEPS = 1024;
const DRAINING_EXPONENT = 0.4;

/**
 * What the search charges for tours. While it `drains`, a truck's fixed cost follows a concave curve of its minutes.
 * That rewards every saved minute, and moves work from nearly idle trucks to full ones until they can stay at home.
 * Otherwise it is the true cost, which alone can tell which truck suits a short shift.
 */
export class GuideCost {
  private readonly curve: Float64Array;

  constructor(drains: boolean) {
    const exponent = drains ? DRAINING_EXPONENT : 0;
    this.curve = Float64Array.from({ length: STEPS + 2 }, (_, step) => (step / STEPS) ** exponent);
  }

  ofTruck({ costPerShift, workLimit }: Truck, minutes: number): number {
    if (minutes >= workLimit) return costPerShift;
    const { curve } = this;
    const place = (minutes / workLimit) * STEPS;
    const step = place | 0;
    return costPerShift * (curve[step] + (curve[step + 1] - curve[step]) * (place - step));
  }

  ofTour({ trips, truck, cost, minutes }: Tour): number {
    return trips.length === 0 ? 0 : cost - truck.costPerShift + this.ofTruck(truck, minutes);
  }
}
