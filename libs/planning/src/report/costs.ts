import type { CostParts, Costs, Day, Fleet, Flow, JobCost, Plan, Shift } from '#contract';
import { sumOf, tidy } from '../model/amounts.js';

/** What every trip of one flow has in common. */
interface Work {
  job: JobCost;
  from: number;
  to: number;
  pricePerTonne: number;
  handlingMin: number;
}

/**
 * Breaks a plan's cost down by kind, and shares it among the jobs. A trip bears its own goods, fee and loaded km.
 * The rest of its shift's cost goes by the minutes for which each trip holds the truck: loading, ride and unloading.
 */
export function costsOf(day: Day, { flows, shifts }: Pick<Plan, 'flows' | 'shifts'>): Costs {
  const works = worksOf(day, flows);
  const fleets = new Map(day.fleets.map((fleet) => [fleet.id, fleet]));
  const parts: CostParts = { km: 0, hours: 0, overtime: 0, trucks: 0, trips: 0, goods: 0 };
  for (const shift of shifts.filter(({ out }) => !out)) {
    const fleet = fleets.get(shift.fleet)!;
    const own = haulageOf(fleet, shift);
    for (const part of Object.keys(own) as (keyof typeof own)[]) parts[part] += own[part];
    const trips = shift.trips.map(({ flow, tonnes }) => {
      const { job, from, to, pricePerTonne, handlingMin } = works.get(flow)!;
      const direct = fleet.costPerTrip + fleet.costPerKm * day.roads.km(from, to);
      const minutes = handlingMin + day.roads.minutes(from, to, fleet.speedKmh);
      return { job, tonnes, goods: tonnes * pricePerTonne, direct, minutes };
    });
    const shared = sumOf(Object.values(own), (cost) => cost) - sumOf(trips, ({ direct }) => direct);
    const allMin = sumOf(trips, ({ minutes }) => minutes);
    for (const { job, tonnes, goods, direct, minutes } of trips) {
      job.trips++;
      job.tonnes += tonnes;
      job.goods += goods;
      job.haulage += direct + shared * (allMin > 0 ? minutes / allMin : 1 / trips.length);
      parts.goods += goods;
    }
  }
  for (const part of Object.keys(parts) as (keyof CostParts)[]) parts[part] = tidy(parts[part], 3);
  const hauled = [...new Set([...works.values()].map(({ job }) => job))].filter(({ trips }) => trips > 0);
  return {
    parts,
    jobs: hauled.map(({ tonnes, haulage, goods, ...job }) => ({
      ...job,
      tonnes: tidy(tonnes),
      haulage: tidy(haulage, 3),
      goods: tidy(goods, 3),
      perTonne: tidy((haulage + goods) / tonnes, 3),
    })),
  };
}

function haulageOf(fleet: Fleet, shift: Shift): Omit<CostParts, 'goods'> {
  const { leaveAt, backAt, resume, trips } = shift;
  // A truck that was home before a replan took it over is paid no more.
  const paidMin = Math.max(0, backAt - (resume?.at ?? leaveAt));
  const overtimeMin = Math.max(0, Math.min(paidMin, backAt - leaveAt - fleet.overtimeAfterMin));
  return {
    km: fleet.costPerKm * (shift.loadedKm + shift.emptyKm + shift.zeroKm),
    hours: (fleet.costPerHour * paidMin) / 60,
    overtime: (fleet.overtimePerHour * overtimeMin) / 60,
    trucks: resume ? 0 : fleet.costPerShift,
    trips: fleet.costPerTrip * trips.length,
  };
}

function worksOf(day: Day, flows: Flow[]): Map<string, Work> {
  const [demand, removal] = [day.supplies, day.tips].map(
    (stocks) =>
      new Map(stocks.map(({ point, cargo, pricePerTonne }) => [`${point} ${cargo}`, pricePerTonne])),
  );
  const jobs = new Map<string, JobCost>();
  const workOf = (flow: Flow): Work => {
    const [from, to] = [day.pointIndex.get(flow.from)!, day.pointIndex.get(flow.to)!];
    const cargo = day.cargoIndex.get(flow.cargo)!;
    const kind = flow.demand !== undefined ? 'demand' : flow.removal !== undefined ? 'removal' : 'order';
    const id = flow.demand ?? flow.removal ?? flow.id;
    const key = `${kind} ${id}`;
    if (!jobs.has(key)) jobs.set(key, { kind, id, trips: 0, tonnes: 0, haulage: 0, goods: 0, perTonne: 0 });
    const prices = {
      order: 0,
      demand: demand.get(`${from} ${cargo}`),
      removal: removal.get(`${to} ${cargo}`),
    };
    const { loadMin, unloadMin } = day.cargoes[cargo];
    const handlingMin = (day.points[from].loadMin ?? loadMin) + (day.points[to].unloadMin ?? unloadMin);
    return { job: jobs.get(key)!, from, to, pricePerTonne: prices[kind] ?? 0, handlingMin };
  };
  return new Map(flows.map((flow) => [flow.id, workOf(flow)]));
}
