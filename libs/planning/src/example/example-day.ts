import type { DemandInput, FleetInput, OrderInput, PlanRequest, SupplyInput } from '#contract';
import { Random } from '../model/random.js';
import { DELIVERED, SOIL, TRUCK_TYPES } from './catalogue.js';
import { CityMap, kmBetween, type Spot } from './city-map.js';
import { tradeDay } from './trade-day.js';

export const EXAMPLE_SIZES = ['town', 'city', 'metro', 'trade'] as const;
export type ExampleSize = (typeof EXAMPLE_SIZES)[number];

interface Scale {
  loads: number;
  radiusKm: number;
  sites: number;
  depots: number;
  /** Places that supply each material, and tips. */
  sources: number;
  /** The share of the sites that wants any one material. */
  wanting: number;
}

const SCALES: Record<Exclude<ExampleSize, 'trade'>, Scale> = {
  town: { loads: 200, radiusKm: 11, sites: 22, depots: 2, sources: 2, wanting: 0.25 },
  city: { loads: 5_000, radiusKm: 17, sites: 240, depots: 5, sources: 4, wanting: 0.25 },
  metro: { loads: 50_000, radiusKm: 24, sites: 900, depots: 10, sources: 12, wanting: 0.5 },
};

/** A made-up day of building sites that take materials in and send soil out. It can be hauled whole. */
export function exampleDay(size: ExampleSize = 'town', seed = 1): PlanRequest {
  if (!EXAMPLE_SIZES.includes(size))
    throw new RangeError(`The sizes are ${EXAMPLE_SIZES.join(', ')}, not ${size}`);
  const random = new Random(seed);
  if (size === 'trade') return tradeDay(random);
  const scale = SCALES[size];
  const map = new CityMap(scale.radiusKm, random);
  const depots = map.belt('depot', scale.depots, [0.4, 0.65]);
  const sources = DELIVERED.map(({ place, belt }) => map.belt(place, scale.sources, belt));
  const tips = map.belt(SOIL.place, scale.sources, SOIL.belt);
  const sites = random.shuffle(map.sites(scale.sites));

  // Sites are dealt out in turn, so that each of them has work.
  let dealt = 0;
  const deal = (share: number, wanting: number): [Spot, number][] =>
    splitLoads(Math.round(scale.loads * share), Math.ceil(sites.length * wanting), random).map((loads) => [
      sites[dealt++ % sites.length],
      loads,
    ]);

  const supplies: SupplyInput[] = [];
  const demands: DemandInput[] = [];
  DELIVERED.forEach(({ cargo: { id: cargo }, share, truckload }, material) => {
    // A third more is on offer than is wanted, so that the planner has suppliers to choose from.
    const stocks = splitLoads(Math.ceil((scale.loads * share * 4) / 3), scale.sources, random);
    sources[material].forEach(({ id }, index) =>
      supplies.push({ point: id, cargo, tonnes: stocks[index] * truckload }),
    );
    for (const [site, loads] of deal(share, scale.wanting))
      demands.push({ id: `${cargo}-${site.id}`, point: site.id, cargo, tonnes: loads * truckload });
  });
  const orders = deal(SOIL.share, 0.2).map(([site, loads]): OrderInput => {
    const tip = tips.reduce((best, other) => (kmBetween(site, other) < kmBetween(site, best) ? other : best));
    return {
      id: `dig-${site.id}`,
      from: site.id,
      to: tip.id,
      cargo: SOIL.cargo.id,
      tonnes: loads * SOIL.truckload,
    };
  });

  return {
    version: 1,
    name: `Example ${size}`,
    points: map.points,
    cargoes: [...DELIVERED, SOIL].map(({ cargo }) => ({ ...cargo })),
    supplies,
    demands,
    orders,
    fleets: depots.flatMap((depot) => fleetsAt(depot, scale)),
    rules: { maxLinks: 4, minUtilization: 0.5 },
  };
}

const squared = (value: number): number => value * value;

/** Uneven whole parts of at least one load each, which add up exactly. */
function splitLoads(loads: number, parts: number, random: Random): number[] {
  let sum = 0;
  const marks = Array.from({ length: parts }, () => (sum += 0.3 + squared(random.next())));
  const upTo = (part: number): number => (part < 0 ? 0 : Math.round(((loads - parts) * marks[part]) / sum));
  return marks.map((_, part) => 1 + upTo(part) - upTo(part - 1));
}

function fleetsAt(depot: Spot, { loads, depots }: Scale): FleetInput[] {
  return TRUCK_TYPES.map(({ id, perLoad, ...truck }) => ({
    id: `${depot.id}-${id}`,
    depot: depot.id,
    count: Math.ceil((loads * perLoad) / depots),
    ...structuredClone(truck),
    speedKmh: 32,
    start: '06:00',
    shiftMin: 600,
  }));
}
