import type { Chain, Lane } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import type { ContractPlan } from './contract-plan.js';
import { differs, figure, keyOf, Sums, TOLERANCE, type Audit } from './findings.js';
import { truckloadOf } from './work.js';

/** The chains are closed, use up the empty runs exactly, and hold the flows' own loads. */
export function auditWorkings(
  audit: Audit,
  { unit, emptyRuns, chains }: ContractPlan['workings'],
  flows: Map<string, AuditedFlow>,
): void {
  const { day, report } = audit;
  const dueUnit = day.fleets.length > 0 ? 'trips' : 'tonnes';
  if (unit !== undefined && unit !== dueUnit)
    report('workings', `the unit is ${unit}, and on this day must be ${dueUnit}`);
  const isAmount = (amount: number): boolean =>
    amount > 0 && (dueUnit === 'tonnes' || Number.isInteger(amount));
  const [listed, used, loaded] = [new Sums<string>(), new Sums<string>(), new Sums<string>()];

  for (const { group, from, to, amount } of emptyRuns) {
    const owner = `the empty run from ${from} to ${to}`;
    if (!isAmount(amount)) report('workings', `${owner} cannot have ${figure(amount)} ${dueUnit}`);
    if (!hasRoad(audit, { from, to })) report('workings', `${owner} has no road`);
    listed.add(keyOf(group, from, to), amount);
  }
  chains.forEach(({ group, links, intensity }, index) => {
    const owner = `chain ${index + 1}`;
    if (links.length === 0) report('workings', `${owner} has no links`);
    if (!isAmount(intensity)) report('workings', `${owner} cannot carry ${figure(intensity)} ${dueUnit}`);
    if (repeatsPoint(links)) report('workings', `${owner} visits a loading or unloading point twice`);
    links.forEach(({ from, to }, at) => {
      loaded.add(keyOf(from, to), intensity);
      used.add(keyOf(group, to, links[(at + 1) % links.length].from), intensity);
    });
  });
  for (const key of new Set([...listed.keys(), ...used.keys()])) {
    if (!differs(listed.of(key), used.of(key), TOLERANCE.tonnes)) continue;
    const [group, from, to] = JSON.parse(key) as string[];
    report(
      'workings',
      `the empty run from ${from} to ${to} in group "${group}" has ${figure(listed.of(key))} ${dueUnit}, and the chains use ${figure(used.of(key))}`,
    );
  }
  auditLoadedRuns(audit, loaded, flows);
}

const repeatsPoint = (links: Chain['links']): boolean =>
  (['from', 'to'] as const).some((end) => new Set(links.map((link) => link[end])).size < links.length);

function hasRoad({ day }: Audit, lane: Lane): boolean {
  const [from, to] = [day.pointIndex.get(lane.from), day.pointIndex.get(lane.to)];
  return from !== undefined && to !== undefined && day.roads.km(from, to) < Infinity;
}

/** A plan does not say which truck type each flow is counted in, so each lane is held to a range. */
function auditLoadedRuns(
  { day, report }: Audit,
  loaded: Sums<string>,
  flows: Map<string, AuditedFlow>,
): void {
  const [least, most] = [new Sums<string>(), new Sums<string>()];
  const hasFleets = day.fleets.length > 0;
  const routesCloseAll = !hasFleets && [...flows.values()].every(({ left }) => left === 0);
  for (const { from, to, cargo, tonnes, left } of flows.values()) {
    const loads = day.fleets
      .filter(({ carries }) => carries[cargo])
      .map((fleet) => truckloadOf(day, fleet, cargo));
    const key = keyOf(day.points[from].id, day.points[to].id);
    most.add(key, hasFleets ? Math.ceil(tonnes / Math.min(...loads)) : tonnes);
    // A load that is hauled, and has a road straight back, can always be closed into a chain.
    if (routesCloseAll || (left === 0 && day.roads.km(to, from) < Infinity))
      least.add(key, hasFleets ? Math.ceil((tonnes - TOLERANCE.load) / Math.max(...loads)) : tonnes);
  }
  for (const key of new Set([...loaded.keys(), ...least.keys()])) {
    const amount = loaded.of(key);
    const due = Math.min(Math.max(amount, least.of(key)), most.of(key));
    if (!differs(amount, due, TOLERANCE.tonnes)) continue;
    const [from, to] = JSON.parse(key) as string[];
    report(
      'workings',
      `the chains carry ${figure(amount)} from ${from} to ${to}, where the flows have ${figure(due)}`,
    );
  }
}
