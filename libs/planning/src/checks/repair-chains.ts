import type { ChainCheck, Lane, Repair } from '#contract';
import { truckTypesOf } from '../empty-runs/groups.js';
import { priorityRanks, tidy, workingsUnit } from '../model/amounts.js';
import { rotated, turnKey } from '../model/rotation.js';
import type { ChainedResults } from '../model/stage.js';
import type { TurnRules } from '../routes/turn-rules.js';
import { MINUTES_EPSILON } from '../timetable/breaks.js';
import { type Turns, turnsOfChains } from './chain-turns.js';
import { splitTurn } from './split-turn.js';

/** Holds every chain against the checks, and splits those that fail. Every turn that comes back passes. */
export function repairChains(
  rules: TurnRules,
  results: ChainedResults,
): { turns: Turns[]; repairs: Repair[] } {
  const { day, hauls, lane } = rules.network;
  const ranks = priorityRanks(hauls);
  const fleetsOf = new Map(truckTypesOf(day).map(({ name, fleets }) => [name, fleets]));
  const laneOf = (flow: number): Lane => {
    const { from, to } = results.transport.flows[flow];
    return { from, to };
  };
  const passing = new Map<string, Turns>();
  const keep = ({ group, flows, amount }: Turns): void => {
    const key = turnKey(flows);
    passing.set(key, { group, flows, amount: amount + (passing.get(key)?.amount ?? 0) });
  };
  const repairs = turnsOfChains(day, results, (flow) => hauls[flow].priority).flatMap((chainTurns, chain) => {
    const failed = new Set<ChainCheck>();
    const into = new Map<string, Lane[]>();
    let addedKm = 0;
    for (const turns of chainTurns) {
      const fleets = fleetsOf.get(turns.group);
      const truckChecks = (flows: number[]): ChainCheck[] =>
        fleets ? failedTruckChecks(rules, fleets, flows) : [];
      const faults = [...rules.failedChecks(turns.flows), ...truckChecks(turns.flows)];
      if (faults.length === 0) {
        keep(turns);
        continue;
      }
      const split = splitTurn(turns.flows, {
        maxLinks: day.rules.maxLinks,
        passes: (flows) => rules.failedChecks(flows).length === 0 && truckChecks(flows).length === 0,
        gapKm: (from, to) => rules.gapKm(from, to),
        weightOf: (flow) => ranks.get(hauls[flow].priority)!,
      });
      for (const fault of faults) failed.add(fault);
      for (const flows of split.pieces) {
        keep({ ...turns, flows });
        into.set(turnKey(flows.map((flow) => lane[flow])), flows.map(laneOf));
      }
      addedKm += split.addedKm * workingsUnit(day).fromWhole(turns.amount);
    }
    return failed.size > 0
      ? { chain, failed: [...failed], into: [...into.values()], addedKm: tidy(addedKm) }
      : [];
  });
  return { turns: [...passing.values()], repairs };
}

/** Whether one of these fleets has a truck for the turn's cargoes, and can drive it from some link in a shift. */
function failedTruckChecks(
  { network, shiftRules }: TurnRules,
  fleets: number[],
  flows: number[],
): ChainCheck[] {
  const able = fleets.filter(
    (fleet) => network.day.fleets[fleet].count > 0 && shiftRules.check(fleet, flows) !== 'compatibility',
  );
  if (able.length === 0) return ['compatibility'];
  const fits = flows.some((_, start) => {
    const trips = rotated(flows, start);
    return able.some((fleet) => {
      shiftRules.check(fleet, trips);
      return shiftRules.minutes <= network.trucks[fleet].workLimit + MINUTES_EPSILON;
    });
  });
  return fits ? [] : ['shift'];
}
