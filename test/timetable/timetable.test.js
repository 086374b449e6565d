import { planDay } from '#planning';
import { Calendar } from '#planning/evaluate/calendar';
import { workWithin } from '#planning/rules/breaks';
import { leftBehind, order, plane, requestOf, sum } from '../planning/support.js';

/** The depot is at the loader, 20 minutes from the site. */
const distances = plane({ D: [0, 0], A: [0, 0], B: [20, 0] });
const truck = (more) => ({ id: 'truck', depot: 'D', capacityTonnes: 10, speedKmh: 60, ...more });
const handling = (loadMin, unloadMin) => [{ id: 'cargo', loadMin, unloadMin }];

describe.each(['textbook', 'optimal'])('%s', (method) => {
  const plan = (fields) =>
    planDay(requestOf({ distances, options: { effort: 0.2 }, ...fields }, method), { threads: 1 });

  test('staggers departures, so that no truck waits for the one bay', async () => {
    const { shifts } = await plan({
      points: [{ id: 'A', bays: 1 }],
      cargoes: handling(10, 0),
      orders: [order('A>B', 40)],
      fleets: [truck({ shiftMin: 80 })],
    });
    expect(shifts.map(({ leaveAt }) => leaveAt).sort((a, b) => a - b)).toEqual([420, 430, 440, 450]);
    expect(sum(shifts, ({ waitMin }) => waitMin)).toBe(0);
  });

  test('loads 48 of 60 trucks at one bay in eight hours, and says why not more', async () => {
    const made = await plan({
      points: [{ id: 'A', bays: 1, opens: '07:00', closes: '15:00' }],
      cargoes: handling(10, 3.5),
      orders: [order('A>B', 600)],
      fleets: [truck()],
    });
    expect(leftBehind(made)).toEqual({ 'A>B': [120, 'outside-hours'] });
    expect(made.unassigned[0].message).toContain('A has 1 bay, booked for 48 visits of 480 min');
    expect(made.bays).toMatchObject([{ point: 'A', visits: 48, busyShare: 1 }]);
  });

  test('leaves late for a late window, and works past midnight', async () => {
    const { shifts } = await plan({
      cargoes: handling(5, 5),
      orders: [order('A>B', 10, { deliverFrom: '25:00', deliverBy: '25:10' })],
      fleets: [truck({ start: '20:00', end: '28:00', shiftMin: 60 })],
    });
    expect(shifts).toMatchObject([{ leaveAt: 1475, backAt: 1525, waitMin: 0, trips: [{ unloadAt: 1500 }] }]);
  });

  test('stays at the depot until an afternoon window is near', async () => {
    const { shifts } = await plan({
      orders: [order('A>B', 10, { deliverFrom: '14:00' })],
      fleets: [truck()],
    });
    expect(shifts).toMatchObject([{ leaveAt: 820, waitMin: 0 }]);
  });

  test('warns when one bay and no end send trucks out into the night', async () => {
    const codesFor = async (tonnes) => {
      const fields = {
        points: [{ id: 'A', bays: 1 }],
        cargoes: handling(60, 0),
        orders: [order('A>B', tonnes)],
      };
      return (await plan({ ...fields, fleets: [truck({ shiftMin: 100 })] })).warnings.map(({ code }) => code);
    };
    expect([await codesFor(20), await codesFor(30)]).toEqual([[], ['late-departures']]);
  });

  test('meets two narrow windows at a crowded bay', async () => {
    const made = await plan({
      points: [{ id: 'B', bays: 1 }],
      cargoes: handling(0, 30),
      orders: [
        order('A>B', 10, { id: 'first', deliverFrom: '08:00', deliverBy: '08:05' }),
        order('A>B', 10, { id: 'second', deliverFrom: '08:35', deliverBy: '08:40' }),
      ],
      fleets: [truck()],
    });
    expect(made.status).toBe('complete');
  });

  test('a bay costs a lone truck nothing, however much waits there', async () => {
    const tonnesWith = async (bays) => {
      const points = [{ id: 'A', bays, closes: '15:00' }];
      const fields = {
        points,
        cargoes: handling(30, 1),
        orders: [order('A>B', 900)],
        fleets: [truck({ count: 1 })],
      };
      return (await plan(fields)).totals.tonnes;
    };
    expect(await tonnesWith(1)).toBe(await tonnesWith(undefined));
  });

  test('takes as many breaks as a shift needs, and no more', async () => {
    const { shifts } = await plan({
      cargoes: handling(5, 5),
      orders: [order('A>B', 70)],
      fleets: [truck({ breakAfterMin: 120, breakMin: 30 })],
    });
    expect(shifts).toHaveLength(1);
    expect(shifts[0].breaks).toHaveLength(2);
    expect(shifts[0].backAt - shifts[0].leaveAt).toBe(7 * 50 + 2 * 30);
  });

  test('a loading longer than the time between breaks stays behind', async () => {
    const made = await plan({
      cargoes: handling(70, 0),
      orders: [order('A>B', 10)],
      fleets: [truck({ breakAfterMin: 60, breakMin: 15 })],
    });
    expect(made.unassigned.map(({ tonnes }) => tonnes)).toEqual([10]);
  });
});

test('optimal spends a wait between two windows on the break', async () => {
  const windowAt = (id, clock) => order('A>B', 10, { id, deliverFrom: clock, deliverBy: clock });
  const fields = {
    distances,
    orders: [windowAt('late', '10:00'), windowAt('early', '08:00')],
    fleets: [truck({ breakAfterMin: 100, breakMin: 45 })],
    options: { effort: 0.2 },
  };
  const { shifts } = await planDay(requestOf(fields, 'optimal'), { threads: 1 });
  expect(shifts).toMatchObject([{ leaveAt: 460, backAt: 620, waitMin: 35, breaks: [{}] }]);
});

test('bays give the first gap that is long enough, and forget what is given back', () => {
  const bays = new Calendar(2);
  const bookings = [
    [0, 30],
    [10, 20],
    [24, 40],
  ];
  for (const [start, end] of bookings) bays.take(start, end, 1);
  expect([bays.firstFree(0, 10), bays.firstFree(5, 10), bays.firstFree(12, 4)]).toEqual([0, 30, 20]);
  for (const [start, end] of bookings) bays.take(start, end, -1);
  expect(bays.steps).toEqual({ times: [], taken: [] });
});

test.each([
  [600, 555],
  [300, 300],
  [330, 300],
  [700, 610],
])('a shift of %i minutes with 45 off after every 300 holds %i of work', (shiftMin, work) => {
  expect(workWithin({ breakMin: 45, breakAfterMin: 300 }, shiftMin)).toBe(work);
});
