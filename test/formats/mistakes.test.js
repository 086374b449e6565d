import { LIMITS } from '#contract';
import { FILE_LIMITS } from '#formats';
import { lines, mistakesOf, read } from './support/files.js';

const POINTS = lines('id,lat,lon', 'A1,52,19', 'B1,52.1,19.1');
const ORDERS = lines('from,to,cargo,tonnes', 'A1,B1,sand,20');
const withDay = (files) => mistakesOf({ 'points.csv': POINTS, 'orders.csv': ORDERS, ...files });

test('every mistake comes at once, each once and at its cell', async () => {
  const mistakes = await mistakesOf({
    'points.csv': lines(
      'Sites',
      '',
      'lon,id,lat,opens,closes',
      '19,A1,95,,',
      '19,B1,52,9:00,8:00',
      '19,A1,52',
      '19,C1',
    ),
    'cargoes.csv': lines('id,loadFactor', 'sand,2'),
    'supplies.csv': lines('point,tonnes', 'Nowhere,5'),
    'demands.csv': lines('point,tonnes,priority', 'B1,,1.5'),
    'orders.csv': lines('from,to,tonnes,km', 'A1,B1,lots,', '', 'B1,A1,-5,-2', 'E1,F1,5,', 'G1,H1,5,far'),
    'fleets.csv': lines('id,depot,capacityTonnes,breakMin', 'T,A1,0,30'),
    'distances.csv': lines('from,to,km,minutes', 'E1,A1,3,-1', 'F1,A1,-3,'),
    'rules.csv': lines('rule,value', 'maxLinks,0', 'method,best'),
  });
  const causes = {
    'points.csv, row 4, column C': 'lat must be at least -90',
    'points.csv, row 5, column E': 'not after it opens',
    'points.csv, row 6, column B': 'points.csv, row 4, column B has it too',
    'points.csv, row 7, column C': 'lat is required',
    'cargoes.csv, row 2, column B': 'loadFactor must be',
    'supplies.csv, row 2, column A': '"Nowhere" is not a known point',
    'demands.csv, row 2, column B': 'tonnes is required',
    'demands.csv, row 2, column C': 'priority must be a whole number',
    'orders.csv, row 2, column C': '"lots" is not a number',
    'orders.csv, row 4, column C': 'tonnes must be',
    'orders.csv, row 4, column D': 'km must be at least 0',
    'orders.csv, row 5': 'from "E1" to "F1" is unknown',
    'orders.csv, row 6, column D': '"far" is not a number',
    'fleets.csv, row 2, column C': 'capacityTonnes must be above 0',
    'fleets.csv, row 2': 'needs breakAfterMin',
    'distances.csv, row 2, column D': 'minutes must be at least 0',
    'distances.csv, row 3, column C': 'km must be at least 0',
    'rules.csv, row 2, column B': 'maxLinks must be at least 1',
    'rules.csv, row 3, column B': 'method must be "optimal"',
  };
  expect(mistakes.map((mistake) => mistake.split(': ')[0]).sort()).toEqual(Object.keys(causes).sort());
  for (const mistake of mistakes) expect(mistake).toContain(causes[mistake.split(': ')[0]]);
});

