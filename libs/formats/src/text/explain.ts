import type { Day } from '#contract/day/index';
import type { Chain, ChainCheck, Lane, Plan } from '#contract/plan';
import { groupBy, sum } from '../view/plan-view.js';
import { amount, period } from '../view/wording.js';
import { paragraphs } from './printable.js';
import { combinedMatrix, exact, runsTable, type Run } from './run-tables.js';
import { table } from './table.js';

const CHECKS: Record<ChainCheck, string> = {
  links: 'the link limit',
  utilization: 'the utilization floor',
  compatibility: 'compatibility',
  shift: 'the shift length',
};

type Km = (lane: Lane) => number;

/** The workings of a plan, step by step, as the textbooks lay them out. */
export function explain(day: Day, plan: Plan): string {
  const km: Km = ({ from, to }) => day.roads.km(day.pointIndex.get(from)!, day.pointIndex.get(to)!);
  const { chains, emptyRuns, unit } = plan.workings;
  const numbered = chains.map((chain, index) => ({ ...chain, number: index + 1 }));
  const groups = [...groupBy(numbered, ({ group }) => group)].map(([group, ofGroup], _, all) => ({
    title: all.length > 1 || unit === 'trips' ? ` for group "${group}"` : '',
    chains: ofGroup,
    loaded: loadedRuns(ofGroup),
    empty: emptyRuns.filter((run) => run.group === group),
  }));
  return paragraphs(
    ['1. Transport: who sends what to whom, at the least tonne-km'],
    ...[...groupBy(plan.flows, ({ cargo }) => cargo)].map(([cargo, flows]) => [
      `Flows of ${cargo}`,
      ...runsTable(
        flows.map((flow) => ({ ...flow, amount: flow.tonnes })),
        'tonnes',
        km,
      ),
    ]),
    ['2. Empty runs: as many trucks come to each loading point as leave it, at the least km'],
    ...groups.flatMap(({ title, loaded, empty }) => [
      [`Table of loaded runs${title}`, ...runsTable(loaded, unit, km)],
      [`Table of empty runs${title}`, ...runsTable(empty, unit, km)],
      combinedMatrix(`Combined matrix${title}: loaded ${unit}, and (empty) ones`, loaded, empty),
    ]),
    [
      `3. Chains, by the ${day.options.chains} method: → is loaded, ⇢ is empty`,
      "A chain's intensity is the least entry that it uses, and is then taken off each of them.",
    ],
    ...groups.map(({ title, chains }) => [`Chains${title}`, ...chainsTable(chains, unit, km)]),
    ['4. Checks: chains against the rules'],
    repairs(plan),
    routes(plan),
    shifts(plan),
  );
}

function loadedRuns(chains: Chain[]): Run[] {
  const runs = chains.flatMap(({ links, intensity }) =>
    links.map((link) => ({ ...link, amount: intensity })),
  );
  return [...groupBy(runs, ({ from, to }) => JSON.stringify([from, to])).values()].map((same) => ({
    ...same[0],
    amount: sum(same, (run) => run.amount),
  }));
}

const turn = (links: Lane[]): string =>
  [...links.map(({ from, to }) => `${from} → ${to}`), links[0].from].join(' ⇢ ');

function chainsTable(chains: (Chain & { number: number })[], unit: string, km: Km): string[] {
  const rows = chains.map(({ number, links, intensity }) => {
    const loaded = sum(links, km);
    const empty = sum([...links.entries()], ([at, { to }]) =>
      km({ from: to, to: links[(at + 1) % links.length].from }),
    );
    const utilization = loaded + empty > 0 ? loaded / (loaded + empty) : 1;
    const kind = links.length === 1 ? 'pendulum' : 'ring';
    return [
      String(number),
      kind,
      exact(intensity),
      exact(loaded),
      exact(empty),
      utilization.toFixed(3),
      turn(links),
    ];
  });
  return table(
    [['Chain', 'Kind', `Intensity, ${unit}`, 'Loaded km', 'Empty km', 'β', 'Turn'], ...rows],
    'rlrrrrl',
  );
}

function repairs({ method, workings }: Plan): string[] {
  const unit = workings.unit === 'trips' ? 'km' : 'tonne-km';
  const lines = workings.repairs.flatMap(({ chain, failed, into, addedKm }) => [
    `Chain ${chain + 1} fails ${failed.map((check) => CHECKS[check]).join(' and ')}. Its repair adds ${exact(addedKm)} empty ${unit}${into.length > 0 ? ':' : '.'}`,
    ...into.map((links) => `  ${turn(links)}`),
  ]);
  if (method === 'optimal')
    return [
      ...lines,
      'The routes below come from a search under every rule, which starts from these chains.',
    ];
  return lines.length > 0 ? lines : ['No chain needs a repair.'];
}

function routes(plan: Plan): string[] {
  if (plan.routes.length === 0) return [];
  const shiftsOf = groupBy(plan.shifts, ({ route }) => route);
  const rows = plan.routes.map(({ id, kind, links, utilization, intensity }) => [
    id,
    kind,
    exact(intensity ?? shiftsOf.get(id)?.length ?? 0),
    utilization.toFixed(3),
    turn(links),
  ]);
  const driven = plan.workings.unit === 'trips' ? 'Trucks' : 'Intensity, tonnes';
  return ['Routes', ...table([['Route', 'Kind', driven, 'β', 'Turn'], ...rows], 'llrrl')];
}

function shifts(plan: Plan): string[] {
  if (plan.shifts.length === 0) return [];
  const rows = plan.shifts.map((shift) => [
    shift.id,
    shift.fleet,
    shift.route ?? '',
    period(shift.leaveAt, shift.backAt),
    ...[shift.trips.length, shift.loadedKm, shift.emptyKm, shift.zeroKm, shift.cost].map((value) =>
      amount(value, 2),
    ),
  ]);
  const header = ['Shift', 'Fleet', 'Route', 'Hours', 'Trips', 'Loaded km', 'Empty km', 'Zero km', 'Cost'];
  return ['Shifts', ...table([header, ...rows], 'llllr')];
}
