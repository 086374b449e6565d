import { openDay, validateRequest } from '#contract';
import { carriedOn, changesOf, endedShift, pastOf, pastWarnings } from '#planning/replan/index';
import { changed } from '../audit/changed.js';
import { firstReplan, secondReplan } from '../audit/trade-plans.js';

const pastAfter = (changes = {}, worked = firstReplan) =>
  pastOf(openDay(validateRequest(changed(worked(), changes).day)));
const news = (report, now = '07:35') => ({
  'day.replan.now': now,
  'day.replan.reports': [{ shift: 's1', ...report }],
});

function startOf(changes, worked) {
  const { day, shifts } = pastAfter(changes, worked);
  const { point, cleanedFor, lastCargo, ...start } = shifts[0].start;
  return {
    ...start,
    point: day.points[point].id,
    cleanedFor: day.cargoes[cleanedFor]?.id,
    lastCargo: day.cargoes[lastCargo]?.id,
  };
}

test('takes the driven tonnes off jobs, supplies and tips, down to zero', () => {
  const sand = (tonnes) => ({ point: 'Pit', cargo: 'sand', tonnes });
  const { day } = pastAfter({
    ...news({}, '07:56'),
    'day.supplies': [sand(5), sand(25)],
    'day.removals.0.tonnes': 10,
  });
  const left = ['orders', 'demands', 'removals', 'supplies', 'tips'].map((list) =>
    day[list].map(({ tonnes }) => tonnes),
  );
  expect(left).toEqual([[10], [0], [0], [0, 10], [15]]);
});

test.each([
  [
    'on its way to its next loading',
    news({}),
    { point: 'Pit', at: 470, cleanedFor: 'sand', lastCargo: 'soil' },
  ],
  ['with a load on board', news({}, '07:11'), { point: 'Tip', at: 450, cleanedFor: undefined }],
  [
    'moved by a report',
    news({ point: 'Site', delayMin: 3 }),
    { point: 'Site', at: 473, cleanedFor: undefined },
  ],
  ['free in the past', news({ freeAt: '07:00', delayMin: 3 }), { point: 'Pit', at: 458 }],
  ['behind with its trips', news({ tripsDone: 0 }), { point: 'Dig', at: 455, lastCargo: undefined }],
  ['overdue for its break', news({ delayMin: 60 }), { at: 530, breaksTaken: [], workingSince: 450 }],
  ['after its break', news({}, '08:20'), { at: 515, breaksTaken: [495], workingSince: 505 }],
  ['on its way home', news({}, '09:00'), { point: 'Wash', at: 545, isHome: false }],
  ['at home', news({}, '09:30'), { point: 'Wash', at: 570, isHome: true }],
])('resumes a truck %s', (_, changes, start) => {
  expect(startOf(changes)).toMatchObject(start);
});

test('keeps the resume of the last replan until a trip is driven', () => {
  const changes = { 'day.replan.now': '07:40', 'day.replan.plan.shifts.0.resume': { point: 'Tip', at: 462 } };
  expect(startOf(changes, secondReplan)).toMatchObject({ point: 'Tip', at: 462, lastCargo: 'soil' });
});

test('hauls again the load on a truck that is out, and still counts the truck', () => {
  const { shifts, spare, fed, day } = pastAfter({ 'day.replan.now': '07:50' });
  expect([shifts[1].driven.length, shifts[1].toCome.length, shifts[1].start]).toEqual([1, 2, undefined]);
  expect(fed.get(day.orders[0])).toMatchObject([{ tonnes: 10, unloadAt: 445 }]);
  expect(spare).toEqual([
    { count: 1, trucks: [{ id: 'RH 2', driver: 'Driver 2' }] },
    { count: 1, trucks: [] },
  ]);
});

test('holds a bay for a loading that is under way', () => {
  const { heldBays, day } = pastAfter(news({}, '07:51'));
  expect(heldBays).toEqual([{ point: day.pointIndex.get('Pit'), from: 470, to: 480 }]);
});

