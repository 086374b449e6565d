import fc from 'fast-check';
import { lookAlikeWarnings, openDay, validateRequest } from '#contract';
import { randomDay } from '../support/random-day.js';
import { fleet, mistake, mistakesOf, order, request } from './support.js';

const orders = (changes) => ({ orders: [order(changes)] });
const fleets = (changes) => ({ fleets: [fleet(changes)] });
const points = (changes) => ({ points: [{ id: 'A1', ...changes }] });
const table = (changes) => ({ distances: [{ from: ['A1'], to: ['B1'], km: [[5]], ...changes }] });

test.each([
  [{ version: undefined }, '/version', 'is required'],
  [{ version: '1' }, '/version', 'must be 1, not the text "1"'],
  [{ orders: [] }, '/orders', 'nothing to haul'],
  [{ orders: {} }, '/orders', 'must be a list, not an object'],
  [{ orders: [null] }, '/orders/0', 'must be an object, not null'],
  [{ orders: [[order()]] }, '/orders/0', 'must be an object, not a list'],
  [{ rules: [] }, '/rules', 'must be an object'],
  [{ distances: 'none' }, '/distances', 'must be a list'],
  [orders({ tonnes: '20' }), '/orders/0/tonnes', 'must be a number, not the text "20"'],
  [orders({ tonnes: null }), '/orders/0/tonnes', 'must be a number, not null'],
  [orders({ tonnes: -1 }), '/orders/0/tonnes', 'at least 0.001, not -1'],
  [orders({ tonnes: Infinity }), '/orders/0/tonnes', 'finite'],
  [orders({ tonnes: NaN }), '/orders/0/tonnes', 'finite'],
  [orders({ priority: 1.5 }), '/orders/0/priority', 'whole number'],
  [orders({ id: 7 }), '/orders/0/id', 'write it in quotes'],
  [orders({ id: '' }), '/orders/0/id', 'must not be empty'],
  [orders({ deliverby: '09:00' }), '/orders/0/deliverby', 'Did you mean "deliverBy"?'],
  [orders({ 'a/b~': 1 }), '/orders/0/a~1b~0', 'The fields here are id, cargo'],
  [orders({ constructor: 1 }), '/orders/0/constructor', 'not a known field'],
  [JSON.parse('{"__proto__": {}}'), '/__proto__', 'not a known field'],
  [{ flets: [] }, '/flets', 'Did you mean "fleets"?'],
  [fleets({ capacity: 3 }), '/fleets/0/capacity', 'Did you mean "capacityTonnes"?'],
  [{ options: { method: 'Textbook' } }, '/options/method', 'Did you mean "textbook"?'],
  [{ rules: { minUtilization: 50 } }, '/rules/minUtilization', 'at most 1, not 50'],
  [{ rules: { maxLinks: 0 } }, '/rules/maxLinks', 'at least 1'],
  [{ cargoes: [{ id: 'sand', loadFactor: 0 }] }, '/cargoes/0/loadFactor', 'above 0'],
  [fleets({ speedKmh: 0 }), '/fleets/0/speedKmh', 'above 0'],
  [fleets({ cargoes: ['sand', 3] }), '/fleets/0/cargoes/1', 'must be text'],
  [points({ lat: 91, lon: 0 }), '/points/0/lat', 'at most 90'],
  [points({ lat: 52 }), '/points/0/lon', 'both lat and lon'],

  [{ fleets: [fleet(), fleet()] }, '/fleets/1/id', '"F" is repeated'],
  [{ orders: [order({ id: 'order-2' }), order()] }, '/orders/0/id', 'order 2 has no id'],
  [table({ from: ['A1', 'A1'], km: [[1], [2]] }), '/distances/0/from/1', 'repeated'],
  [table({ km: [[5, 6]] }), '/distances/0/km/0', 'which is 1, but has 2'],
  [table({ minutes: [] }), '/distances/0/minutes', 'a row for each point'],
  [table({ km: [5] }), '/distances/0/km/0', 'must be a list'],
  [table({ km: [[-5]] }), '/distances/0/km/0/0', 'at least 0'],

  [orders({ from: 'B1', to: 'Riverside' }), '/orders/0', 'from "B1" to "Riverside" is unknown'],
  [orders({ from: 'a1' }), '/orders/0/from', '"A1", which differs only in case'],
  [orders({ from: 'А1' }), '/orders/0/from', 'Cyrillic twin'],
  [orders({ from: 'A1 ' }), '/orders/0/from', 'in spaces'],
  [orders({ to: 'Riversde' }), '/orders/0/to', 'Did you mean "Riverside"?'],
  [fleets({ depot: 'B2' }), '/fleets/0/depot', 'List it with lat and lon'],
  [{ demands: [{ point: 'toString', tonnes: 1 }] }, '/demands/0/point', 'not a known point'],

  [points({ opens: '7 am' }), '/points/0/opens', 'a time such as "07:30"'],
  [points({ opens: '07:60' }), '/points/0/opens', 'a time such as'],
  [points({ opens: '22:00', closes: '06:00' }), '/points/0/closes', 'add 24 hours'],
  [points({ bays: 0 }), '/points/0/bays', 'at least 1'],
  [orders({ deliverFrom: '12:00', deliverBy: '9:00' }), '/orders/0/deliverBy', 'before it starts at 12:00'],
  [fleets({ end: '06:00' }), '/fleets/0/end', '07:00, by default'],
  [fleets({ breakMin: 30 }), '/fleets/0/breakAfterMin', 'needs breakAfterMin'],
  [fleets({ breakAfterMin: 240 }), '/fleets/0/breakMin', 'needs breakMin'],
  [fleets({ breakMin: 30, breakAfterMin: -1 }), '/fleets/0/breakAfterMin', 'above 0'],
])('%j is one mistake, at %s', (changes, path, words) => {
  expect(mistakesOf(request(changes))).toEqual([mistake(path, words)]);
});

