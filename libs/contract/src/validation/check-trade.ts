import { repeats } from './check-ids.js';
import type { Mistakes } from './mistakes.js';
import { cargoOf } from './named-ids.js';
import { KnownIds } from '../wording/near-miss.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from '../wording/wording.js';

/** The fields of the trade that lean on one another. */
export function checkTrade(request: SoundRequest, mistakes: Mistakes): void {
  checkFleetNames(request, mistakes);
  checkPaces(request, mistakes);
  checkOvertime(request, mistakes);
  checkPrices(request, mistakes);
  checkChangeovers(request, mistakes);
}

function checkFleetNames(request: SoundRequest, mistakes: Mistakes): void {
  const { fleets = [], trucks = [] } = request;
  // With a fleet's id unread, every use of it would be reported as well.
  if (mistakes.has('/fleets') || fleets.some((fleet) => fleet?.id === undefined)) return;
  const known = new Set(fleets.map((fleet) => fleet!.id!));
  const ids = new KnownIds(known);
  const some = [...known].slice(0, 5).map(quote).join(', ');
  const listing =
    known.size === 0
      ? ' The day has no fleets.'
      : ` The day has ${some}${known.size > 5 ? ' and more' : ''}.`;
  const check = (path: string, id?: string): void => {
    if (id !== undefined && !known.has(id))
      mistakes.add(path, `${quote(id)} is not a fleet of this day.${ids.suggestion(id) || listing}`);
  };
  for (const list of ['points', 'orders', 'demands', 'removals'] as const)
    request[list]?.forEach((item, index) =>
      item?.fleets?.forEach((id, at) => check(`/${list}/${index}/fleets/${at}`, id)),
    );
  trucks.forEach((truck, index) => check(`/trucks/${index}/fleet`, truck?.fleet));
}

function checkPaces(request: SoundRequest, mistakes: Mistakes): void {
  for (const list of ['orders', 'demands'] as const)
    request[list]?.forEach(({ tonnesPerHour, deliverFrom } = {}, index) => {
      const path = `/${list}/${index}/deliverFrom`;
      if (tonnesPerHour !== undefined && deliverFrom === undefined && !mistakes.has(path))
        mistakes.add(
          path,
          'a job with tonnesPerHour needs deliverFrom too, to say when its first load is due',
        );
    });
}

function checkOvertime({ fleets = [] }: SoundRequest, mistakes: Mistakes): void {
  fleets.forEach(({ overtimeAfterMin, overtimePerHour } = {}, index) => {
    const report = (field: string, message: string): void => {
      if (!mistakes.has(`/fleets/${index}/${field}`)) mistakes.add(`/fleets/${index}/${field}`, message);
    };
    if (overtimeAfterMin !== undefined && overtimePerHour === undefined)
      report(
        'overtimePerHour',
        'a fleet with overtimeAfterMin needs overtimePerHour too, to say what overtime costs',
      );
    if (overtimePerHour !== undefined && overtimeAfterMin === undefined)
      report(
        'overtimeAfterMin',
        'a fleet with overtimePerHour needs overtimeAfterMin too, to say when overtime begins',
      );
  });
}

/** A flow names only its point, so a point can have but one price for a cargo. */
function checkPrices(request: SoundRequest, mistakes: Mistakes): void {
  for (const list of ['supplies', 'tips'] as const) {
    const stocks = request[list] ?? [];
    const pathOf = (index: number): string => `/${list}/${index}/pricePerTonne`;
    const keys = stocks.map((stock, index) =>
      stock?.point === undefined || mistakes.has(pathOf(index))
        ? undefined
        : JSON.stringify([stock.point, cargoOf(stock)]),
    );
    for (const [index, first] of repeats(keys)) {
      const [price, firstPrice] = [index, first].map((at) => stocks[at]!.pricePerTonne ?? 0);
      if (price !== firstPrice)
        mistakes.add(
          pathOf(index),
          `${quote(cargoOf(stocks[index]))} at ${quote(stocks[index]!.point!)} costs ${price} here and ${firstPrice} in entry ${first + 1}. One point has one price for a cargo: for a second price, add a point of its own`,
        );
    }
  }
}

function checkChangeovers({ changeovers = [] }: SoundRequest, mistakes: Mistakes): void {
  const pairs = changeovers.map(({ after, before } = {}) =>
    after === undefined || before === undefined ? undefined : JSON.stringify([after, before]),
  );
  for (const [index, first] of repeats(pairs)) {
    const { after, before } = changeovers[index]!;
    mistakes.add(
      `/changeovers/${index}`,
      `the changeover from ${quote(after!)} to ${quote(before!)} is repeated: entry ${first + 1} has it too`,
    );
  }
}
