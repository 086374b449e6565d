import type { Day, Flow, Order } from '#contract';

/** A flow in the day's indices, with the priority and window of its order or demand. */
export interface Haul extends Omit<Order, 'tonnesPerHour' | 'paceSlackMin'> {
  /** Flows between the same two points share a lane, whatever their cargo. */
  lane: number;
  km: number;
}

/** One haul for each flow, in the same order. */
export function openHauls(day: Day, flows: readonly Flow[]): Haul[] {
  const orders = new Map(day.orders.map((order) => [order.id, order]));
  const demands = new Map(day.demands.map((demand) => [demand.id, demand]));
  const lanes = new Map<number, number>();
  return flows.map(({ id, tonnes, demand, from: fromId }) => {
    const { to, cargo, priority, deliverFrom, deliverBy } = (
      demand === undefined ? orders.get(id) : demands.get(demand)
    )!;
    const from = day.pointIndex.get(fromId)!;
    const laneKey = from * day.points.length + to;
    if (!lanes.has(laneKey)) lanes.set(laneKey, lanes.size);
    const lane = lanes.get(laneKey)!;
    return {
      id,
      from,
      to,
      cargo,
      tonnes,
      priority,
      deliverFrom,
      deliverBy,
      lane,
      km: day.roads.km(from, to),
    };
  });
}

/** What one trip of a fleet takes of a cargo: 0 if the fleet may not carry it. */
export function truckload(day: Day, fleet: number, cargo: number): number {
  const { carries, capacityTonnes } = day.fleets[fleet];
  return carries[cargo] ? capacityTonnes * day.cargoes[cargo].loadFactor : 0;
}

/** Less than this is rounding noise, not cargo. */
export const TONNES_EPSILON = 1e-7;

export const tripsFor = (tonnes: number, load: number): number =>
  Math.max(0, Math.ceil((tonnes - TONNES_EPSILON) / load));
