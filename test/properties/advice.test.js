import { validateRequest, withEdits } from '#contract';
import { planDay } from '#planning';
import { sampleDays } from '../support/random-day.js';

const planned = (day, effort) => planDay(validateRequest({ ...day, options: { effort } }), { threads: 1 });

/** By priority, highest first. */
function leftBehind(day, { flows, unassigned }) {
  const jobs = ['order', 'demand', 'removal'].flatMap((kind) =>
    (day[`${kind}s`] ?? []).map(({ priority = 0 }, index) => [`${kind}-${index + 1}`, priority]),
  );
  const priorityOf = new Map(jobs);
  const left = [0, 0, 0];
  for (const entry of unassigned) {
    const { id, demand, removal } = flows.find((flow) => flow.id === entry.flow) ?? entry;
    left[2 - priorityOf.get(demand ?? removal ?? id)] += entry.tonnes;
  }
  return left;
}

test.each([
  ['hours, bays and breaks', { fleets: true, timed: true }],
  ['the rules of the trade', { fleets: true, trade: true }],
])('on random days with %s, following the advice hauls more', async (_, kind) => {
  const fields = new Set();
  for (const day of sampleDays(25, 31, kind)) {
    const plan = await planned(day, 0.03);
    const { change, message } =
      plan.unassigned.find((entry) => entry.change && !entry.change[0].path.startsWith('/options')) ?? {};
    if (!change) continue;
    const [before, after] = [
      leftBehind(day, plan),
      leftBehind(day, await planned(withEdits(day, change), 0.06)),
    ];
    const gain = before
      .map((tonnes, level) => tonnes - after[level])
      .find((tonnes) => Math.abs(tonnes) > 1e-4);
    expect.soft(gain, `${message}\n${JSON.stringify(day)}`).toBeGreaterThan(0);
    fields.add(change[0].path.split('/').at(-1));
  }
  expect(fields.size).toBeGreaterThanOrEqual(5);
});
