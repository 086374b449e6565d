import { lookAlikeWarnings, openDay, validateRequest } from '#contract';
import { fleet, mistake, mistakesOf, order, request } from './support.js';

const withFleet = (changes) => request({ fleets: [fleet()], ...changes });
const opened = (changes) => openDay(validateRequest(withFleet(changes)));
const at = (point, changes) => ({ point, ...changes });
const truck = (id, changes) => ({ id, fleet: 'F', ...changes });
const garage = (changes) => ({ points: [{ id: 'Garage', ...changes }] });
const wash = (minutes, after = 'cargo') => ({ after, before: 'cargo', minutes });

test.each([
  [{ orders: [order({ tonnesPerHour: 60 })] }, '/orders/0/deliverFrom', 'when its first load is due'],
  [{ orders: [order({ tonnesPerHour: 60, deliverFrom: 8 })] }, '/orders/0/deliverFrom', 'a time such as'],
  [{ orders: [order({ tonnesPerHour: 0 })] }, '/orders/0/tonnesPerHour', 'above 0'],
  [garage({ closed: [{ from: '13:00', to: '12:00' }] }), '/points/0/closed/0/to', 'after it begins at 13:00'],
  [garage({ fleets: ['F', 'f'] }), '/points/0/fleets/1', 'Did you mean "F"'],
  [{ orders: [order({ fleets: ['big'] })] }, '/orders/0/fleets/0', 'The day has "F"'],
  [{ removals: [at('A1', { tonnes: 5, fleets: ['big'] })] }, '/removals/0/fleets/0', 'not a fleet'],
  [{ fleets: [], trucks: [truck('T1')] }, '/trucks/0/fleet', 'The day has no fleets'],
  [{ trucks: [truck('T1'), truck('T1')] }, '/trucks/1/id', '"T1" is repeated'],
  [{ fleets: [fleet({ overtimeAfterMin: 480 })] }, '/fleets/0/overtimePerHour', 'what overtime costs'],
  [{ fleets: [fleet({ overtimePerHour: 8 })] }, '/fleets/0/overtimeAfterMin', 'when overtime begins'],
  [{ fleets: [fleet({ endDepot: 'Garag' })] }, '/fleets/0/endDepot', 'Did you mean "Garage"?'],
  [
    { supplies: [at('A1', { pricePerTonne: 4 }), at('A1')] },
    '/supplies/1/pricePerTonne',
    '0 here and 4 in entry 1',
  ],
  [{ tips: [at('B1'), at('B1', { pricePerTonne: 2 })] }, '/tips/1/pricePerTonne', 'one price'],
  [{ tips: [at('B9')] }, '/tips/0/point', 'not a known point'],
  [
    { removals: [at('A1', { tonnes: 1, id: 'removal-2' }), at('A1', { tonnes: 1 })] },
    '/removals/0/id',
    'removal 2 has no id',
  ],
  [{ changeovers: [wash(undefined)] }, '/changeovers/0/minutes', 'is required'],
  [{ changeovers: [wash(5), wash(null)] }, '/changeovers/1', 'is repeated'],
  [{ rules: { sourcing: 'Nearest' } }, '/rules/sourcing', 'Did you mean "nearest"?'],
  [
    { orders: [], removals: [at('A1', { tonnes: 1e8 })], tips: [at('B1')] },
    '/removals',
    'trips, over the limit',
  ],
  [
    { orders: [], demands: [at('B1', { tonnes: 1e8 })], supplies: [at('A1')] },
    '/demands',
    'trips, over the limit',
  ],
  [
    { cargoes: [{ id: 'cargo', density: 1e-6 }], fleets: [fleet({ capacityM3: 1 })] },
    '/orders',
    'trips, over the limit',
  ],
])('refuses %j', (changes, path, words) => {
  expect(mistakesOf(withFleet(changes))).toEqual([mistake(path, words)]);
});

test('null is "not given", but forbids in a changeover', () => {
  const day = opened({
    supplies: [at('A1', { tonnes: null, pricePerTonne: null })],
    fleets: [fleet({ endDepot: null, capacityM3: null })],
    changeovers: [wash(null), wash(10, 'not hauled today')],
  });
  expect(day.supplies).toMatchObject([{ tonnes: Infinity, pricePerTonne: 0 }]);
  expect(day.fleets).toMatchObject([{ endDepot: day.fleets[0].depot, capacityM3: Infinity }]);
  expect(day.changeovers).toEqual([{ after: 0, before: 0, minutes: Infinity }]);
});

