import { minutesToClock, openDay, validateRequest } from '#contract';
import { auditPlan, planDay } from '#planning';
import { Random } from '#planning/model/random';
import { sum } from '../planning/support.js';
import { sampleDays } from '../support/random-day.js';

function newsFor(day, plan, now, random) {
  const point = () => random.pick(day.points).id;
  const running = plan.shifts.filter(({ out }) => !out);
  const reports = running.flatMap(({ id, trips }) => {
    const report = random.pick([
      undefined,
      undefined,
      { delayMin: 1 + random.below(90) },
      { out: true },
      { tripsDone: random.below(trips.filter(({ loadAt }) => loadAt < now).length + 1) },
      { point: point(), freeAt: minutesToClock(now + random.below(60)) },
    ]);
    return report ? { shift: id, ...report } : [];
  });
  const keep = running.filter(() => random.next() < 0.15).map(({ id }) => id);
  const called = random.next() < 0.4 ? [{ from: point(), to: point(), cargo: 'sand', tonnes: 10 }] : [];
  return {
    ...day,
    orders: [...day.orders, ...called],
    replan: { now: minutesToClock(now), plan, reports, keep },
  };
}

test.each([
  ['hours, bays and breaks', { fleets: true, timed: true, missingRoads: false }],
  ['the rules of the trade', { fleets: true, trade: true, missingRoads: false }],
])(
  'through whole days with %s, no tonne is lost or hauled twice, and the past never changes',
  async (_, kind) => {
    const random = new Random(9);
    const seen = new Set();
    for (let day of sampleDays(25, 17, kind)) {
      day.options = random.next() < 0.3 ? { method: 'textbook' } : { effort: 0.02 };
      let plan = await planDay(validateRequest(day), { threads: 1 });
      for (
        let now = 7 * 60 + random.below(90), round = 0;
        round < 3;
        round++, now += 20 + random.below(150)
      ) {
        day = validateRequest(newsFor(day, plan, now, random));
        const before = plan;
        const context = JSON.stringify(day);
        plan = JSON.parse(
          JSON.stringify(
            await planDay(day, { threads: 1 }).catch((error) => expect.fail(`${error.stack}\n${context}`)),
          ),
        );
        const mishaps = plan.warnings.filter(({ code }) =>
          ['false-bound', 'optimizer-rejected'].includes(code),
        );
        expect([...auditPlan(openDay(day), plan).faults, ...mishaps], context).toEqual([]);
        const driven = plan.shifts.flatMap((shift) => shift.driven ?? []);
        const wanted = sum([...day.orders, ...day.demands, ...(day.removals ?? [])], ({ tonnes }) => tonnes);
        expect(
          sum([plan.totals, ...driven, ...plan.unassigned], ({ tonnes }) => tonnes),
          context,
        ).toBeCloseTo(wanted, 2);
        for (const { id, driven: earlier = [] } of before.shifts) {
          const { driven: later = [] } = plan.shifts.find((shift) => shift.id === id) ?? {};
          expect(later.slice(0, earlier.length), context).toEqual(earlier);
        }
        for (const shift of plan.shifts)
          for (const field of ['driven', 'out', 'resume']) if (shift[field]) seen.add(field);
        if (plan.changes.length > 0) seen.add('changes');
      }
    }
    expect(seen).toEqual(new Set(['driven', 'out', 'resume', 'changes']));
  },
);
