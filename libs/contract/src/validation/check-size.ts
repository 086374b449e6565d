import { LIMITS, overLimit } from '../limits.js';
import type { Mistakes } from './mistakes.js';
import { cargoOf, knownCargoes, knownPoints } from './named-ids.js';
import type { SoundRequest } from './read-shape.js';
import { quote } from '../wording/wording.js';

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
  const { distances = [], supplies = [], demands = [], orders = [], removals = [], tips = [] } = request;
  const cells = distances.reduce(
    (sum, table) => sum + (table?.from?.length ?? 0) * (table?.to?.length ?? 0),
    0,
  );
  hold('/distances', cells, 'table cells', LIMITS.tableCells);
  const points = knownPoints(request);
  hold('/points', points.size, 'points', LIMITS.points);
  const cargoes = [...knownCargoes(request)];
  hold('/cargoes', cargoes.length, 'cargoes', LIMITS.cargoes);

  const [demanded, ordered, removed] = [demands, orders, removals].map((jobs) => tallyByCargo(jobs, 0));
  const [supplied, tipped] = [supplies, tips].map((stocks) => tallyByCargo(stocks, Infinity));
  const matches = cargoes.reduce((sum, cargo) => sum + supplied(cargo).count * demanded(cargo).count, 0);
  hold('/demands', matches, 'pairs of a supply and a demand', LIMITS.pairs);
  const outlets = cargoes.reduce((sum, cargo) => sum + tipped(cargo).count * removed(cargo).count, 0);
  hold('/removals', outlets, 'pairs of a removal and a tip', LIMITS.pairs);
  const loading = new Set([
    ...[...supplies, ...removals].map((item) => item?.point),
    ...orders.map((order) => order?.from),
  ]);
  const unloading = new Set([
    ...[...demands, ...tips].map((item) => item?.point),
    ...orders.map((order) => order?.to),
  ]);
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
    const tonnes =
      ordered(cargo).tonnes +
      Math.min(supplied(cargo).tonnes, demanded(cargo).tonnes) +
      Math.min(tipped(cargo).tonnes, removed(cargo).tonnes);
    const load = smallestLoad(request, cargo);
    return { cargo, load, count: Math.ceil(tonnes / load) };
  });
  const [most] = trips.sort((a, b) => b.count - a.count);
  const total = trips.reduce((sum, { count }) => sum + count, 0);
  const advice = most && `. Most are of ${quote(most.cargo)}, whose smallest truckload is ${most.load} t`;
  const jobs = orders.length > 0 ? '/orders' : demands.length > 0 ? '/demands' : '/removals';
  hold(jobs, total, 'trips', LIMITS.trips, advice);
  checkPlanSize(request, hold);
  return points;
}

function checkPlanSize(
  { replan }: SoundRequest,
  hold: (path: string, amount: number, what: string, limit: number) => void,
): void {
  const { flows = [], shifts = [] } = replan?.plan ?? {};
  const trips = shifts.reduce(
    (sum, shift) => sum + (shift?.trips?.length ?? 0) + (shift?.driven?.length ?? 0),
    0,
  );
  hold('/replan/plan/shifts', trips, 'trips in its plan in force', LIMITS.trips);
  const cargoes = new Set([...flows, ...shifts.flatMap((shift) => shift?.driven ?? [])].map(cargoOf));
  hold('/replan/plan/flows', cargoes.size, 'cargoes in its plan in force', LIMITS.cargoes);
}

function tallyByCargo(
  items: ({ cargo?: string; tonnes?: number } | undefined)[],
  tonnesNotGiven: number,
): (cargo: string) => Tally {
  const tallies = new Map<string, Tally>();
  const tallyOf = (cargo: string): Tally => tallies.get(cargo) ?? NOTHING;
  for (const item of items) {
    const { count, tonnes } = tallyOf(cargoOf(item));
    tallies.set(cargoOf(item), { count: count + 1, tonnes: tonnes + (item?.tonnes ?? tonnesNotGiven) });
  }
  return tallyOf;
}

/** Infinite when no fleet may carry the cargo, which then makes no trips. */
function smallestLoad({ cargoes = [], fleets = [] }: SoundRequest, cargo: string): number {
  const { loadFactor = 1, density = Infinity } = cargoes.find((listed) => listed?.id === cargo) ?? {};
  const carriers = fleets.filter((fleet) => fleet?.cargoes?.includes(cargo) ?? true);
  return Math.min(
    ...carriers.map(({ capacityTonnes = Infinity, capacityM3 = Infinity } = {}) =>
      Math.min(capacityTonnes * loadFactor, capacityM3 * density),
    ),
  );
}
