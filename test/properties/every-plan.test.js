import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { check, explain, plan, summarize } from 'ringhaul';
import { randomDay } from '../support/random-day.js';

const tonnesOf = (items) => items.reduce((sum, { tonnes }) => sum + tonnes, 0);

const tonnesHauled = ({ shifts, routes }) =>
  tonnesOf(shifts.flatMap(({ trips }) => trips)) +
  routes.reduce((sum, { intensity = 0, links }) => sum + intensity * links.length, 0);

const METHODS = [
  [{ method: 'textbook', chains: 'link-table' }, 100],
  [{ method: 'textbook', chains: 'combined-matrix' }, 100],
  [{ method: 'optimal', effort: 0.02 }, 25],
];

describe.each([
  ['no fleets', { fleets: false }],
  ['fleets', { fleets: true, timed: false }],
  ['hours, bays, windows and breaks', { fleets: true, timed: true }],
  ['sources and the rules of the trade', { fleets: true, trade: true }],
])('on random days with %s', (_, kind) => {
  test.each(METHODS)('%j passes the audit and conserves tonnes', async (options, numRuns) => {
    const statuses = new Set();
    const property = fc.asyncProperty(randomDay(kind), async (day) => {
      const made = JSON.parse(JSON.stringify(await plan({ ...day, options }, { threads: 1 })));
      statuses.add(made.status);
      expect(check(day, made).faults).toEqual([]);
      expect(tonnesHauled(made) + tonnesOf(made.unassigned)).toBeCloseTo(
        tonnesOf([...day.orders, ...day.demands, ...(day.removals ?? [])]),
        3,
      );
      expect(
        made.warnings.filter(({ code }) => ['false-bound', 'optimizer-rejected'].includes(code)),
      ).toEqual([]);
      expect(summarize(day, made) + explain(day, made)).not.toMatch(/NaN|undefined|Infinity|∞/);
    });
    await fc.assert(property, { seed: 21, numRuns });
    // Days that all came out one way would test half of the planner.
    expect(statuses).toEqual(new Set(['complete', 'partial']));
  });
});

// Random days of kinds that come up too seldom for the runs above.
const RARE = new URL('fixtures/', import.meta.url);

test.each(readdirSync(RARE))('%s gets a legal plan, and not by falling back', async (name) => {
  const day = JSON.parse(readFileSync(new URL(name, RARE), 'utf8'));
  const made = await plan(day, { threads: 1 });
  expect(check(day, made).faults).toEqual([]);
  expect(made.warnings.map(({ code }) => code)).not.toContain('optimizer-rejected');
});
