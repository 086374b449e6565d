import type { Day, Demand, Reason, Unassigned } from '#contract';
import { sumOf } from '../model/amounts.js';
import { figure, listed } from '../model/wording.js';

export interface SupplyUse {
  point: number;
  tonnes: number;
  hasSpare: boolean;
}

/** Says why some tonnes of a demand go without, given what became of its cargo's supplies. */
export function unmetDemand(day: Day, demand: Demand, tonnes: number, supplies: SupplyUse[]): Unassigned {
  const [to, cargo] = [day.points[demand.to].id, day.cargoes[demand.cargo].id];
  const entry = (reason: Reason, message: string): Unassigned => ({
    demand: demand.id,
    to,
    cargo,
    tonnes,
    reason,
    message,
  });
  const names = (some: SupplyUse[]): string => listed(some.map(({ point }) => day.points[point].id));
  if (supplies.length === 0) {
    return entry('no-supply', `No point supplies ${cargo}. Add a supply of ${cargo} for ${to}.`);
  }
  const inReach = supplies.filter(({ point }) => day.roads.km(point, demand.to) < Infinity);
  if (inReach.length === 0) {
    return entry(
      'no-road',
      `No road leads to ${to} from a supply of ${cargo} (${names(supplies)}). Give the distance from one of them, or add a supply that reaches ${to}.`,
    );
  }
  const spare = supplies.filter(({ hasSpare }) => hasSpare);
  const remedy =
    spare.length > 0
      ? `give a road to ${to} from ${names(spare)}, where some is left`
      : `raise the priority of ${demand.id} if another demand should go without`;
  const stock = figure(sumOf(inReach, (supply) => supply.tonnes));
  return entry(
    'no-supply',
    `All ${stock} t of ${cargo} at ${names(inReach)} are used up. Supply ${figure(tonnes, 6)} t more, or ${remedy}.`,
  );
}
