import { rotated } from '../model/rotation.js';
import type { Truck } from '../shifts/network.js';
import type { Roster } from '../shifts/roster.js';
import type { Tour } from '../shifts/tour.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';
import { startsOf } from './starts.js';
import { TopUp } from './top-up.js';
import { tripsOf, turnMinutes, type TurnStock, turnsWithin } from './turn-stock.js';

/** How many starts that keep the other rules may fail the timetable before the turns are given up. */
const MAX_START_TRIES = 6;

/** Gives a group's turns to its trucks: first whole shifts of one turn, then the leftovers packed together. */
export function packShifts(roster: Roster, trucks: Truck[], stocks: TurnStock[]): void {
  const { network } = roster;
  const minutes = new Map(stocks.map((stock) => [stock, turnMinutes(network, trucks[0], stock.flows)]));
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

function narrowestWindow({ timetable: { visits } }: Roster, flows: number[]): number {
  const widths = flows.map((flow) => visits[2 * flow + 1].latest - visits[2 * flow + 1].earliest);
  return Math.min(Number.MAX_VALUE, ...widths);
}

/** Sends one more truck, from its best start, on as many of the stock's turns as it can drive. */
function openShift(roster: Roster, trucks: Truck[], stock: TurnStock, onlyWhole: boolean): Tour | undefined {
  if (stock.left === 0) return undefined;
  const { rules, network, idleTrucks } = roster;
  const idle = trucks.filter(({ fleet }) => idleTrucks[fleet] > 0);
  let tries = 0;
  for (const { truck, link } of startsOf(roster, idle, stock.flows)) {
    if (rules.check(truck.fleet, rotated(stock.flows, link))) continue;
    const spareMin = truck.workLimit + MINUTES_EPSILON - rules.minutes;
    const fitting = 1 + turnsWithin(spareMin, turnMinutes(network, truck, stock.flows));
    if (onlyWhole && fitting > stock.left) return undefined;
    for (let turns = Math.min(fitting, stock.left); turns > 0; turns = Math.floor(turns * 0.9)) {
      const tour = roster.open(truck);
      roster.rewrite(tour, truck, tripsOf(stock, link, turns));
      if (roster.commit()) {
        stock.left -= turns;
        return tour;
      }
      roster.rollBack();
    }
    if (++tries === MAX_START_TRIES) break;
  }
  return undefined;
}

/** Picks the depot and the starting link again, now that the shift has other turns too. */
function restart(roster: Roster, trucks: Truck[], tour: Tour): boolean {
  const free = trucks.filter((truck) => truck === tour.truck || roster.idleTrucks[truck.fleet] > 0);
  const cheaper = startsOf(roster, free, tour.trips).filter(({ cost }) => cost < tour.cost - 1e-6);
  return cheaper.slice(0, MAX_START_TRIES).some(({ truck, link }) => {
    roster.rewrite(tour, truck, rotated(tour.trips, link));
    if (roster.commit()) return true;
    roster.rollBack();
    return false;
  });
}