test('closures are sorted and merged, and listed trucks cap the count', () => {
  const closed = ['12:30-13:00', '09:00-09:15', '12:00-12:30', '12:10-12:20'].map((period) => ({
    from: period.slice(0, 5),
    to: period.slice(6),
  }));
  const { points, fleets } = opened({
    ...garage({ closed, fleets: ['G'] }),
    fleets: [fleet({ count: 5 }), fleet({ id: 'G', count: 1 }), fleet({ id: 'H' })],
    trucks: [truck('1'), truck('2'), truck('3', { fleet: 'G' }), truck('4', { fleet: 'G' })],
  });
  expect(points[0]).toMatchObject({
    closed: [
      { from: 540, to: 555 },
      { from: 720, to: 780 },
    ],
    allows: [false, true, false],
  });
  expect(fleets.map(({ count }) => count)).toEqual([2, 1, Infinity]);
});

test('warns of plates that look alike, and of a changeover that just misses its cargo', () => {
  const day = withFleet({
    trucks: [truck('AB 12'), truck('AB12')],
    changeovers: [wash(5, 'carg'), wash(5, 'lime')],
  });
  expect(lookAlikeWarnings(day).map(({ message }) => message)).toEqual([
    expect.stringContaining('planned as two trucks'),
    expect.stringMatching(/"carg".*Did you mean "cargo"/),
  ]);
});

describe('a replan', () => {
  const flow = (changes) => ({ id: 'order-1', ...order(), cargo: 'cargo', ...changes });
  const trips = [430, 500].map((loadAt) => ({ flow: 'order-1', tonnes: 10, loadAt, unloadAt: loadAt + 20 }));
  const shift = (changes) => ({
    id: 'S1',
    fleet: 'F',
    truck: 'B-RH 12',
    leaveAt: 420,
    backAt: 540,
    trips,
    ...changes,
  });
  const plan = (changes) => ({ plan: { flows: [flow()], shifts: [shift()], totals: {}, ...changes } });
  const replan = (changes) => ({ name: 'Monday', replan: { now: '08:00', ...plan(), ...changes } });
  const news = (...reports) => ({ reports });

  test.each([
    [news({ shift: 'S2' }), '/reports/0/shift', 'Its first shift is "S1"'],
    [news({ truck: 'B-RH 13' }), '/reports/0/truck', 'Did you mean "B-RH 12"?'],
    [news({ shift: 'S1', truck: 'X' }), '/reports/0/truck', 'not the truck of shift "S1"'],
    [news({ out: true }), '/reports/0/shift', 'is required'],
    [news({ shift: 'S1' }, { truck: 'B-RH 12' }), '/reports/1/truck', 'has a report already'],
    [news({ shift: 'S1', tripsDone: 3 }), '/reports/0/tripsDone', 'has only 2'],
    [news({ shift: 'S1', point: 'a1' }), '/reports/0/point', 'Did you mean "A1"'],
    [news({ shift: 'S1', out: 'yes' }), '/reports/0/out', 'true or false'],
    [{ keep: ['S9'] }, '/keep/0', 'no shift or truck'],
    [plan({ replannedAt: 481 }), '/now', 'before the last replan, at 08:01'],
    [
      plan({ flows: [], shifts: [shift({ trips: [trips[0]] })] }),
      '/plan/shifts/0/trips/0/flow',
      'not among the flows',
    ],
    [plan({ shifts: [shift(), shift({ id: 'S2' })] }), '/plan/shifts/1/truck', 'is repeated'],
    [plan({ shifts: [shift({ fleet: 'G' })] }), '/plan/shifts/0/fleet', 'is under way'],
    [plan({ flows: [flow({ from: 'Gone' })] }), '/plan/shifts/0', 'on its way to "Gone"'],
    [
      plan({ name: 'Friday', flows: [flow({ to: 'Riverside' })] }),
      '/plan',
      'another day: it was made for "Friday"',
    ],
    [
      plan({ flows: [flow({ to: 'Riverside' }), flow({ id: 'x', cargo: 'lime' })] }),
      '/plan',
      'lacks 2 of its 2 jobs',
    ],
  ])('refuses %j', (changes, path, words) => {
    expect(mistakesOf(withFleet(replan(changes)))).toEqual([mistake(`/replan${path}`, words)]);
  });

  test.each([
    [
      'most jobs struck off',
      plan({ flows: [flow(), ...['a', 'b', 'c'].map((id) => flow({ id, cargo: id }))] }),
    ],
    ['a withdrawn fleet that has not left', plan({ shifts: [shift({ fleet: 'G', leaveAt: 480 })] })],
    ['a second replan in the same minute', plan({ replannedAt: 480 })],
    [
      'a lost point that a report replaces',
      { ...plan({ flows: [flow({ from: 'Gone' })] }), ...news({ shift: 'S1', point: 'A1' }) },
    ],
  ])('takes %s', (_, changes) => {
    expect(mistakesOf(withFleet(replan(changes)))).toEqual([]);
  });

  test.each([{ shift: 'S1' }, { shift: 'B-RH 12' }, { truck: 'brh12' }])('finds the truck by %j', (names) => {
    const { reports } = opened(replan(news({ ...names, freeAt: '09:00' }))).replan;
    expect([...reports]).toEqual([['S1', { delayMin: 0, freeAt: 540, out: false }]]);
  });
});
