import { writeOds } from 'hucre/ods';
import iconv from 'iconv-lite';
import { example, writeDay } from 'ringhaul';
import { readDay } from '#formats';
import { filesOf, lines, mistakesOf, read, requestOf, workbookOf } from './support/files.js';

const tonnesOf = async (contents, options) =>
  (await readDay(filesOf(contents), options)).request.orders.map(({ tonnes }) => tonnes);
const FLEETS = lines('id,depot,capacity,count', 'tippers,Pit,20,3');

test.each([
  ['English', 'Origin;Destination;Material;Weight (t);Distance (km)'],
  ['Russian', 'Откуда;Куда;Груз;Вес, т;Расстояние, км'],
  ['German', 'Ladestelle;Entladestelle;Material;Gewicht (t);Entfernung (km)'],
  ['French', 'Origine;Destination;Matériau;Poids (t);Distance (km)'],
  ['Spanish', 'Origen;Destino;Material;Peso (t);Distancia (km)'],
  ['Polish', 'Skąd;Dokąd;Materiał;Waga (t);Odległość (km)'],
  ['Portuguese', 'Origem;Destino;Material;Peso (t);Distância (km)'],
])('headers in %s are read', async (_, header) => {
  const { orders } = await requestOf({ 'day.csv': lines(header, 'Pit;Site;sand;40,5;12') });
  expect(orders).toEqual([{ from: 'Pit', to: 'Site', cargo: 'sand', tonnes: 40.5 }]);
});

test.each([
  ['a status', ['from,to,km,tonnes,Status', 'Pit,Site,9,40,open', 'Pit,Site,9,25,Cancelled by the customer']],
  ['a flag', ['from,to,km,tonnes,Cancelled', 'Pit,Site,9,40,', 'Pit,Site,9,25,yes']],
  ['a note', ['from,to,km,tonnes,Remark', 'Pit,Site,9,40,ring first', 'Pit,Site,9,25,storniert']],
  ['a subtotal', ['from,to,km,tonnes', 'Pit,Site,9,40', 'Subtotal,,,40']],
])('a row that %s takes out is not planned', async (_, rows) => {
  expect(await tonnesOf({ 'orders.csv': lines(...rows) })).toEqual([40]);
});

test('a row that is struck out is left out, and that is said', async () => {
  const rows = [
    ['from', 'to', 'km', 'tonnes'],
    ['Pit', 'Site', 9, 40],
    ['Pit', 'Site', 9, 25],
  ];
  const cells = new Map(
    rows[2].map((_, column) => [`2,${column}`, { style: { font: { strikethrough: true } } }]),
  );
  const { request, warnings } = await read({ 'day.xlsx': await workbookOf({ orders: { rows, cells } }) });
  expect(request.orders).toHaveLength(1);
  expect(warnings.map(({ message }) => message).join()).toMatch(/row 3.*struck out/);
});

test.each([
  ['Qty (cubic yards),density', '10,1.5', 11.468],
  ['Quantity,Unit', '3,loads', 60],
  ['Net (lb),Price', '44000,12.5', 19.958],
  ['Amount,Tonnes', '324.80,22.4', 22.4],
])('under "%s", %s is %s t', async (header, row, tonnes) => {
  const files = { 'orders.csv': lines(`from,to,km,${header}`, `Pit,Site,9,${row}`), 'fleets.csv': FLEETS };
  expect(await tonnesOf(files)).toEqual([expect.closeTo(tonnes, 2)]);
});

test('a mapping settles a column, a unit and a row filter for any file of that name', async () => {
  const files = {
    'export 21.12.csv': lines('A,B,km,Figure,Yard', 'Pit,Site,9,24000,north', 'Pit,Site,9,18000,south'),
  };
  const sheet = {
    list: 'orders',
    columns: { A: 'from', B: 'to', Figure: { field: 'tonnes', unit: 'kg' } },
    only: { Yard: ['north'] },
  };
  expect(await tonnesOf(files, { columns: { sheets: { 'export*': sheet } } })).toEqual([24]);
});

test('a refusal carries the warnings', async () => {
  const files = { 'orders.csv': lines('from,to,tonnes,Kilometrage?!,Colour', 'Pit,Site,-4,x,red') };
  expect(await mistakesOf(files)).not.toEqual([]);
  expect((await read(files).catch((error) => error)).warnings.map(({ message }) => message).join()).toContain(
    '"Colour"',
  );
});

test.each([
  ['cp866', 'Откуда;Куда;Тонн;Км', 'Карьер Северный'],
  ['koi8-r', 'Откуда;Куда;Тонн;Км', 'Карьер Северный'],
  ['windows-1250', 'from;to;tonnes;km', 'Lom Třebíč-Řípov'],
])('a file in %s keeps its names', async (encoding, header, name) => {
  const { orders } = await requestOf({
    'orders.csv': iconv.encode(lines(header, `${name};Site;40;9`), encoding),
  });
  expect(orders[0].from).toBe(name);
});

test('an .ods workbook is read', async () => {
  const rows = [
    ['from', 'to', 'km', 'tonnes'],
    ['Pit', 'Site', 9, 40.5],
  ];
  expect(await tonnesOf({ 'day.ods': await writeOds({ sheets: [{ name: 'orders', rows }] }) })).toEqual([
    40.5,
  ]);
});

test('a day with every rule of the trade comes back from its workbook as it went in', async () => {
  const day = example('trade');
  expect(await read({ 'day.xlsx': await writeDay('xlsx', day) })).toEqual({ request: day, warnings: [] });
});

test.each([
  [
    'orders.csv',
    ['from,to,km,tonnes,tonnes per hour', 'Pit,Site,9,40,60'],
    /orders\.csv, row 2.*deliverFrom/,
  ],
  ['points.csv', ['id,closed', 'Pit,13:00-12:61'], /points\.csv, row 2, column B/],
  ['trucks.csv', ['plate,fleet', 'AB 1,artics'], /trucks\.csv, row 2, column B.*artics/],
])('a bad value of the trade in %s is refused at its cell', async (name, rows, words) => {
  const files = {
    'orders.csv': lines('from,to,km,tonnes', 'Pit,Site,9,40'),
    'fleets.csv': FLEETS,
    [name]: lines(...rows),
  };
  expect(await mistakesOf(files)).toEqual([expect.stringMatching(words)]);
});
