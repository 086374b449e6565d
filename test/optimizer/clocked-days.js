import { minutesToClock } from '#contract';
import { Random } from '#planning/model/random';

/** Every time and every duration of these days is a whole number of ticks, so some best timetable is on the ticks too. */
export const TICK = 30;
export const LOAD = 10;

const IDS = ['P1', 'P2', 'P3', 'P4'];
const CARGOES = ['sand', 'soil'];

/** Seeded days of up to four full loads, with windows, hours, bays and breaks. `trade` adds sources and the rules of the trade. */
export function clockedDays(count, seed, { trade = false } = {}) {
  const random = new Random(seed);
  const whole = (least, most) => least + random.below(most - least + 1);
  const chance = (share, fields) => (random.next() < share ? fields : {});
  const tradeChance = (share, fields) => chance(trade ? share : 0, fields);
  const at = (tick) => minutesToClock(7 * 60 + TICK * tick);
  const period = (fromName, toName, longest) => {
    const from = whole(0, 8);
    return { [fromName]: at(from), [toName]: at(from + whole(1, longest)) };
  };
  return Array.from({ length: count }, () => {
    const spots = IDS.map(() => [whole(0, 1), whole(0, 1)]);
    const km = spots.map(([x, y]) =>
      spots.map(([toX, toY]) => TICK * (Math.abs(toX - x) + Math.abs(toY - y))),
    );
    const fleets = Array.from({ length: whole(1, 2) }, (_, index) => ({
      id: `F${index + 1}`,
      depot: random.pick(IDS),
      capacityTonnes: LOAD,
      speedKmh: 60,
      count: whole(1, 3),
      end: at(16),
      shiftMin: TICK * whole(6, 14),
      costPerShift: whole(50, 150),
      ...chance(0.5, { breakMin: TICK, breakAfterMin: TICK * whole(3, 6) }),
      ...tradeChance(0.5, { costPerHour: whole(10, 60), costPerTrip: whole(0, 20) }),
      ...tradeChance(0.3, { overtimeAfterMin: TICK * whole(3, 8), overtimePerHour: 40 }),
      ...tradeChance(0.2, { endDepot: random.pick(IDS) }),
      ...tradeChance(0.2, { capacityTonnes: 2 * LOAD, capacityM3: LOAD / 2 }),
    }));
    const access = () => tradeChance(0.1, { fleets: [random.pick(fleets).id] });
    const stocks = (cargo) =>
      random
        .shuffle([...IDS])
        .slice(0, 2)
        .map((point) => ({
          point,
          cargo,
          pricePerTonne: whole(0, 3),
          ...chance(0.4, { tonnes: LOAD }),
        }));
    const jobs = { orders: [], demands: [], removals: [] };
    for (let loads = trade ? 3 : 4; loads > 0;) {
      const own = whole(1, Math.min(2, loads));
      const list = trade ? random.pick(Object.keys(jobs)) : 'orders';
      const [from, to] = random.shuffle([...IDS]);
      const times = {
        ...chance(0.6, period('deliverFrom', 'deliverBy', 4)),
        ...tradeChance(0.3, {
          deliverFrom: at(whole(2, 6)),
          deliverBy: undefined,
          tonnesPerHour: LOAD,
          paceSlackMin: TICK * whole(0, 1),
        }),
      };
      const ends = {
        orders: { from, to, cargo: random.pick(CARGOES), ...times },
        demands: { point: to, cargo: 'sand', ...times },
        removals: { point: from, cargo: 'soil' },
      };
      jobs[list].push({ id: `job-${loads}`, tonnes: LOAD * own, ...ends[list], ...access() });
      loads -= own;
    }
    return {
      version: 1,
      points: IDS.map((id) => ({
        id,
        ...chance(0.25, period('opens', 'closes', 10)),
        ...chance(0.5, { bays: 1 }),
        ...tradeChance(0.3, { closed: [period('from', 'to', 2)] }),
        ...tradeChance(0.15, { loadMin: 2 * TICK }),
        ...access(),
      })),
      distances: [{ from: IDS, to: IDS, km }],
      cargoes: CARGOES.map((id) => ({
        id,
        loadMin: TICK,
        unloadMin: TICK,
        density: 2,
        ...tradeChance(0.3, { maxRideMin: TICK * whole(1, 2) }),
      })),
      ...jobs,
      ...(trade && { supplies: stocks('sand'), tips: stocks('soil') }),
      ...tradeChance(0.5, {
        changeovers: [{ after: 'soil', before: 'sand', minutes: random.pick([TICK, null]) }],
      }),
      fleets,
      rules: { maxLinks: null, minUtilization: 0 },
    };
  });
}
