import type { Day, Lane } from '#contract';
import { differs, figure, TOLERANCE, type Audit } from './findings.js';

/** A loaded leg, in the day's indices. */
export interface Link {
  from: number;
  to: number;
  cargo: number;
}

export function openLink(
  { day, report }: Audit,
  link: Lane & { cargo: string },
  owner: string,
): Link | undefined {
  const [from, to] = [day.pointIndex.get(link.from), day.pointIndex.get(link.to)];
  const cargo = day.cargoIndex.get(link.cargo);
  if (from !== undefined && to !== undefined && cargo !== undefined) return { from, to, cargo };
  const stranger =
    cargo === undefined ? `cargo "${link.cargo}"` : `point "${from === undefined ? link.from : link.to}"`;
  report('ids', `${owner} names the ${stranger}, which this day does not have`);
  return undefined;
}

export const lanesOf = (day: Day, links: readonly Link[]): Set<number> =>
  new Set(links.map(({ from, to }) => from * day.points.length + to));

/** The km of a leg that the plan drives. One with no road is reported, and counts for nothing. */
export function drivenKm({ day, report }: Audit, from: number, to: number, owner: string): number {
  const km = day.roads.km(from, to);
  if (km < Infinity) return km;
  report(
    'roads',
    `${owner} drives from ${day.points[from].id} to ${day.points[to].id}, where no road is known`,
  );
  return 0;
}

export interface Turn {
  loadedKm: number;
  /** Between the links, without the leg that closes the turn. */
  emptyKm: number;
}

/** Which of rules 2 and 3 hold. They yield to the past, and to a dispatcher. */
interface Binding {
  links: boolean;
  utilization: boolean;
}

/** Rules 2 and 3, for the links of a route or the trips of a shift. */
export function auditTurn(
  audit: Audit,
  links: readonly Link[],
  stated: number | null,
  owner: string,
  binding: Binding,
): Turn {
  const { day, report } = audit;
  const turn = { loadedKm: 0, emptyKm: 0 };
  let floor = 0;
  links.forEach(({ from, to, cargo }, index) => {
    if (index > 0) turn.emptyKm += drivenKm(audit, links[index - 1].to, from, owner);
    turn.loadedKm += drivenKm(audit, from, to, owner);
    floor = Math.max(floor, day.cargoes[cargo].minUtilization);
  });
  const closedKm = turn.loadedKm + turn.emptyKm + day.roads.km(links.at(-1)!.to, links[0].from);
  // A turn of no length has no empty km either.
  const utilization = closedKm === 0 ? 1 : turn.loadedKm / closedKm;
  const lanes = lanesOf(day, links).size;
  if (binding.links && lanes > day.rules.maxLinks)
    report('links', `${owner} uses ${lanes} lanes, and ${day.rules.maxLinks} are allowed`);
  const isExempt = lanes === 1 && day.rules.belowUtilization === 'pendulum';
  if (binding.utilization && !isExempt && utilization < floor - TOLERANCE.floor)
    report(
      'utilization',
      `${owner} has a utilization of ${figure(utilization)}, below its floor of ${floor}`,
    );
  if (typeof stated !== 'number') report('utilization', `${owner} states no utilization`);
  else if (differs(stated, utilization, TOLERANCE.share))
    report(
      'utilization',
      `${owner} states a utilization of ${figure(stated)}, but has ${figure(utilization)}`,
    );
  return turn;
}