test.each([
  [
    'a missing column',
    { 'orders.csv': lines('from,to,colour', 'A1,B1,3') },
    /^orders.csv, row 1: .* no column "tonnes". It reads: "from", "to", "colour"/,
  ],
  [
    'two columns for one field',
    { 'orders.csv': lines('from,to,Вес,Масса', 'A1,B1,3,4') },
    /^orders.csv, row 1, column D: .* column C both mean "tonnes"/,
  ],
  [
    'an unknown unit',
    { 'orders.csv': lines('from;to;Weight (stone)', 'A1;B1;3') },
    /^orders.csv, row 1, column C: The unit "stone"/,
  ],
  [
    'a volume with no density',
    { 'orders.csv': lines('from;to;Объём, м3', 'A1;B1;3') },
    /^orders.csv, row 2, column C: To weigh 3 m³, the density/,
  ],
  [
    'a decimal comma between commas',
    { 'orders.csv': lines('from,to,tonnes', 'A1,B1,12,5') },
    /^orders.csv, row 2, column D: .* more cells than the header/,
  ],
  ['a quote left open', { 'orders.csv': `${ORDERS}"A1,B1,sand,5\n` }, /^orders.csv, row 3: A double quote/],
  [
    'a formula error as an id',
    { 'orders.csv': lines('from,to,tonnes', '#Н/Д,B1,3') },
    /^orders.csv, row 2, column A: The formula/,
  ],
  [
    'a total that may be a name',
    { 'supplies.csv': lines('point,tonnes', 'A1,5', 'Total,7') },
    /^supplies.csv, row 3, column A: "Total" looks like a totals row/,
  ],
  ['two files for one list', { 'Заказы.csv': ORDERS }, /^Заказы.csv: This and orders.csv both hold orders/],
  [
    'two lengths for one leg',
    { 'orders.csv': lines('from,to,tonnes,km', 'A1,B1,1,5', 'A1,B1,1,6') },
    /^orders.csv, row 3, column D: .* 6 km here, but 5 km at orders.csv, row 2, column D/,
  ],
  [
    'two places for one point',
    { 'orders.csv': lines('from,to,tonnes,fromLat,fromLon', 'A1,B1,1,53,19') },
    /^orders.csv, row 2, column D: .* but 52 at points.csv, row 2, column B/,
  ],
  [
    "a bad coordinate in an order's row",
    { 'orders.csv': lines('from,to,tonnes,toLat,toLon', 'A1,C1,1,52,190') },
    /^orders.csv, row 2, column E: lon must be/,
  ],
  [
    'a bad cell in a grid',
    { 'distances.csv': lines(',A1,B1', 'A1,0,2', 'B1,-2,0') },
    /^distances.csv, row 3, column B: km must be/,
  ],
  [
    'an unknown rule',
    { 'rules.csv': lines('maxLinks,3', 'maxStops,3') },
    /^rules.csv, row 2, column A: "maxStops" is not a rule/,
  ],
  [
    'a rule in one cell',
    { 'rules.csv': lines('maxLinks=3') },
    /^rules.csv, row 1, column A: "maxLinks=3" is not a rule/,
  ],
  [
    'a rule set twice',
    { 'rules.csv': lines('maxLinks,3', 'Max links,4') },
    /^rules.csv, row 2, column B: maxLinks is already set/,
  ],
  [
    'a rule cut at its comma',
    { 'rules.csv': lines('rule,value', 'minUtilization,0,6') },
    /^rules.csv, row 2, column B: A comma cuts/,
  ],
  [
    'a Cyrillic twin of a point',
    { 'orders.csv': ORDERS.replace('A1', 'А1') },
    /^orders.csv, row 2, column A: .*"A1".*Cyrillic/,
  ],
  [
    'a point in another case among distances',
    { 'distances.csv': lines('from,to,km', 'A1,b1,4') },
    /^distances.csv, row 2, column B: "b1" differs from "B1" only in case/,
  ],
  [
    'a cargo in another case',
    { 'cargoes.csv': lines('id', 'Sand') },
    /^orders.csv, row 2, column C: "sand" differs from "Sand" only in case/,
  ],
  ['JSON among sheets', { 'day.json': '{}' }, /^day.json: A JSON file is a whole day/],
  ['a file of another kind', { 'scan.pdf': '%PDF' }, /^scan.pdf: It is not JSON/],
  [
    'too many rows',
    { 'orders.csv': ORDERS + '\n'.repeat(FILE_LIMITS.rows) },
    /^orders.csv: .* rows, over the limit/,
  ],
])('%s', async (_name, files, mistake) => {
  expect(await withDay(files)).toEqual([expect.stringMatching(mistake)]);
});

test('look-alikes that are both listed are two points', async () => {
  const { request } = await read({
    'points.csv': `${POINTS}a1,53,19\n`,
    'orders.csv': lines('from,to,tonnes,km', 'A1,a1,1,2'),
  });
  expect(request.orders).toEqual([{ from: 'A1', to: 'a1', tonnes: 1 }]);
});

test('with nothing to haul, the sheets that were passed over are named', async () => {
  expect(await mistakesOf({ 'points.csv': POINTS, 'wanted.csv': lines('point,tonnes', 'A1,5') })).toEqual([
    expect.stringContaining('nothing to haul'),
    expect.stringContaining('wanted.csv is passed over'),
  ]);
});

test('a grid past the limit is refused before its legs are built', async () => {
  const ids = Array.from({ length: 2237 }, (_, index) => `P${index}`);
  const grid = lines(['km', ...ids], ...ids.map((id) => id + ',1'.repeat(ids.length)));
  expect(await withDay({ 'distances.csv': grid })).toEqual([
    expect.stringContaining('distances, over the limit of 5,000,000'),
  ]);
});

test('a flood of mistakes is cut short', async () => {
  const mistakes = await withDay({ 'orders.csv': ORDERS + 'A1,B1,sand,lots\n'.repeat(3000) });
  expect(mistakes).toHaveLength(LIMITS.mistakes + 1);
});
