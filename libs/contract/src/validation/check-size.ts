import { LIMITS, overLimit } from '../limits.js';
import type { Mistakes } from './mistakes.js';
import { cargoOf, knownCargoes, knownPoints } from './named-ids.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from './wording.js';

interface Tally {
  count: number;
  tonnes: number;
}

const NOTHING: Tally = { count: 0, tonnes: 0 };

/** Refuses a day whose planning would need too much memory or time, from counts alone. Gives its points. */
export function checkSize(request: SoundRequest, mistakes: Mistakes): Set<string> {
  const hold = (path: string, amount: number, what: string, limit: number, advice = ''): void => {
    if (amount > limit) mistakes.refuse(path, `The day ${overLimit(amount, what, limit)}${advice}`);
  };
  const { distances = [], supplies = [], demands = [], orders = [] } = request;
  const cells = distances.reduce(
    (sum, table) => sum + (table?.from?.length ?? 0) * (table?.to?.length ?? 0),
    0,
  );
  hold('/distances', cells, 'table cells', LIMITS.tableCells);
  const points = knownPoints(request);
  hold('/points', points.size, 'points', LIMITS.points);
  const cargoes = [...knownCargoes(request)];
  hold('/cargoes', cargoes.length, 'cargoes', LIMITS.cargoes);

  const [supplied, demanded, ordered] = [supplies, demands, orders].map(tallyByCargo);
  const matches = cargoes.reduce((sum, cargo) => sum + supplied(cargo).count * demanded(cargo).count, 0);
  hold('/demands', matches, 'pairs of a supply and a demand', LIMITS.pairs);
  const loading = new Set([
    ...supplies.map((supply) => supply?.point),
    ...orders.map((order) => order?.from),
  ]);
  const unloading = new Set([...demands.map((demand) => demand?.point), ...orders.map((order) => order?.to)]);
  hold('/points', loading.size * unloading.size, 'pairs of a loading and an unloading point', LIMITS.pairs);
  const speeds = new Set(request.fleets?.map((fleet) => fleet?.speedKmh)).size;
  const drivingTimes = Math.min(loading.size * unloading.size, LIMITS.pairs) * speeds;
  hold(
    '/fleets',
    drivingTimes,
    'driving times',
    LIMITS.drivingTimes,
    `. Use fewer than ${speeds} different speeds`,
  );

  const trips = cargoes.map((cargo) => {
    const tonnes = ordered(cargo).tonnes + Math.min(supplied(cargo).tonnes, demanded(cargo).tonnes);
    const load = smallestLoad(request, cargo);
    return { cargo, load, count: Math.ceil(tonnes / load) };
  });
  const [most] = trips.sort((a, b) => b.count - a.count);
  const total = trips.reduce((sum, { count }) => sum + count, 0);
  const advice = most && `. Most are of ${quote(most.cargo)}, whose smallest truckload is ${most.load} t`;
  hold(orders.length > 0 ? '/orders' : '/demands', total, 'trips', LIMITS.trips, advice);
  return points;
}

function tallyByCargo(items: ({ cargo?: string; tonnes?: number } | undefined)[]): (cargo: string) => Tally {
  const tallies = new Map<string, Tally>();
  const tallyOf = (cargo: string): Tally => tallies.get(cargo) ?? NOTHING;
  for (const item of items) {
    const { count, tonnes } = tallyOf(cargoOf(item));
    tallies.set(cargoOf(item), { count: count + 1, tonnes: tonnes + (item?.tonnes ?? 0) });
  }
  return tallyOf;
}

/** Infinite when no fleet may carry the cargo, which then makes no trips. */
function smallestLoad({ cargoes = [], fleets = [] }: SoundRequest, cargo: string): number {
  const loadFactor = cargoes.find((listed) => listed?.id === cargo)?.loadFactor ?? 1;
  const carriers = fleets.filter((fleet) => fleet?.cargoes?.includes(cargo) ?? true);
  return loadFactor * Math.min(...carriers.map((fleet) => fleet?.capacityTonnes ?? Infinity));
}
