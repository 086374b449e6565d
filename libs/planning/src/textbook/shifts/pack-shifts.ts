import { rotated } from '../../model/rotation.js';
import type { Vehicle } from '../../problem/vehicles.js';
import type { Roster } from '../../solution/roster.js';
import type { Tour } from '../../solution/tour.js';
import { MINUTES_EPSILON } from '../../model/amounts.js';
import { startsOf } from './starts.js';
import { TopUp } from './top-up.js';
import { tripsOf, turnMinutes, type TurnStock, turnsWithin } from './turn-stock.js';

/** How many starts that keep the other rules may fail the timetable before the turns are given up. */
const MAX_START_TRIES = 6;

/** Gives a group's turns to its trucks: first whole shifts of one turn, then the leftovers packed together. */
export function packShifts(roster: Roster, trucks: Vehicle[], stocks: TurnStock[]): void {
  const { problem } = roster;
  const minutes = new Map(stocks.map((stock) => [stock, turnMinutes(problem, trucks[0], stock.flows)]));
  const slack = new Map(stocks.map((stock) => [stock, narrowestWindow(roster, stock.flows)]));
  const hardestFirst = (size: (stock: TurnStock) => number): TurnStock[] =>
    stocks.toSorted((a, b) => slack.get(a)! - slack.get(b)! || size(b) - size(a));

  const whole: Tour[] = [];
  for (const stock of hardestFirst((stock) => minutes.get(stock)!)) {
    for (let tour; (tour = openShift(roster, trucks, stock, true));) whole.push(tour);
  }
  const topUp = new TopUp(roster, stocks);
  const finish = (tour: Tour): void => {
    topUp.fill(tour);
    if (restart(roster, trucks, tour)) topUp.fill(tour);
  };
  whole.forEach(finish);
  for (const stock of hardestFirst((stock) => stock.left * minutes.get(stock)!)) {
    for (let tour; (tour = openShift(roster, trucks, stock, false));) finish(tour);
  }
}

function narrowestWindow({ problem: { visits } }: Roster, flows: number[]): number {
  const widths = flows.map((flow) => visits[2 * flow + 1].latest - visits[2 * flow + 1].earliest);
  return Math.min(Number.MAX_VALUE, ...widths);
}

/** Sends one more truck, from its best start, on as many of the stock's turns as it can drive. */
function openShift(
  roster: Roster,
  trucks: Vehicle[],
  stock: TurnStock,
  onlyWhole: boolean,
): Tour | undefined {
  if (stock.left === 0) return undefined;
  const { evaluator, problem, idleTrucks } = roster;
  const idle = trucks.filter(({ index }) => idleTrucks[index] > 0);
  let tries = 0;
  for (const { truck, link } of startsOf(roster, idle, stock.flows)) {
    if (evaluator.check(truck, rotated(stock.flows, link))) continue;
    const spareMin = truck.workLimit + MINUTES_EPSILON - evaluator.workMin;
    const fitting = 1 + turnsWithin(spareMin, turnMinutes(problem, truck, stock.flows));
    if (onlyWhole && fitting > stock.left) return undefined;
    for (let turns = Math.min(fitting, stock.left); turns > 0; turns = Math.floor(turns * 0.9)) {
      const tour = roster.open(truck);
      roster.rewrite(tour, truck, tripsOf(stock, link, turns));
      if (!roster.commitOrRollBack()) continue;
      stock.left -= turns;
      return tour;
    }
    if (++tries === MAX_START_TRIES) break;
  }
  return undefined;
}

/** Picks the depot and the starting link again, now that the shift has other turns too. */
function restart(roster: Roster, trucks: Vehicle[], tour: Tour): boolean {
  const free = trucks.filter((truck) => truck === tour.vehicle || roster.idleTrucks[truck.index] > 0);
  const cheaper = startsOf(roster, free, tour.trips).filter(({ cost }) => cost < tour.cost - 1e-6);
  const { cost, surcharge } = tour;
  return cheaper.slice(0, MAX_START_TRIES).some(({ truck, link }) => {
    roster.rewrite(tour, truck, rotated(tour.trips, link));
    return roster.commitOrRollBack({ surcharge: cost + surcharge - tour.cost });
  });
}
