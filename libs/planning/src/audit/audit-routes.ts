import type { Route, Totals } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import { byId, differs, figure, keyOf, Sums, TOLERANCE, type Audit } from './findings.js';
import { auditTurn, drivenKm, lanesOf, openLink, type Link, type Turn } from './turn.js';

export interface AuditedRoute extends Turn {
  links: Link[];
  intensity?: number;
}

export function auditRoutes(audit: Audit, routes: Route[]): Map<string, AuditedRoute> {
  const audited = new Map<string, AuditedRoute>();
  // In a replan it depends on the shift whether the rules hold.
  const binding = { links: !audit.day.replan, utilization: !audit.day.replan };
  for (const route of byId(routes, 'route', audit.report).values()) {
    const owner = `route "${route.id}"`;
    const links = route.links.flatMap((link) => openLink(audit, link, owner) ?? []);
    if (route.links.length === 0) audit.report('routes', `${owner} has no links`);
    if (links.length === 0 || links.length < route.links.length) continue;
    const kind = lanesOf(audit.day, links).size === 1 ? 'pendulum' : 'ring';
    if (route.kind !== kind) audit.report('routes', `${owner} is called a ${route.kind}, but is a ${kind}`);
    const turn = auditTurn(audit, links, route.utilization, owner, binding);
    audited.set(route.id, { ...turn, links, intensity: route.intensity });
  }
  return audited;
}

/** With no fleets the routes do the hauling: their intensities must add up to the flows. */
export function auditIntensities(
  audit: Audit,
  routes: Map<string, AuditedRoute>,
  flows: Map<string, AuditedFlow>,
): Partial<Totals> {
  const { day, report } = audit;
  const totals = { tonnes: 0, loadedTonneKm: 0, emptyTonneKm: 0 };
  const [hauled, due] = [new Sums<string>(), new Sums<string>()];
  for (const [id, { links, loadedKm, emptyKm, intensity = 0 }] of routes) {
    const owner = `route "${id}"`;
    if (!(intensity > 0)) report('tonnes', `${owner} needs an intensity above 0 on a day with no fleets`);
    if (lanesOf(day, links).size < links.length) report('links', `${owner} has a lane more than once`);
    for (const { from, to, cargo } of links) hauled.add(keyOf(from, to, cargo), intensity);
    totals.tonnes += intensity * links.length;
    totals.loadedTonneKm += intensity * loadedKm;
    totals.emptyTonneKm += intensity * (emptyKm + drivenKm(audit, links.at(-1)!.to, links[0].from, owner));
  }
  for (const { id, from, to, cargo, tonnes, left } of flows.values()) {
    if (left > tonnes + TOLERANCE.tonnes) report('tonnes', `more of flow "${id}" is unassigned than it has`);
    due.add(keyOf(from, to, cargo), tonnes - left);
  }
  for (const key of new Set([...hauled.keys(), ...due.keys()])) {
    if (!differs(hauled.of(key), due.of(key), TOLERANCE.tonnes)) continue;
    const [from, to, cargo] = JSON.parse(key) as number[];
    report(
      'tonnes',
      `routes haul ${figure(hauled.of(key))} t of ${day.cargoes[cargo].id} from ${day.points[from].id} to ${day.points[to].id}, where the flows have ${figure(due.of(key))} t to haul`,
    );
  }
  return totals;
}
