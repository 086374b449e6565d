import { Bookings } from '#planning/evaluate/bookings';
import { Scheduler } from '#planning/evaluate/scheduler';
import { Setting } from '#planning/setup/setting';
import { chained, order, plane } from '../planning/support.js';

/** Two trips of 60 minutes from a depot at the loader. The break is due from 45 to 75 minutes in. */
async function twoTrips() {
  const { day, results } = await chained({
    distances: plane({ D: [0, 0], A: [0, 0], B: [20, 0] }),
    points: [{ id: 'A', bays: 1 }],
    cargoes: [{ id: 'cargo', loadMin: 10, unloadMin: 10 }],
    orders: [order('A>B', 20)],
    fleets: [
      {
        id: 'truck',
        depot: 'D',
        capacityTonnes: 10,
        speedKmh: 60,
        shiftMin: 150,
        breakMin: 30,
        breakAfterMin: 75,
      },
    ],
  });
  const problem = new Setting(day, results.transport).open;
  const bookings = new Bookings(problem);
  return {
    bookings,
    scheduler: new Scheduler(problem, bookings),
    truck: problem.vehicles[0],
    loader: day.pointIndex.get('A'),
  };
}

test('the search books the break before the loading where that is back as soon', async () => {
  const { scheduler, truck } = await twoTrips();
  expect(scheduler.find(truck, [0, 0])).toMatchObject({
    leaveAt: 420,
    breaks: [480],
    stops: [420, 450, 510, 540],
  });
});

test('a truck leaves later if only then the loader is free after its break', async () => {
  const { scheduler, bookings, truck, loader } = await twoTrips();
  bookings.hold(loader, 500, 540, 1);
  expect(scheduler.find(truck, [0, 0])).toMatchObject({ leaveAt: 420, stops: [420, 450, 480, 540] });
  expect(scheduler.findSensible(truck, [0, 0])).toMatchObject({
    leaveAt: 450,
    breaks: [510],
    stops: [450, 480, 540, 570],
  });
});
