import type { Outset } from '../problem/problem.js';
import { fleetClasses, type VehicleClass } from '../problem/vehicles.js';
import { shiftCost } from '../rules/pay.js';
import type { Past, PastShift } from './past.js';

const APART_MIN = 0.002;
/** A truck with no road straight home has to get there by way of a trip. */
const STRANDED_COST = 1e6;

/** A class for each shift in force that may still drive, and one for each fleet's other trucks. */
export function outsetOf(past: Past): Outset {
  const { day, now, shifts, heldBays, changeCosts } = past;
  const atDepot = fleetClasses(day).map((each) => {
    const start = Math.max(each.start, now);
    return { ...each, start, shiftMin: Math.min(each.shiftMin, each.end - start) };
  });
  const spare = past.spare.map(({ count }) => count);
  const inForce = shifts.flatMap((shift): VehicleClass[] => {
    const { fleet, out, start, toCome, id, isKept } = shift;
    if (fleet === undefined || out || (!start && spare[fleet]-- <= 0)) return [];
    const trips = toCome.map(({ from, to, cargo, loadAt }) => ({
      from: day.pointIndex.get(from) ?? -1,
      to: day.pointIndex.get(to) ?? -1,
      cargo: day.cargoIndex.get(cargo) ?? -1,
      loadAt,
    }));
    const vehicle = {
      ...atDepot[fleet],
      counts: [1],
      was: id,
      isKept,
      expected: { trips, changeCost: changeCosts[fleet] },
    };
    return [start ? onTheRoad(past, shift, vehicle) : vehicle];
  });
  const others = atDepot.map((each, fleet) => ({
    ...each,
    counts: [Math.max(0, spare[fleet])],
    expected: { trips: [], changeCost: changeCosts[fleet] },
  }));
  return { classes: [...others, ...inForce], heldBays };
}

function onTheRoad({ day }: Past, { start, was, fleet }: PastShift, vehicle: VehicleClass): VehicleClass {
  const { point, workingSince, lastCargo, cleanedFor, isHome, breaksTaken } = start!;
  // A new break at the very time of one that counts as taken could not be told from it.
  const at =
    start!.at + (breaksTaken.some((taken) => Math.abs(taken - start!.at) < APART_MIN) ? APART_MIN : 0);
  const end = Math.min(vehicle.end, was.leaveAt + day.fleets[fleet!].shiftMin);
  const pay = {
    ...vehicle,
    costPerShift: 0,
    overtimeAfterMin: Math.max(0, was.leaveAt + vehicle.overtimeAfterMin - at),
  };
  const km = day.roads.km(point, vehicle.to);
  const homeMin = day.roads.minutes(point, vehicle.to, vehicle.speedKmh);
  const idleCost = isHome ? 0 : km === Infinity ? STRANDED_COST : shiftCost(pay, km, 0, homeMin);
  return {
    ...pay,
    costPerShift: -idleCost,
    idleCost,
    from: point,
    start: at,
    end,
    shiftMin: Math.max(0, end - at),
    underWay: true,
    dutyMin: at - workingSince,
    lastCargo,
    cleanedFor,
  };
}
