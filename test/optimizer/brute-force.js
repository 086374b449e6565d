import { openDay } from '#contract';

const EPSILON = 1e-7;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** What a shift over these orders costs, or undefined if it breaks a rule. It shares no code with the search. */
function shiftCost({ roads, cargoes, rules }, fleet, orders) {
  const stops = [fleet.depot, ...orders.flatMap(({ from, to }) => [from, to]), fleet.depot];
  const legs = stops.slice(1).map((to, index) => [stops[index], to]);
  const km = legs.map(([from, to]) => roads.km(from, to));
  const driving = sum(legs.map(([from, to]) => roads.minutes(from, to, fleet.speedKmh)));
  const handling = sum(orders.map(({ cargo }) => cargoes[cargo].loadMin + cargoes[cargo].unloadMin));
  const lanes = new Set(orders.map(({ from, to }) => `${from} ${to}`)).size;
  if (driving + handling > fleet.shiftMin + EPSILON || lanes > rules.maxLinks) return undefined;
  const loadedKm = sum(orders.map(({ from, to }) => roads.km(from, to)));
  const turnKm = sum(km.slice(1, -1)) + roads.km(orders.at(-1).to, orders[0].from);
  const floor = Math.max(...orders.map(({ cargo }) => cargoes[cargo].minUtilization));
  const exempt = lanes === 1 && rules.belowUtilization === 'pendulum';
  if (!exempt && turnKm > 0 && loadedKm / turnKm < floor - 1e-10) return undefined;
  return fleet.costPerShift + fleet.costPerKm * sum(km);
}

/** For each set of trips that one truck can drive, the cost of its cheapest order. */
function cheapestShifts(day, fleet, maxTrips) {
  const cheapest = new Map();
  const extend = (sequence, trips) => {
    const cost = sequence.length > 0 ? shiftCost(day, fleet, sequence) : undefined;
    if (cost < (cheapest.get(trips.join())?.cost ?? Infinity)) cheapest.set(trips.join(), { trips, cost });
    day.orders.forEach((order, index) => {
      if (!fleet.carries[order.cargo] || trips[index] === maxTrips[index]) return;
      extend([...sequence, order], trips.with(index, trips[index] + 1));
    });
  };
  extend(
    [],
    maxTrips.map(() => 0),
  );
  return [...cheapest.values()];
}

/** Every way to haul a tiny day of orders with no timetable, each at its least cost: `{ tonnes by order, cost }`. */
export function everyOutcome(request) {
  const day = openDay(request);
  const loadOf = (fleet, { cargo }) => fleet.capacityTonnes * day.cargoes[cargo].loadFactor;
  const maxTrips = day.orders.map((order) => {
    const loads = day.fleets
      .filter(({ carries }) => carries[order.cargo])
      .map((fleet) => loadOf(fleet, order));
    return Math.max(0, Math.ceil(order.tonnes / Math.min(...loads) - EPSILON));
  });
  const none = maxTrips.map(() => 0);
  const plans = new Map([['', { trips: none, room: none, cost: 0 }]]);
  for (const fleet of day.fleets) {
    const shifts = cheapestShifts(day, fleet, maxTrips);
    for (let trucks = 0; trucks < Math.min(fleet.count, sum(maxTrips)); trucks++) {
      for (const plan of [...plans.values()]) {
        for (const shift of shifts) {
          const trips = plan.trips.map((count, index) => count + shift.trips[index]);
          if (trips.some((count, index) => count > maxTrips[index])) continue;
          const room = plan.room.map(
            (tonnes, index) => tonnes + shift.trips[index] * loadOf(fleet, day.orders[index]),
          );
          const [key, cost] = [`${trips} ${room}`, plan.cost + shift.cost];
          if (cost < (plans.get(key)?.cost ?? Infinity)) plans.set(key, { trips, room, cost });
        }
      }
    }
  }
  return [...plans.values()].map(({ room, cost }) => ({
    tonnes: room.map((tonnes, index) => Math.min(tonnes, day.orders[index].tonnes)),
    cost,
  }));
}
