import { exampleDay, planDay } from '#planning';
import { Random } from '#planning/model/random';

// A fixed effort gives the same plan on every machine, so the loss of any part of the search or the bound shows here.

const town = exampleDay('town', 3);
const clock = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;

/** Each demand is called off within two hours, and each supply has two loaders. */
function calledOff() {
  const random = new Random(1);
  const sources = new Set(town.supplies.map(({ point }) => point));
  return {
    ...town,
    points: town.points.map((point) => (sources.has(point.id) ? { ...point, bays: 2 } : point)),
    demands: town.demands.map((demand) => {
      const from = 8 * 60 + 30 * random.below(12);
      return { ...demand, deliverFrom: clock(from), deliverBy: clock(from + 120) };
    }),
    fleets: town.fleets.map((fleet) => ({ ...fleet, count: undefined, breakMin: 45, breakAfterMin: 270 })),
  };
}

test.each([
  ['no clock', town, 1],
  ['windows, bays and breaks', calledOff(), 1],
  ['sources and the rules of the trade', exampleDay('trade', 3), 1],
  ['no fleets', { ...town, fleets: [] }, 0.3],
])('a day with %s costs what it did', async (_, day, effort) => {
  const { status, totals, lowerBound, comparison } = await planDay(
    { ...day, options: { effort } },
    { threads: 1 },
  );
  expect(status).toBe('complete');
  const figures = {
    textbook: comparison.textbook.cost,
    cost: totals.emptyTonneKm ?? totals.cost,
    lowerBound,
  };
  expect(Object.entries(figures).map(([name, value]) => `${name} ${value.toFixed(2)}`)).toMatchSnapshot();
});
