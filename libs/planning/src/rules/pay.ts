import type { Fleet } from '#contract';

/** What a shift costs, by the minute where the request says by the hour. */
export interface Pay {
  costPerShift: number;
  costPerKm: number;
  costPerTrip: number;
  costPerMin: number;
  overtimeAfterMin: number;
  overtimePerMin: number;
}

export const payOf = (fleet: Fleet): Pay => ({
  costPerShift: fleet.costPerShift,
  costPerKm: fleet.costPerKm,
  costPerTrip: fleet.costPerTrip,
  costPerMin: fleet.costPerHour / 60,
  overtimeAfterMin: fleet.overtimeAfterMin,
  overtimePerMin: fleet.overtimePerHour / 60,
});

export const paysTime = ({ costPerMin, overtimePerMin }: Pay): boolean => costPerMin + overtimePerMin > 0;

/** Of a shift that lasts so long, waits and breaks included. */
export const timeCost = ({ costPerMin, overtimeAfterMin, overtimePerMin }: Pay, minutes: number): number =>
  costPerMin * minutes + (minutes > overtimeAfterMin ? overtimePerMin * (minutes - overtimeAfterMin) : 0);

export const shiftCost = (pay: Pay, km: number, trips: number, minutes: number): number =>
  pay.costPerShift + pay.costPerKm * km + pay.costPerTrip * trips + timeCost(pay, minutes);
