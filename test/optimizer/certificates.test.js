import { openDay } from '#contract';
import { openHauls } from '#planning/model/hauls';
import { Floor } from '#planning/optimize/bound/certificate';
import { plainCertificates } from '#planning/optimize/bound/flow-bound';
import { prove } from '#planning/optimize/bound/prove';
import { Budget } from '#planning/optimize/budget';
import { Network } from '#planning/shifts/network';
import { everyOutcome } from './brute-force.js';
import { tinyDays } from './tiny-days.js';

// A plan's `lowerBound` is capped at its own cost, which would hide a false proof. These are not capped.
test('certificates hold for every amount that can be hauled, and climbing makes them stronger', () => {
  let strengthened = 0;
  for (const request of tinyDays(150, 11)) {
    const day = openDay(request);
    const flows = day.orders.map(({ id, from, tonnes }) => ({ id, from: day.points[from].id, tonnes }));
    const network = new Network(day, openHauls(day, flows));
    const outcomes = everyOutcome(request);
    const aim = outcomes.at(-1).tonnes;
    const plain = plainCertificates(network);
    const all = [...plain, ...prove(network, aim, 3, new Budget({ seconds: 0.001 }))];
    const floor = new Floor(network);
    const undercut = outcomes.filter(({ tonnes, cost }) => !(floor.of(all, tonnes).cost <= cost + 1e-6));
    expect({ request, undercut }).toEqual({ request, undercut: [] });
    if (floor.of(all, aim).cost > floor.of(plain, aim).cost + 1) strengthened++;
  }
  expect(strengthened).toBeGreaterThan(30);
});
