import iconv from 'iconv-lite';
import { lines, mistakesOf, read, requestOf } from './support/files.js';

const orders = (from, to) => lines('from;to;tonnes;km', `${from};${to};20;5`);
const endsOf = async (files) => (await requestOf(files)).orders.map(({ from, to }) => [from, to])[0];
const RUSSIAN = ['Карьер «Ёлкино» №1', 'ЖБИ-2'];
const WESTERN = ['Kiesgrube Süd – Tor', 'Cœur d’Évry €'];

const ENCODINGS = [
  ['UTF-8', RUSSIAN, (text) => text],
  ['UTF-8 with a byte-order mark', RUSSIAN, (text) => `\ufeff${text}`],
  ...['utf-16le', 'utf-16be'].flatMap((name) => [
    [name, RUSSIAN, (text) => iconv.encode(text, name, { addBOM: true })],
    [`${name} with no mark`, RUSSIAN, (text) => iconv.encode(text, name)],
  ]),
  ['Windows-1251', RUSSIAN, (text) => iconv.encode(text, 'windows-1251')],
  ['Windows-1251 with only lone letters', ['А1', 'Б2'], (text) => iconv.encode(text, 'windows-1251')],
  ['Windows-1252', WESTERN, (text) => iconv.encode(text, 'windows-1252')],
];

describe.each(ENCODINGS)('%s', (_name, [from, to], encode) => {
  test('CSV', async () => {
    expect(await endsOf({ 'day.csv': encode(orders(from, to)) })).toEqual([from, to]);
  });

  test('JSON', async () => {
    const day = {
      version: 1,
      distances: [{ from: [from], to: [to], km: [[5]] }],
      orders: [{ from, to, tonnes: 20 }],
    };
    const { request, warnings } = await read({ 'day.json': encode(JSON.stringify(day)) });
    expect(request).toEqual(day);
    expect(warnings.filter(({ code }) => code !== 'encoding-unclear')).toEqual([]);
  });
});

test('a file with too few letters takes the code page of the files beside it', async () => {
  const files = {
    'orders.csv': iconv.encode(orders('Ø1', 'B'), 'windows-1252'),
    'points.csv': iconv.encode(lines('id;name', 'Ø1;Grusgrav Østerbro'), 'windows-1252'),
  };
  expect(await endsOf(files)).toEqual(['Ø1', 'B']);
});

test('a letter that fits both code pages is named in a warning', async () => {
  const { warnings } = await read({ 'day.csv': iconv.encode(orders('А1', 'B'), 'windows-1251') });
  expect(warnings).toContainEqual({ code: 'encoding-unclear', message: expect.stringContaining('"А"') });
});

test.each(['koi8-r', 'cp866'])('%s is read', async (encoding) => {
  const files = { 'day.csv': iconv.encode(orders('Карьер Северный', 'B'), encoding) };
  expect(await endsOf(files)).toEqual(['Карьер Северный', 'B']);
});

test.each([
  ['gbk', '看潮擦筐看'],
  ['shift_jis', '採石場ゲート'],
])('%s is refused, not garbled', async (encoding, name) => {
  expect(await mistakesOf({ 'day.csv': iconv.encode(orders(name, 'B'), encoding) })).toEqual([
    expect.stringMatching(/^day\.csv: Its encoding .* Save it as UTF-8/),
  ]);
});

test('a stray byte in UTF-8 is refused with its line', async () => {
  const bytes = Buffer.concat([Buffer.from(orders('Süd', 'Köln')), Buffer.from('Caf\xe9;B;1;1\n', 'latin1')]);
  expect(await mistakesOf({ 'day.csv': bytes })).toEqual([expect.stringMatching(/^day\.csv, line 3: /)]);
});
