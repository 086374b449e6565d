import type { Point } from '#contract/day/index';
import { mercator, WORLD, type Position } from './geometry.js';
import { legsOf, sum, type Leg, type PlanView, type Tour } from './plan-view.js';
import { openRoadMap, type RoadMap } from './road-map.js';

/** `transfer` both loads and unloads. */
export type Role = 'depot' | 'loading' | 'transfer' | 'unloading';

export type { Position };

export interface Site extends Position {
  index: number;
  point: Point;
  role: Role;
}

/** Where the points are drawn, in the 256-unit square that web maps give the world at zoom 0. */
export interface Layout {
  /** Whether the positions are real. If not, they make a diagram. */
  geographic: boolean;
  sites: Map<number, Site>;
  /** The points in use that a geographic layout has to leave off. */
  unplaced: Point[];
  /** If the plan has a map. */
  roads?: RoadMap;
}

type Unplaced = Omit<Site, keyof Position>;

const LEAST_LOCATED_SHARE = 2 / 3;
const MOST_IN_A_COLUMN = 14;

export function layOut(view: PlanView): Layout {
  const used = [...rolesOf(view)].map(([index, role]) => ({ index, role, point: view.day.points[index] }));
  const isLocated = ({ point }: Unplaced): boolean => point.lat !== undefined && point.lon !== undefined;
  const located = used.filter(isLocated);
  const geographic = located.length >= used.length * LEAST_LOCATED_SHARE;
  const sites = geographic
    ? located.map((site) => ({ ...site, ...mercator(site.point) }))
    : diagram(used, trafficOf(view.tours));
  return {
    geographic,
    sites: new Map(sites.map((site) => [site.index, site])),
    unplaced: geographic ? used.filter((site) => !isLocated(site)).map(({ point }) => point) : [],
    roads: geographic && view.plan.map ? openRoadMap(view.day, view.plan.map) : undefined,
  };
}

/** What a frame must hold to show these sites, and these legs with all their detours. */
export const reachOf = ({ roads }: Layout, legs: readonly Leg[], sites: readonly Site[]): Position[] => [
  ...sites,
  ...legs.flatMap((leg) => roads?.roadOf(leg)?.box ?? []),
];

/** The legs of these tours, each once with its total, busiest first. */
export function trafficOf(tours: readonly Tour[]): Leg[] {
  const totals = new Map<string, Leg>();
  for (const leg of tours.flatMap(legsOf)) {
    const key = `${leg.kind} ${leg.from} ${leg.to}`;
    if (totals.has(key)) totals.get(key)!.amount += leg.amount;
    else if (leg.from !== leg.to) totals.set(key, leg);
  }
  return [...totals.values()].sort((a, b) => b.amount - a.amount);
}

export function rolesOf({ day, plan }: PlanView): Map<number, Role> {
  const roles = new Map<number, Role>();
  for (const { from } of plan.flows) roles.set(day.pointIndex.get(from)!, 'loading');
  for (const { to } of plan.flows) {
    const index = day.pointIndex.get(to)!;
    roles.set(index, (roles.get(index) ?? 'unloading') === 'unloading' ? 'unloading' : 'transfer');
  }
  for (const { resume } of plan.shifts) {
    const index = resume && day.pointIndex.get(resume.point);
    if (index !== undefined && !roles.has(index)) roles.set(index, 'unloading');
  }
  for (const { depot, endDepot } of day.fleets) roles.set(depot, 'depot').set(endDepot, 'depot');
  return roles;
}

/** Depots, loading and unloading points in three columns as in the textbooks, or in rings when they are many. */
function diagram(sites: Unplaced[], traffic: Leg[]): Site[] {
  const having = (...roles: Role[]): Unplaced[] => sites.filter(({ role }) => roles.includes(role));
  const loading = having('loading', 'transfer');
  const tiers = [having('depot'), loading, besideSuppliers(having('unloading'), loading, traffic)].filter(
    (tier) => tier.length > 0,
  );
  const inColumns = tiers.every((tier) => tier.length <= MOST_IN_A_COLUMN);
  return tiers.flatMap((tier, level) =>
    tier.map((site, rank) => {
      const along = (rank + 0.5) / tier.length;
      const [radius, angle] = [(10 * (level + 0.6)) / tiers.length, 2 * Math.PI * along];
      const [x, y] = inColumns
        ? [(14 * level) / Math.max(1, tiers.length - 1), 14 * along]
        : [radius * Math.sin(angle), -radius * Math.cos(angle)];
      return { ...site, x: WORLD / 2 + x, y: WORLD / 2 + y };
    }),
  );
}

/** Orders the unloading points by the mean rank of their suppliers, so that few lanes cross. */
function besideSuppliers(unloading: Unplaced[], loading: Unplaced[], traffic: Leg[]): Unplaced[] {
  const ranks = new Map(loading.map(({ index }, rank) => [index, rank]));
  const lanes = traffic.filter(({ kind }) => kind === 'loaded');
  const meanRank = ({ index }: Unplaced): number => {
    const arriving = lanes.filter(({ to }) => to === index);
    return sum(arriving, ({ from }) => ranks.get(from) ?? 0) / Math.max(1, arriving.length);
  };
  return unloading
    .map((site) => ({ site, rank: meanRank(site) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ site }) => site);
}
