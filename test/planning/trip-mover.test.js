import { openDay } from '#contract';
import { auditPlan } from '#planning';
import { costOfDrivingOn } from '#planning/desk/driving-on';
import { TripMover } from '#planning/desk/trip-mover';
import { optimal, order, plane, requestOf } from './support.js';

const DAY = {
  distances: plane({ D: [0, 0], A: [10, 0], B: [40, 0] }),
  cargoes: [{ id: 'cargo', loadMin: 10, unloadMin: 5 }],
  orders: [order('A>B', 70)],
  fleets: [{ id: 'tippers', depot: 'D', capacityTonnes: 10, speedKmh: 60, shiftMin: 400, costPerHour: 30 }],
  options: { effort: 0.1 },
};

const planned = async (fields) => ({
  day: openDay(requestOf(fields)),
  plan: await optimal(fields, { threads: 1 }),
});
const { day, plan } = await planned(DAY);
const [light, full] = plan.shifts.toSorted((a, b) => a.trips.length - b.trips.length);
const lastTo = (from, to, now = 0) => ({
  from: from.id,
  trip: from.trips.length - 1,
  to: to.id,
  position: to.trips.length,
  now,
});

test('a legal move gives a plan that passes the audit, and leaves the past as it was', () => {
  const verdict = new TripMover(day, plan).judge(plan, lastTo(light, full, 9 * 60));
  expect(verdict).toMatchObject({ faults: [], addedCost: expect.closeTo(0) });
  expect(auditPlan(day, verdict.plan).faults).toEqual([]);
  const { trips } = verdict.plan.shifts.find(({ id }) => id === full.id);
  expect(trips.slice(0, -1)).toEqual(full.trips);
});

test('a move that breaks a rule is made all the same, and the audit names the rule', () => {
  const mover = new TripMover(day, plan);
  const once = mover.judge(plan, lastTo(light, full)).plan;
  const [from, to] = [light, full].map(({ id }) => once.shifts.find((shift) => shift.id === id));
  expect(mover.judge(once, lastTo(from, to)).faults).toEqual([expect.stringMatching(/^Rule 5, shift/)]);
});

test('a replan takes moves too, and with no news costs what driving on does', async () => {
  const next = await planned({ ...DAY, replan: { now: '08:00', plan } });
  expect(costOfDrivingOn(next.day)).toBeCloseTo(next.plan.totals.cost, 3);
  const [from, to] = [light, full].map(({ id }) => next.plan.shifts.find((shift) => shift.id === id));
  expect(new TripMover(next.day, next.plan).judge(next.plan, lastTo(from, to, 8 * 60)).faults).toEqual([]);
});
