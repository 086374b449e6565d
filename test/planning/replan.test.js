import { exampleDay } from '#planning';
import { optimal, order, plane } from './support.js';

const DAY = {
  distances: plane({ D: [0, 0], A: [10, 0], B: [40, 0], C: [10, 30] }),
  cargoes: [{ id: 'cargo', loadMin: 10, unloadMin: 5 }],
  orders: [order('A>B', 60), order('A>C', 60)],
  fleets: [{ id: 'tippers', depot: 'D', capacityTonnes: 10, speedKmh: 60, count: 4 }],
  rules: { minUtilization: 0 },
  options: { effort: 0.1 },
};

const planned = (day) => optimal(day, { threads: 1 });
const plan = await planned(DAY);
const replanned = (news, day = DAY) => planned({ ...day, replan: { now: '09:00', plan, ...news } });
const timesOf = ({ shifts }) =>
  shifts.map(({ trips }) => trips.map(({ loadAt }) => loadAt).filter((at) => at >= 9 * 60));

test('with no news, every driver goes on as planned', async () => {
  const next = await replanned({});
  expect(next.changes).toEqual([]);
  expect(timesOf(next)).toEqual(timesOf(plan));
});

test('with no news, trucks that stand loaded and share bays keep their times', async () => {
  const town = exampleDay('town', 2);
  const day = {
    ...town,
    points: town.points.map((point) => ({ ...point, bays: 1 })),
    fleets: town.fleets.map((fleet) => ({ ...fleet, count: undefined, breakMin: 45, breakAfterMin: 270 })),
    options: { effort: 0.2 },
  };
  const first = await planned(day);
  const next = await planned({ ...day, replan: { now: '09:00', plan: first, changeCost: 1e6 } });
  expect(next.changes).toEqual([]);
  expect(timesOf(next)).toEqual(timesOf(first).map((times) => times.map((at) => expect.closeTo(at, 4))));
});

test('an order that is finished has no flow', async () => {
  const next = await replanned({ now: '20:00' }, { ...DAY, orders: [...DAY.orders, order('B>A', 10)] });
  expect(next.flows.map(({ id }) => id)).toEqual(['B>A']);
});

test('one more load is one call', async () => {
  const next = await replanned({}, { ...DAY, orders: [...DAY.orders, order('B>A', 10)] });
  expect(next.status).toBe('complete');
  expect(next.changes).toHaveLength(1);
});

test('the loads of a truck that is out go to another', async () => {
  const next = await replanned({ reports: [{ shift: 'shift-1', out: true }] });
  expect(next.status).toBe('complete');
  expect(next.shifts[0]).toMatchObject({ id: 'shift-1', out: true, trips: [] });
  expect(next.changes.map(({ shift }) => shift)).toEqual(['shift-3']);
});

test('a kept shift loses only what a rule forbids, and the answer says which trips and why', async () => {
  const [{ id }] = plan.shifts.filter(({ trips }) =>
    trips.some(({ flow, loadAt }) => flow === 'A>B' && loadAt > 9 * 60),
  );
  const next = await replanned({ keep: [id] }, { ...DAY, points: [{ id: 'B', closes: '09:30' }] });
  const lost = next.warnings.find(({ code, message }) => code === 'trips-lost' && message.startsWith(id));
  expect(lost.message).toMatch(
    /loses \d trips?: cargo from A at \d\d:\d\d to B, as it no longer fits the hours of A and B/,
  );
});

test('a truck that is home goes out again before a new one is sent', async () => {
  const day = { ...DAY, orders: [order('A>B', 10)] };
  const next = await planned({
    ...day,
    orders: [...day.orders, order('A>C', 10)],
    replan: { now: '10:00', plan: await planned(day) },
  });
  expect(next.shifts).toMatchObject([
    { id: 'shift-1', resume: { point: 'D', at: 600 }, trips: [{ flow: 'A>C' }] },
  ]);
});
