import { openDay } from '#contract';
import { LOAD, TICK } from './clocked-days.js';

/** Every pair of a job and a place to load or tip it. */
function waysOf({ orders, demands, removals, supplies, tips }) {
  return [
    ...orders.map((job) => ({ job, from: job.from, to: job.to })),
    ...demands.flatMap((job) => supplies.map((stock) => ({ job, stock, from: stock.point, to: job.to }))),
    ...removals.flatMap((job) => tips.map((stock) => ({ job, stock, from: job.from, to: stock.point }))),
  ];
}

/** Every shift that one truck can drive: `{ trips, marks, cost }`, where `marks` are what other shifts have to respect. */
function shiftsOf(day, index, ways) {
  const { points, cargoes, roads, changeovers } = day;
  const fleet = day.fleets[index];
  const found = new Map();
  const seen = new Set();
  // Waiting is duty too, so the more breaks fit into a gap, and the later they come, the better.
  const dueAfter = (due, idle, end) => {
    const breaks = fleet.breakMin > 0 ? Math.floor(idle / fleet.breakMin) : 0;
    return breaks === 0
      ? due
      : Math.min(end, due + breaks * fleet.breakMin + (breaks - 1) * fleet.breakAfterMin) +
          fleet.breakAfterMin;
  };
  function* visits(state, point, minutes, moving) {
    const { opens, closes, closed, bays } = points[point];
    const last = Math.min(closes, fleet.end, state.left + fleet.shiftMin) - minutes;
    for (let start = Math.max(opens, state.free + moving); start <= last; start += TICK) {
      const due = dueAfter(state.due, start - state.free - moving, start);
      if (start + minutes > due || closed.some(({ from, to }) => start < to && from < start + minutes))
        continue;
      const held = Array.from(
        { length: bays === 1 ? minutes / TICK : 0 },
        (_, tick) => `bay ${point} ${start + tick * TICK}`,
      );
      yield {
        ...state,
        start,
        point,
        free: start + minutes,
        due,
        km: state.km + roads.km(state.point, point),
        marks: [...state.marks, ...held],
      };
    }
  }
  const goHome = ({ point, free, due, left, km, trips, marks }) => {
    const home = roads.km(point, fleet.endDepot);
    let back = free + home;
    while (back > dueAfter(due, back - free - home, back)) back += TICK;
    if (back > Math.min(fleet.end, left + fleet.shiftMin)) return;
    const cost =
      fleet.costPerShift +
      fleet.costPerKm * (km + home) +
      (fleet.costPerHour * (back - left) +
        fleet.overtimePerHour * Math.max(0, back - left - fleet.overtimeAfterMin)) /
        60 +
      trips.reduce((sum, way) => sum + fleet.costPerTrip + LOAD * (ways[way].stock?.pricePerTonne ?? 0), 0);
    const key = `${trips.toSorted()} ${marks.toSorted()}`;
    if (!(found.get(key)?.cost <= cost)) found.set(key, { trips, marks, cost });
  };
  const extend = (state) => {
    const key = JSON.stringify({ ...state, start: 0 });
    if (seen.has(key)) return;
    seen.add(key);
    if (state.trips.length > 0) goHome(state);
    ways.forEach(({ job, from, to }, way) => {
      const cargo = cargoes[job.cargo];
      const last = ways[state.trips.at(-1)]?.job.cargo;
      const wash =
        changeovers.find(({ after, before }) => after === last && before === job.cargo)?.minutes ?? 0;
      const isBarred = [job, points[from], points[to]].some(({ allows }) => allows?.[index] === false);
      if (isBarred || LOAD * state.trips.filter((other) => ways[other].job === job).length >= job.tonnes)
        return;
      for (const loaded of visits(
        state,
        from,
        points[from].loadMin ?? cargo.loadMin,
        roads.km(state.point, from) + wash,
      )) {
        for (const tipped of visits(loaded, to, cargo.unloadMin, roads.km(from, to))) {
          const { start } = tipped;
          if (start < job.deliverFrom || start > job.deliverBy || start - loaded.free > cargo.maxRideMin)
            continue;
          const fed = job.tonnesPerHour > 0 ? [`fed ${job.id} ${start}`] : [];
          extend({ ...tipped, trips: [...state.trips, way], marks: [...tipped.marks, ...fed] });
        }
      }
    });
  };
  for (let left = fleet.start; left < fleet.end; left += TICK)
    extend({
      left,
      free: left,
      due: left + fleet.breakAfterMin,
      point: fleet.depot,
      km: 0,
      trips: [],
      marks: [],
    });
  return [...found.values()];
}

function keepsPace({ id, deliverFrom, tonnesPerHour, paceSlackMin }, marks) {
  const starts = marks
    .filter((mark) => mark.startsWith(`fed ${id} `))
    .map((mark) => Number(mark.split(' ')[2]));
  return starts
    .sort((a, b) => a - b)
    .every((start, load) => {
      const due = deliverFrom + (60 * LOAD * load) / tonnesPerHour;
      return start >= due && start <= due + paceSlackMin;
    });
}

/** Every way to haul one of `clockedDays`: `{ tonnes by job id, cost }`. It shares no code with the search. */
export function everyClockedOutcome(request) {
  const day = openDay(request);
  const ways = waysOf(day);
  const jobs = [...day.orders, ...day.demands, ...day.removals];
  const tonnesOf = (trips, item) =>
    LOAD * trips.filter((way) => ways[way].job === item || ways[way].stock === item).length;
  const plans = new Map([['', { trips: [], marks: [], cost: 0 }]]);
  day.fleets.forEach((fleet, index) => {
    const byTrips = new Map();
    for (const shift of shiftsOf(day, index, ways)) {
      const key = `${shift.trips.toSorted()}`;
      byTrips.set(key, [...(byTrips.get(key) ?? []), shift]);
    }
    for (let trucks = 0; trucks < fleet.count; trucks++) {
      for (const plan of [...plans.values()]) {
        for (const shifts of byTrips.values()) {
          const trips = [...plan.trips, ...shifts[0].trips].sort();
          if ([...jobs, ...day.supplies, ...day.tips].some((item) => tonnesOf(trips, item) > item.tonnes))
            continue;
          const isWhole = jobs.every((job) => tonnesOf(trips, job) === job.tonnes);
          for (const shift of shifts) {
            if (shift.marks.some((mark) => plan.marks.includes(mark))) continue;
            // Once all is hauled, no other shift needs a bay.
            const marks = [...plan.marks, ...shift.marks]
              .filter((mark) => !isWhole || mark.startsWith('fed'))
              .sort();
            const [key, cost] = [`${trips} ${marks}`, plan.cost + shift.cost];
            if (!(plans.get(key)?.cost <= cost)) plans.set(key, { trips, marks, cost });
          }
        }
      }
    }
  });
  return [...plans.values()]
    .filter(({ marks }) => jobs.every((job) => keepsPace(job, marks)))
    .map(({ trips, cost }) => ({
      tonnes: Object.fromEntries(jobs.map((job) => [job.id, tonnesOf(trips, job)])),
      cost,
    }));
}