test("prices a change at a tenth of the fleet's eight hours, unless the request does", () => {
  expect(pastAfter().changeCosts).toEqual([(50 + 240 + 390 + 200) / 10, 32]);
  expect(pastAfter({ 'day.replan.changeCost': 0 }).changeCosts).toEqual([0, 0]);
});

test.each([
  [{ 'day.demands.0.id': 'other' }, 'the day no longer has the demand "fill"'],
  [{ 'day.demands.0.point': 'Road' }, 'the demand "fill" is now for another place or cargo'],
  [{ 'day.supplies.0.point': 'Plant' }, 'Pit no longer supplies sand'],
])('says why a trip to come is lost after %j', (changes, lost) => {
  const [sand, soil] = pastAfter(changes).shifts[0].toCome;
  expect([sand.lost, sand.load, soil.load.kind]).toEqual([lost, undefined, 'removal']);
});

test('drops a shift that has not left and has lost its truck, but not one on the road', () => {
  const renamed = { 'day.trucks.0.id': 'RH 9' };
  expect(pastAfter({ ...renamed, 'day.replan.now': '07:00' }).shifts[0].fleet).toBeUndefined();
  expect(pastAfter(renamed).shifts[0]).toMatchObject({ fleet: 0, truck: { id: 'RH 1' } });
});

test('warns when driven tonnes come off a job that is now other work', () => {
  expect(pastWarnings(pastAfter())).toEqual([]);
  expect(pastWarnings(pastAfter({ 'day.orders.0.to': 'Site' }))).toMatchObject([{ code: 'job-changed' }]);
});

test('carries the past on as the worked replans do', () => {
  const past = pastAfter({}, secondReplan);
  const [onTheRoad, ...ended] = secondReplan().plan.shifts;
  expect(onTheRoad).toMatchObject(carriedOn(past, past.shifts[0]));
  expect(past.shifts.slice(1).map((shift) => endedShift(past, shift))).toMatchObject(ended);
});

describe('changes', () => {
  const told = (changes) => changesOf(pastAfter(changes), changed(firstReplan(), changes).plan);
  const { trips } = firstReplan().plan.shifts[0];
  const withTrips = (...list) => ({ 'plan.shifts.0.trips': list });
  const later = (trip, minutes) => ({ ...trip, loadAt: trip.loadAt + minutes });

  test('name a new shift, and neither a truck that is out nor one that is 30 minutes late', () => {
    expect(told(withTrips(trips[0], later(trips[1], 25)))).toEqual([
      {
        shift: 's3',
        message:
          'New shift: leave Yard at 07:45 and load asphalt at Plant at 07:55 for Road; 2 loads in all, back at 08:55.',
      },
    ]);
  });

  test.each([
    [
      withTrips(later(trips[0], 26), trips[1]),
      'Load sand at Pit at 08:21 for Site, 31 min later than planned; 2 loads to go, back at 09:10.',
    ],
    [
      withTrips(trips[1]),
      'From Pit, load soil at Dig at 08:40 for Tip, in place of sand from Pit; 1 load to go, back at 09:10.',
    ],
    [
      { 'plan.flows.0.to': 'Road' },
      'Load sand at Pit at 07:55 for Site as planned, then load soil at Dig at 08:40 for Road, not for Tip; 2 loads to go, back at 09:10.',
    ],
    [
      withTrips(...trips, later(trips[1], 30)),
      'Load sand at Pit at 07:55 for Site and keep to the plan for 2 loads, then load soil at Dig at 09:10 for Tip, which is added; 3 loads to go, back at 09:10.',
    ],
    [
      withTrips(trips[0]),
      'Load sand at Pit at 07:55 for Site as planned, then drive back to Wash for 09:10, with 1 load fewer.',
    ],
    [
      { ...withTrips(), 'plan.shifts.0.resume.point': 'Tip' },
      'After unloading at Tip, drive back to Wash for 09:10: your last 2 loads are cancelled.',
    ],
    [
      { 'day.replan.now': '06:30', 'plan.shifts': [] },
      'Do not leave Yard at 07:00: your shift is cancelled.',
    ],
  ])('tell the driver: %#', (changes, message) => {
    expect(told(changes)).toContainEqual({ shift: 's1', message });
  });
});
