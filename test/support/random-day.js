import fc from 'fast-check';
import { minutesToClock } from '#contract';

const whole = (min, max) => fc.integer({ min, max });
const tenths = (min, max) => whole(min * 10, max * 10).map((value) => value / 10);
const someOf = (arbitrary, minLength, maxLength) =>
  fc.array(arbitrary, { minLength, maxLength, size: 'max' });

/** An object with fields that are there in one case of `oneIn`, to spread into another. */
const sometimes = (arbitrary, oneIn = 3) =>
  fc.oneof({ arbitrary: fc.constant({}), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const fields = (model) => fc.record(model, { noNullPrototype: true });
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects));
const when = (condition, ...parts) => (condition ? parts : []);

/** Hours under the given two field names, of which either may be left out. */
const hours = (startName, endName, latestStart = 12 * 60) =>
  fc.tuple(whole(5 * 60, latestStart), whole(30, 16 * 60), whole(0, 3)).map(([start, length, omit]) => ({
    ...(omit !== 2 && { [startName]: minutesToClock(start) }),
    ...(omit !== 3 && { [endName]: minutesToClock(Math.max(start, omit === 2 ? 7 * 60 : 0) + length) }),
  }));

const CARGOES = ['sand', 'soil', 'asphalt'];
const cargo = fc.constantFrom(...CARGOES);
const tonnes = fc.oneof(
  whole(1, 6).map((loads) => loads * 10),
  whole(1, 70_000).map((kilograms) => kilograms / 1000),
);

function points(ids, timed) {
  const place = fields({
    lat: whole(5200, 5215).map((n) => n / 100),
    lon: whole(1900, 1925).map((n) => n / 100),
  });
  const limits = when(timed, sometimes(hours('opens', 'closes')), sometimes(fields({ bays: whole(1, 2) })));
  return fc.tuple(...ids.map((id) => merged(fc.constant({ id }), place, ...limits)));
}

/** Asymmetric, with no regard for the triangle inequality. Legs that it leaves out come from coordinates. */
function table(ids, missingRoads) {
  const km = fc.oneof(
    { arbitrary: tenths(1, 30), weight: 12 },
    { arbitrary: fc.constant(0), weight: 1 },
    ...when(missingRoads, { arbitrary: fc.constant(null), weight: 2 }),
  );
  const side = fc.subarray(ids, { minLength: Math.ceil(ids.length / 2) });
  return fc.tuple(side, side).chain(([from, to]) => {
    const grid = (cell) =>
      fc.tuple(...from.map((a) => fc.tuple(...to.map((b) => (a === b ? fc.constant(0) : cell)))));
    return merged(
      fc.constant({ from, to }),
      fields({ km: grid(km) }),
      sometimes(fields({ minutes: grid(tenths(0, 60)) })),
    );
  });
}

function fleet(point, timed) {
  return merged(
    fields({ depot: point, capacityTonnes: fc.constantFrom(10, 10, 20, 13.5) }),
    sometimes(fields({ count: whole(0, 4) })),
    sometimes(fields({ cargoes: fc.subarray(CARGOES, { minLength: 1 }) }), 2),
    sometimes(fields({ shiftMin: whole(60, 720), speedKmh: whole(20, 60) })),
    sometimes(fields({ costPerKm: tenths(0, 3), costPerShift: whole(0, 200) })),
    ...when(
      timed,
      sometimes(hours('start', 'end', 22 * 60)),
      sometimes(fields({ breakMin: whole(10, 45), breakAfterMin: whole(45, 270) }), 2),
    ),
  );
}

const cargoes = fc.tuple(
  ...CARGOES.map((id) =>
    merged(
      fields({ id: fc.constant(id), loadMin: tenths(0, 25), unloadMin: tenths(0, 20) }),
      sometimes(fields({ loadFactor: fc.constantFrom(0.5, 0.8) }), 4),
      sometimes(fields({ minUtilization: fc.constantFrom(0, 0.45, 0.7) }), 4),
    ),
  ),
);

const rules = fields({
  maxLinks: fc.constantFrom(4, 1, 2, 3, null),
  minUtilization: fc.constantFrom(0.5, 0, 0.4, 0.6, 0.9),
  belowUtilization: fc.constantFrom('pendulum', 'pendulum', 'unassigned'),
});

