import { lines, mistakesOf, read, requestOf } from './support/files.js';

const CLEAN = lines('from,to,cargo,tonnes,km', '007,B 1,sand,1200,12.5', '007,B2,soil,40.25,7');
const EXPECTED = {
  version: 1,
  orders: [
    { from: '007', to: 'B 1', cargo: 'sand', tonnes: 1200 },
    { from: '007', to: 'B2', cargo: 'soil', tonnes: 40.25 },
  ],
  distances: [{ from: ['007'], to: ['B 1', 'B2'], km: [[12.5, 7]] }],
};
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const withHeader = (header, text = CLEAN) => text.replace(/^.*/, header);

test.each(
  Object.entries({
    'a clean file': CLEAN,
    semicolons: SEMICOLONS,
    tabs: CLEAN.replaceAll(',', '\t'),
    'a sep= line': `sep=~\r\n${CLEAN.replaceAll(',', '~')}`,
    'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'mixed line ends, and none at the end': CLEAN.replace('\n', '\r\n').trim(),
    'every cell in quotes, after a space': CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
    'decimal commas': SEMICOLONS.replaceAll('.', ','),
    'decimal commas in quotes': CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    'a space in thousands': CLEAN.replace('1200', '1 200'),
    'a no-break space in thousands': SEMICOLONS.replace('1200', '1\u00a0200,00'),
    'marks in thousands, with decimals': SEMICOLONS.replace('1200', '1.200,0').replace('40.25', '40,25'),
    exponents: CLEAN.replace('1200', '1.2E+03'),
    'units in the header': withHeader('from,to,cargo,Weight (t),"Distance, km"'),
    'other units in the header': lines(
      'from;to;cargo;Вес, кг;distance [m]',
      '007;B 1;sand;1200000;12500',
      '007;B2;soil;40250;7000',
    ),
    'a row of units': CLEAN.replace('\n', '\n,,,t,km\n'),
    'units in the cells': CLEAN.replace('1200', '1200 t').replace('40.25', '40250kg'),
    'any case and spacing': withHeader(' FROM , To,Cargo , TONNES,K m'),
    Russian: withHeader('Откуда;Куда;Груз;Тонн;Км', SEMICOLONS),
    'a title': `Orders for Monday, 3 March\nCargo:,sand and soil\n\n${CLEAN}`,
    'empty rows and columns': CLEAN.replaceAll(',', ',,')
      .replace(/^(?=.)/gm, ',')
      .replaceAll('\n', ',\n,,,\n  \n'),
    'a totals row': `${CLEAN}Total,,,1240.25,19.5\n`,
    'a totals row that is out of date': `${CLEAN}Итого:,,,999,\n`,
    'a totals row with no label': `${CLEAN},,,1240.25,\n`,
    'a subtotal and the header again': CLEAN.replace(
      '12.5\n',
      '12.5\nSubtotal,,,1200,\nfrom,to,cargo,tonnes,km\n',
    ),
    'lines of dashes and a fence': `\`\`\`csv\n${CLEAN.replace('\n', '\n---,---,---\n')}\`\`\`\n`,
    'stray spaces around ids': CLEAN.replace('007,B 1', ' 007\u00a0,\u200bB\u00a01 '),
    'ids that are shielded from Excel': CLEAN.replaceAll('007', '="007"'),
  }),
)('%s', async (_form, text) => {
  const { request, warnings } = await read({ 'Monday.CSV': text });
  expect(request).toEqual(EXPECTED);
  expect(warnings).toEqual([
    { code: 'only-order-distances', message: expect.stringContaining('Rings need') },
  ]);
});

test('extra columns and notes are named in warnings', async () => {
  const text = lines('from,Phone,to,tonnes,km,weight', 'A,555,B,20,3,21', '', 'Signed: the dispatcher');
  const { request, warnings } = await read({ 'orders.csv': text });
  expect(request.orders).toEqual([{ from: 'A', to: 'B', tonnes: 20 }]);
  expect(warnings.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      'orders.csv: these columns are not used: "Phone" (column B), "weight" (column F).',
      expect.stringContaining('orders.csv, row 4 is passed over'),
    ]),
  );
});

test('the plain Russian names win over their synonyms', async () => {
  const text = lines('Поставщик;Откуда;Куда;Количество;Тонн;Км', 'ООО Ромашка;А;Б;2;40;3');
  expect((await requestOf({ 'Заказы.csv': text })).orders).toEqual([{ from: 'А', to: 'Б', tonnes: 40 }]);
});

test('a point called Total is no totals row', async () => {
  const { orders } = await requestOf({ 'orders.csv': `${CLEAN}Total,B2,sand,1240.25,3\n` });
  expect(orders[2]).toEqual({ from: 'Total', to: 'B2', cargo: 'sand', tonnes: 1240.25 });
});

test('ids that objects also have are plain ids', async () => {
  const request = await requestOf({
    'constructor.csv': lines('from,to,tonnes,km,__proto__', '__proto__,toString,1,2,3'),
  });
  expect(request.distances).toEqual([{ from: ['__proto__'], to: ['toString'], km: [[2]] }]);
});

describe('times', () => {
  const timed = (time) => ({ 'orders.csv': lines('from;to;tonnes;km;deliver by', `A;B;1;1;${time}`) });

  test.each([
    ['7:00', '07:00'],
    ['07.00', '07:00'],
    ['7', '07:00'],
    ['7-30', '07:30'],
    ['07:30:00', '07:30'],
    ['07:29:59.999', '07:30'],
    ['7:00 AM', '07:00'],
    ['7:15\u202fp.m.', '19:15'],
    ['12:05 AM', '00:05'],
    ['12 PM', '12:00'],
    ['25:30', '25:30'],
    ['0,291666667', '07:00'],
  ])('%s is %s', async (typed, clock) => {
    expect((await requestOf(timed(typed))).orders[0].deliverBy).toBe(clock);
  });

  test.each(['7.5', '730', '7:60', '13:00 PM', 'noon'])('%s is refused', async (typed) => {
    expect(await mistakesOf(timed(typed))).toEqual([
      expect.stringContaining(`orders.csv, row 2, column E: "${typed}" is not clear as a time`),
    ]);
  });
});

describe('a number with one mark and three digits after it', () => {
  const day = (separator, tonnes, km) => ({
    'orders.csv': lines(
      ['from', 'to', 'tonnes', 'km'].join(separator),
      ['A', 'B', tonnes, km].join(separator),
    ),
  });

  test.each([
    [',', '1.250', '3', 1.25],
    [';', '1.250', '3.5', 1.25],
    [';', '1,250', '3,5', 1.25],
    [';', '1.250', '1.003,5', 1250],
    ['\t', '1,250', '1,003.5', 1250],
  ])('with %j between cells, %s beside %s is %d', async (separator, tonnes, km, meant) => {
    expect((await requestOf(day(separator, tonnes, km))).orders[0].tonnes).toBe(meant);
  });

  test.each([
    [',', '"1,250"', '3'],
    [';', '1,250', '3.5'],
    [';', '1.250', '3,5'],
    [';', '1.250', '3'],
  ])('with %j between cells, %s beside %s is not guessed', async (separator, tonnes, km) => {
    expect(await mistakesOf(day(separator, tonnes, km))).toEqual([
      expect.stringMatching(/^orders\.csv, row 2, column C: "1.250" can mean 1\.25 or 1250/),
    ]);
  });
});
