import fc from 'fast-check';
import { openDay } from '#contract';
import { renderReport } from '#formats/report/render-report';
import { activitiesOf } from '#formats/view/activities';
import { schedulesOf } from '#formats/view/bays';
import { figuresOf, gapOf } from '#formats/view/figures';
import { layOut } from '#formats/view/layout';
import { legsOf, sum, viewPlan } from '#formats/view/plan-view';
import { planDay } from '#planning';
import { randomDay } from '../support/random-day.js';
import { example } from './days.js';

const viewOf = async (request) =>
  viewPlan(openDay(request), await planDay({ ...request, options: { method: 'textbook' } }));

const forRandomDays = (options, check) =>
  fc.assert(
    fc.asyncProperty(randomDay(options), async (request) => check(await viewOf(request))),
    { seed: 7, numRuns: 80 },
  );

test("a truck's activities fill its shift, and add up to the plan's waiting and km", () =>
  forRandomDays({ fleets: true, timed: true }, ({ day, trucks }) => {
    for (const truck of trucks) {
      const { shift, fleet } = truck;
      const activities = activitiesOf(day, truck);
      const minutes = (...kinds) =>
        sum(activities, ({ kind, start, end }) => (kinds.includes(kind) ? end - start : 0));
      activities.slice(1).forEach(({ start }, index) => expect(start).toBeCloseTo(activities[index].end, 1));
      expect(sum(activities, ({ start, end }) => end - start)).toBeCloseTo(shift.backAt - shift.leaveAt, 0);
      expect(minutes('wait')).toBeCloseTo(shift.waitMin, 0);
      expect(minutes('break')).toBeCloseTo(shift.breaks.length * fleet.breakMin, 1);
      for (const kind of ['loaded', 'empty', 'zero']) {
        const km = sum(legsOf(truck), (leg) => (leg.kind === kind ? day.roads.km(leg.from, leg.to) : 0));
        expect(km).toBeCloseTo(shift[`${kind}Km`], 1);
      }
    }
  }));

test('every visit has a bay, and no point shows more bays than it has', () =>
  forRandomDays({ fleets: true, timed: true }, (view) => {
    const schedules = schedulesOf(view);
    expect(schedules.flatMap(({ bays }) => bays.flat())).toHaveLength(2 * view.plan.totals.trips);
    for (const { point, bays } of schedules)
      expect(bays.length).toBeLessThanOrEqual(view.day.points[point].bays);
  }));

test('no report has a hole in it', () =>
  forRandomDays({}, ({ day, plan }) => {
    expect(renderReport(day, plan)).not.toMatch(/NaN|undefined|Infinity|∞|\[object/);
  }));

describe('points without coordinates', () => {
  const without = (request, test) => ({
    ...request,
    points: request.points.map((point) => (test(point) ? { id: point.id } : point)),
  });
  let request, plan;
  beforeAll(async () => (plan = await planDay((request = example()))));

  test('a few are left off the map', () => {
    const { to } = plan.flows[0];
    const { geographic, unplaced } = layOut(viewPlan(openDay(without(request, ({ id }) => id === to)), plan));
    expect([geographic, unplaced.map(({ id }) => id)]).toEqual([true, [to]]);
  });

  test('many turn it into a diagram, where each has a place of its own', () => {
    const { geographic, sites } = layOut(viewPlan(openDay(without(request, () => true)), plan));
    const places = new Set([...sites.values()].map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`));
    expect([geographic, places.size]).toEqual([false, layOut(viewPlan(openDay(request), plan)).sites.size]);
  });
});

test("the textbook plan's cost is named only when it hauls the same tonnes", async () => {
  const plan = await planDay(example());
  const noteBeside = (tonnes) =>
    figuresOf({ ...plan, comparison: { ...plan.comparison, textbook: { cost: 1234, tonnes } } })[1].note;
  expect(noteBeside(plan.totals.tonnes)).toBe('textbook plan: 1,234');
  expect(noteBeside(plan.totals.tonnes - 20)).toMatch('for each tonne');
});

test.each([
  [102.01, 100, 0.021],
  [100, 100, 0],
  [0, 0, 0],
  [5, 0, undefined],
  [5, undefined, undefined],
])('a cost of %d over a bound of %s never claims to be closer than it is', (cost, bound, gap) => {
  expect(gapOf(cost, bound)).toBe(gap);
});