/** The same day with a choice of sources and tips, and with each rule of the trade here and there. */
function withTrade(day) {
  const [point, fleetIds] = [
    fc.constantFrom(...day.points.map(({ id }) => id)),
    day.fleets.map(({ id }) => id),
  ];
  const access = sometimes(fields({ fleets: fc.subarray(fleetIds, { minLength: 1 }) }), 6);
  const each = (items, ...parts) => fc.tuple(...items.map((item) => merged(fc.constant(item), ...parts)));
  const closure = fc.tuple(whole(7 * 60, 14 * 60), whole(10, 120)).map(([from, length]) => ({
    closed: [{ from: minutesToClock(from), to: minutesToClock(from + length) }],
  }));
  const pace = fields({
    deliverFrom: whole(8 * 60, 11 * 60).map(minutesToClock),
    deliverBy: fc.constant(undefined),
    tonnesPerHour: whole(5, 60),
    paceSlackMin: whole(0, 40),
  });
  const stocks = fc.uniqueArray(
    merged(
      fields({ point, cargo }),
      sometimes(fields({ tonnes }), 2),
      sometimes(fields({ pricePerTonne: tenths(0, 4) })),
    ),
    { maxLength: 5, size: 'max', selector: (stock) => `${stock.point} ${stock.cargo}` },
  );
  const changeover = fields({ after: cargo, before: cargo, minutes: fc.option(whole(5, 40)) });
  return merged(
    fc.constant(day),
    fields({
      points: each(
        day.points,
        sometimes(closure, 4),
        sometimes(fields({ loadMin: whole(0, 20), unloadMin: whole(0, 20) }), 5),
        access,
      ),
      cargoes: each(
        day.cargoes,
        sometimes(fields({ density: tenths(1, 2) })),
        sometimes(fields({ maxRideMin: whole(20, 90) }), 4),
      ),
      orders: each(day.orders, sometimes(pace, 4), access),
      demands: each(day.demands, sometimes(pace, 4), access),
      removals: someOf(merged(fields({ point, cargo, tonnes }), access), 0, 2),
      supplies: stocks,
      tips: stocks,
      fleets: each(
        day.fleets,
        sometimes(fields({ costPerHour: whole(0, 60), costPerTrip: whole(0, 20) }), 2),
        sometimes(fields({ overtimeAfterMin: whole(60, 300), overtimePerHour: whole(1, 40) })),
        sometimes(fields({ capacityM3: whole(5, 12) })),
        sometimes(fields({ endDepot: point }), 4),
      ),
      trucks: someOf(fc.constantFrom(...fleetIds), 0, 3).map((owners) =>
        owners.map((owner, index) => ({ id: `T${index + 1}`, fleet: owner })),
      ),
      changeovers: fc.uniqueArray(
        changeover.filter(({ after, before }) => after !== before),
        {
          maxLength: 3,
          selector: ({ after, before }) => `${after} ${before}`,
        },
      ),
    }),
  );
}

/**
 * A fast-check arbitrary of small valid requests, with mixed truck sizes, shortages and priorities.
 * `fleets`, `timed` (hours, bays, windows and breaks) and `missingRoads` are drawn unless they are given.
 * `trade` needs fleets.
 */
export function randomDay({ fleets, timed, missingRoads, trade, maxOrders = 5, maxDemands = 4 } = {}) {
  const flag = (given) => (given === undefined ? fc.boolean() : fc.constant(given));
  const days = fc
    .tuple(whole(2, 7), flag(fleets), flag(timed), flag(missingRoads))
    .chain(([pointCount, hasFleets, isTimed, hasGaps]) => {
      const ids = Array.from({ length: pointCount }, (_, index) => `P${index + 1}`);
      const point = fc.constantFrom(...ids);
      const wanted = (ends) =>
        merged(
          fields({ ...ends, cargo, tonnes }),
          sometimes(fields({ priority: whole(0, 2) })),
          ...when(isTimed, sometimes(hours('deliverFrom', 'deliverBy'))),
        );
      return fields({
        version: fc.constant(1),
        points: points(ids, isTimed),
        distances: someOf(table(ids, hasGaps), hasGaps ? 1 : 0, 2),
        cargoes,
        supplies: someOf(fields({ point, cargo, tonnes }), 0, maxDemands),
        demands: someOf(wanted({ point }), 0, maxDemands),
        orders: someOf(wanted({ from: point, to: point }), 1, maxOrders),
        fleets: someOf(fleet(point, isTimed), hasFleets ? 1 : 0, hasFleets ? 3 : 0).map((drawn) =>
          drawn.map((item, index) => ({ id: `F${index + 1}`, ...item })),
        ),
        rules,
      });
    });
  return trade ? days.chain(withTrade) : days;
}

/** The same days on every run. */
export const sampleDays = (count, seed, options) => fc.sample(randomDay(options), { numRuns: count, seed });
