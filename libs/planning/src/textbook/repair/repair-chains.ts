import type { ChainCheck, Lane, Repair } from '#contract';
import { truckTypesOf } from '../empty-runs/groups.js';
import { groupBy, MINUTES_EPSILON, priorityRanks, sumOf, tidy, workingsUnit } from '../../model/amounts.js';
import { rotated, turnKey } from '../../model/rotation.js';
import type { ChainedResults } from '../../model/stage.js';
import type { TurnRules } from '../../evaluate/turns.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { type Turns, turnsOfChains } from './chain-turns.js';
import { rejoinLoads } from './rejoin-loads.js';
import { splitTurn } from './split-turn.js';

interface Checked extends Turns {
  failed: ChainCheck[];
  /** The turns that it stands as now: itself, if it passed. */
  pieces: number[][];
  addedKm: number;
}

/** Holds every chain against the checks, and splits those that fail. Every turn that comes back passes. */
export function repairChains(
  rules: TurnRules,
  results: ChainedResults,
): { turns: Turns[]; repairs: Repair[] } {
  const { day, hauls } = rules.problem;
  const ranks = priorityRanks(hauls);
  const vehiclesOf = new Map(
    truckTypesOf(day).map(({ name, fleets }) => [name, rules.problem.vehiclesOf(fleets)]),
  );
  const truckChecks = (group: string, flows: number[]): ChainCheck[] =>
    day.fleets.length > 0 ? failedTruckChecks(rules, vehiclesOf.get(group)!, flows) : [];
  const passes = (group: string, flows: number[]): boolean =>
    rules.failedChecks(flows).length === 0 && truckChecks(group, flows).length === 0;
  const check = (turns: Turns): Checked => {
    const { group, flows } = turns;
    const failed = [...rules.failedChecks(flows), ...truckChecks(group, flows)];
    if (failed.length === 0) return { ...turns, failed, pieces: [flows], addedKm: 0 };
    const { pieces, addedKm } = splitTurn(flows, {
      maxLinks: day.rules.maxLinks,
      passes: (piece) => passes(group, piece),
      gapKm: (from, to) => rules.gapKm(from, to),
      weightOf: (flow) => ranks.get(hauls[flow].priority)!,
    });
    return { ...turns, failed, pieces, addedKm };
  };

  const chains = turnsOfChains(day, results, (flow) => hauls[flow].priority).map((turns) => turns.map(check));
  const passing = chains
    .flat()
    .flatMap(({ group, pieces, amount }) => pieces.map((flows) => ({ group, flows, amount })));
  const stranded = chains.flat().flatMap(({ group, flows, pieces, amount }) => {
    const placed = new Set(pieces.flat());
    return flows.filter((flow) => !placed.has(flow)).map((flow) => ({ group, flows: [flow], amount }));
  });
  return {
    turns: merged(
      stranded.length > 0 ? rejoinLoads(rules, merged(passing), merged(stranded), passes) : passing,
    ),
    repairs: chains.flatMap((turns, chain) => repairOf(rules, chain, turns) ?? []),
  };
}

const merged = (turns: Turns[]): Turns[] =>
  [...groupBy(turns, ({ flows }) => turnKey(flows)).values()].map((alike) => ({
    group: alike[0].group,
    flows: alike[0].flows,
    amount: sumOf(alike, ({ amount }) => amount),
  }));

function repairOf(
  { problem: { day, hauls, lane } }: TurnRules,
  chain: number,
  turns: Checked[],
): Repair | undefined {
  const split = turns.filter(({ failed }) => failed.length > 0);
  if (split.length === 0) return undefined;
  const byLanes = groupBy(
    split.flatMap(({ pieces }) => pieces),
    (flows) => turnKey(flows.map((flow) => lane[flow])),
  );
  const laneOf = (flow: number): Lane => ({
    from: day.points[hauls[flow].from].id,
    to: day.points[hauls[flow].to].id,
  });
  return {
    chain,
    failed: [...new Set(split.flatMap(({ failed }) => failed))],
    into: [...byLanes.values()].map(([flows]) => flows.map(laneOf)),
    addedKm: tidy(sumOf(split, ({ addedKm, amount }) => addedKm * workingsUnit(day).fromWhole(amount))),
  };
}

/** Whether one of these vehicles has a truck for the turn's cargoes, and can drive it from some link in a shift. */
function failedTruckChecks(
  { problem, evaluator }: TurnRules,
  vehicles: Vehicle[],
  flows: number[],
): ChainCheck[] {
  const able = vehicles.filter(
    ({ fleets, load }) =>
      fleets.some((fleet) => problem.day.fleets[fleet].count > 0) && flows.every((flow) => load[flow] > 0),
  );
  if (able.length === 0) return ['compatibility'];
  const fits = flows.some((_, start) => {
    const trips = rotated(flows, start);
    return able.some((vehicle) => {
      evaluator.check(vehicle, trips);
      return evaluator.workMin <= vehicle.workLimit + MINUTES_EPSILON;
    });
  });
  return fits ? [] : ['shift'];
}
