import { power } from '../model/amounts.js';
import type { Vehicle } from '../problem/vehicles.js';
import type { Tour } from './tour.js';

const STEPS = 1024;

/**
 * What the search charges for tours. With a `drain` above 0, a truck's fixed cost is charged as the share of its
 * minutes that it works, to that power. That rewards every saved minute, and moves work from nearly idle trucks to
 * full ones until they can stay at home. With 0 it is the true cost, which alone can tell which truck suits a short shift.
 */
export class GuideCost {
  private readonly curve: Float64Array;

  constructor(drain: number) {
    this.curve = Float64Array.from({ length: STEPS + 2 }, (_, step) => power(step / STEPS, drain));
  }

  ofTruck({ costPerShift, workLimit }: Vehicle, workMin: number): number {
    if (workMin >= workLimit || costPerShift <= 0) return costPerShift;
    const { curve } = this;
    const place = (workMin / workLimit) * STEPS;
    const step = place | 0;
    return costPerShift * (curve[step] + (curve[step + 1] - curve[step]) * (place - step));
  }

  ofShift(vehicle: Vehicle, cost: number, workMin: number): number {
    return cost - vehicle.costPerShift + this.ofTruck(vehicle, workMin);
  }

  ofTour({ trips, vehicle, cost, workMin }: Tour): number {
    return trips.length === 0 ? 0 : this.ofShift(vehicle, cost, workMin);
  }
}

export const TRUE_COST = new GuideCost(0);
