import { LIMITS, parseJson, parseJsonBytes } from '#contract';
import { fleet, mistake, mistakesOf, order, request } from './support.js';

const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const ids = (length, prefix) => many(length, (index) => `${prefix}${index}`);
const wanted = (length) => many(length, () => ({ point: 'A1', tonnes: 1 }));

test.each([
  ['listed points', { points: new Array(1e6) }, '/points', '1,000,000 points, over the limit of 5,000'],
  [
    'points that only tables name',
    { distances: ['A', 'B'].map((prefix) => ({ from: ids(3000, prefix), to: [], km: [] })) },
    '/points',
    'points, over the limit of 5,000',
  ],
  [
    'cells',
    { distances: [{ from: ids(3000, 'A'), to: ids(3000, 'A'), km: [] }] },
    '/distances',
    '9,000,000 table cells',
  ],
  [
    'unlisted cargoes',
    { orders: ids(201, 'c').map((cargo) => order({ cargo })) },
    '/cargoes',
    'limit of 200',
  ],
  ['pairs', { supplies: wanted(1500), demands: wanted(1500) }, '/demands', 'pairs of a supply and a demand'],
  [
    'lanes',
    { orders: many(1500, (n) => order({ from: `A${n}`, to: `B${n}` })) },
    '/points',
    'pairs of a loading',
  ],
  [
    'speeds',
    {
      orders: many(1000, (n) => order({ from: `A${n}`, to: `B${n}` })),
      fleets: many(60, (n) => fleet({ id: `F${n}`, speedKmh: 20 + n })),
    },
    '/fleets',
    'fewer than 60 different speeds',
  ],
  [
    'trips',
    { orders: [order({ tonnes: 1e8 })], fleets: [fleet()] },
    '/orders',
    '10,000,000 trips, over the limit of 500,000',
  ],
  [
    'trips of a tiny truck',
    { fleets: [fleet({ capacityTonnes: 1e-320 })] },
    '/orders',
    'trips, over the limit',
  ],
  ['tonnes', { orders: [order({ tonnes: 1e300 })] }, '/orders/0/tonnes', 'limit of 1,000,000,000'],
  ['the time limit', { options: { timeLimitSec: 1e6 } }, '/options/timeLimitSec', 'limit of 3,600'],
  ['a shift', { fleets: [fleet({ shiftMin: 1e7 })] }, '/fleets/0/shiftMin', 'limit of 10,080'],
  ['an id', { orders: [order({ id: 'x'.repeat(201) })] }, '/orders/0/id', '201 characters'],
])('refuses too much: %s', (_, changes, path, words) => {
  expect(mistakesOf(request(changes))).toEqual([mistake(path, words)]);
});

test('counts only the trips that supplies can fill', () => {
  const day = { supplies: wanted(1), demands: [{ point: 'B1', tonnes: 1e9 }], fleets: [fleet()] };
  expect(mistakesOf(request(day))).toEqual([]);
});

test('stops listing mistakes at a limit, and says so', () => {
  const mistakes = mistakesOf(request({ orders: many(5000, () => 'sand') }));
  expect(mistakes).toHaveLength(LIMITS.mistakes + 1);
  expect(mistakes.at(-1)).toEqual(mistake('', 'There are more'));
});

describe('JSON', () => {
  test.each([
    ['', 'empty'],
    [`{"name": "Monday, "times": [${'"07:00", '.repeat(40)}"08:00"]}`, 'line 1, column 20'],
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3: a comma is missing'],
    ['{"a": [1, 2', 'cut short'],
    ['{"tonnes": NaN}', 'line 1, column 12: "NaN" cannot stand here'],
    ['{"a": 1} // note', 'no comments'],
    ['{"orders": [],\n "orders": []}', '"orders" is repeated in one object, at line 2, column 2'],
  ])('says where %j goes wrong', (text, words) => {
    expect(mistakesOf(text, parseJson)).toEqual([mistake('', words)]);
  });

  test.each([
    ['nesting', () => '['.repeat(1e6), 'limit of 16 levels'],
    ['items', () => `[${'0,'.repeat(LIMITS.jsonItems)}0]`, 'limit of 500,000 items'],
    ['layouts', () => `[${many(LIMITS.jsonLayouts + 999, (n) => `{"${n}":0}`)}]`, 'runs of field names'],
    [
      'objects',
      () => `[${many(5, () => `[${'{},'.repeat(LIMITS.jsonParts / 5)}{}]`)}]`,
      'lists, objects and strings, over the limit',
    ],
    ['fields', () => `{${many(33, (n) => `"${n}": {}`)}}`, 'limit of 32 fields'],
    ['bytes', () => ' '.repeat(LIMITS.bodyBytes + 1), 'bytes, over the limit of 67,108,864'],
  ])('refuses too much: %s', (_, text, words) => {
    expect(mistakesOf(Buffer.from(text()), parseJsonBytes)).toEqual([mistake('', words)]);
  });

  test('takes a byte-order mark, and brackets, colons and quotes inside text', () => {
    const value = { name: `${'['.repeat(99)}: "\\`, next: { ':': 1 } };
    expect(parseJsonBytes(Buffer.from(`\ufeff${JSON.stringify(value)}`))).toEqual(value);
  });

  test('refuses bytes that are not UTF-8', () => {
    expect(mistakesOf(Buffer.from('"\xe9"', 'latin1'), parseJsonBytes)).toEqual([mistake('', 'UTF-8')]);
  });
});
