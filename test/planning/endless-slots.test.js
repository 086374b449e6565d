import { Setting } from '#planning/setup/setting';
import { Roster } from '#planning/solution/roster';
import { chained, legs, order } from './support.js';

test('a shift that waits too long at every slot is refused, also for a fleet with no end', async () => {
  // Only the early fleet can drive A > B alone, which makes B a crowded point with slots of 10 minutes.
  const { day, results } = await chained({
    points: [{ id: 'B', bays: 1 }],
    distances: legs({ 'A>B': 1, 'B>C': 1, 'D>A': 1, 'C>D': 1, 'B>D': null }),
    cargoes: [{ id: 'slow', unloadMin: 10 }],
    orders: [order('A>B', 400, { cargo: 'slow' }), order('B>C', 20)],
    fleets: [
      { id: 'early', depot: 'A', capacityTonnes: 20, end: '08:00' },
      { id: 'open', depot: 'D', capacityTonnes: 20, speedKmh: 60, shiftMin: 27 },
    ],
  });
  const { scheduler, problem } = new Roster(new Setting(day, results.transport).open);
  expect(scheduler.find(problem.vehicles[1], [0, 1])).toBeDefined();
  expect(scheduler.find(problem.vehicles[1], [0, 0, 1])).toBeUndefined();
});