test.each([
  ['a fleet with no trucks', fleets({ count: 0 })],
  ['a cargo that is not listed', { ...orders({ cargo: 'peat' }), ...fleets({ cargoes: ['peat', 'ore'] }) }],
  ['an order whose leg is given the other way', orders({ from: 'B1', to: 'A1' })],
  ['an order with no road', orders({ from: 'Garage', to: 'Riverside' })],
  ['a demand with no supply', { orders: [], demands: [{ point: 'B1', tonnes: 5 }] }],
  ['an order named as it would be anyway', orders({ id: 'order-1' })],
  ['night work', fleets({ start: '22:00', end: '30:00' })],
  ['no limit on links', { rules: { maxLinks: null } }],
  ['ids that objects inherit', { ...table({ from: ['__proto__'] }), ...orders({ from: '__proto__' }) }],
])('accepts %s', (_, changes) => {
  expect(validateRequest(request(changes))).toEqual(request(changes));
});

test('takes null for an optional field as not given', () => {
  const given = request({ $schema: 'request.json', name: null, ...fleets({ count: null, end: null }) });
  expect(JSON.stringify(validateRequest(given))).toBe(JSON.stringify(request(fleets())));
});

test('reports mistakes of shape and of meaning together', () => {
  const wrong = request({
    orders: [order({ id: 'x', tonnes: -1 }), 'sand', order({ id: 'x', to: 'Nowhere' })],
    fleets: [fleet({ colour: 'red', breakMin: 5 })],
  });
  expect(mistakesOf(wrong).map(({ path }) => path)).toEqual([
    '/orders/0/tonnes',
    '/orders/1',
    '/fleets/0/colour',
    '/orders/2/id',
    '/orders/2/to',
    '/fleets/0/breakAfterMin',
  ]);
});

test('warns of ids that differ though they look alike', () => {
  const day = request({
    ...points({ id: 'А1' }),
    ...orders({ cargo: 'sand' }),
    ...fleets({ cargoes: ['Sand'] }),
  });
  expect(lookAlikeWarnings(validateRequest(day)).map(({ message }) => message)).toEqual([
    expect.stringMatching(/"А1" and "A1" differ only by a Latin letter/),
    expect.stringMatching(/"sand" and "Sand" differ only in case/),
  ]);
  expect(lookAlikeWarnings(request())).toEqual([]);
});

test('any value anywhere gives a list of mistakes, or a day that opens', () => {
  const slots = (value) =>
    typeof value === 'object' && value !== null
      ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])])
      : [];
  const property = fc.property(randomDay(), fc.nat(), fc.anything(), (original, at, stranger) => {
    const day = JSON.parse(JSON.stringify(original));
    const all = slots(day);
    const [owner, key] = all[at % all.length];
    owner[key] = stranger;
    const mistakes = mistakesOf(day, (raw) => openDay(validateRequest(raw)));
    for (const { path } of mistakes) expect(path).toMatch(/^\//);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
