import { openDay } from '#contract';
import { Budget } from '#planning/model/budget';
import { Floor } from '#planning/search/bound/certificate';
import { plainCertificates, prove } from '#planning/search/bound/prove';
import { Setting } from '#planning/setup/setting';
import { wholeOf } from '#planning/solution/part';
import { everyOutcome } from './brute-force.js';
import { tinyDays } from './tiny-days.js';

test('certificates hold for every amount that can be hauled, and climbing makes them stronger', () => {
  let strengthened = 0;
  for (const request of tinyDays(150, 11)) {
    const day = openDay(request);
    const flows = day.orders.map(({ id, from, tonnes }) => ({ id, from: day.points[from].id, tonnes }));
    const problem = new Setting(day, { flows }).open;
    const part = wholeOf(problem);
    const outcomes = everyOutcome(request);
    const aim = outcomes.at(-1).tonnes;
    const plain = plainCertificates(problem, part);
    const all = [
      ...plain,
      ...prove(problem, part, aim, { trucks: 3, cost: outcomes.at(-1).cost }, new Budget({ seconds: 0.001 }))
        .certificates,
    ];
    const floor = new Floor(problem, part);
    const undercut = outcomes.filter(({ tonnes, cost }) => !(floor.of(all, tonnes).cost <= cost + 1e-6));
    expect({ request, undercut }).toEqual({ request, undercut: [] });
    if (floor.of(all, aim).cost > floor.of(plain, aim).cost + 1) strengthened++;
  }
  expect(strengthened).toBeGreaterThan(30);
});
