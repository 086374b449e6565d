import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { openDay } from '#contract';
import { readDayAt } from '#formats';
import { planDay } from '#planning';
import { lines, mistakesOf, read, requestOf } from './support/files.js';

const RUSSIAN_DAY = {
  'Пункты.csv': lines(
    'Код;Название;Широта;Долгота;Открытие;Закрытие;Постов',
    'Г;Гараж;55,7;37,5',
    'А;Карьер;55,812;37,6;6:00;18.30;2',
    'Б;;55,9;37,7',
  ),
  'ГРУЗЫ.csv': lines(
    'Груз;Погрузка, мин;Разгрузка (ч);Коэффициент загрузки, %',
    'Щебень 5,20;6;0,25;80',
    'Песок',
  ),
  'запасы.tsv': lines('Пункт\tГруз\tТонн', 'А\tПесок\t100', 'Итого\t\t100'),
  'день - Потребности.csv': lines('Куда;Груз;Тонн;Приоритет;Доставка до', 'Б;Песок;60;-1;15:00'),
  'Автопарк (1).csv': lines(
    'Марка;Гараж;Грузоподъемность, т;Кол-во;Грузы;Смена;Стоимость км, руб',
    'КамАЗ;Г;20;3;Щебень 5,20;10:00;45,5',
    'МАЗ;Г;10;-;"Песок; Щебень 5,20"',
    'ЗИЛ;Г;6;;все',
  ),
  'Правила.csv': lines(
    'Правила на 3 марта',
    'Число звеньев;нет',
    'min utilization;45%',
    'Chains;Combined Matrix',
    'name;Вторник',
  ),
};

const RUSSIAN_REQUEST = {
  version: 1,
  name: 'Вторник',
  points: [
    { id: 'Г', name: 'Гараж', lat: 55.7, lon: 37.5 },
    { id: 'А', name: 'Карьер', lat: 55.812, lon: 37.6, opens: '06:00', closes: '18:30', bays: 2 },
    { id: 'Б', lat: 55.9, lon: 37.7 },
  ],
  cargoes: [{ id: 'Щебень 5,20', loadMin: 6, unloadMin: 15, loadFactor: 0.8 }, { id: 'Песок' }],
  supplies: [{ point: 'А', cargo: 'Песок', tonnes: 100 }],
  demands: [{ point: 'Б', cargo: 'Песок', tonnes: 60, priority: -1, deliverBy: '15:00' }],
  fleets: [
    {
      id: 'КамАЗ',
      depot: 'Г',
      capacityTonnes: 20,
      count: 3,
      cargoes: ['Щебень 5,20'],
      shiftMin: 600,
      costPerKm: 45.5,
    },
    { id: 'МАЗ', depot: 'Г', capacityTonnes: 10, cargoes: ['Песок', 'Щебень 5,20'] },
    { id: 'ЗИЛ', depot: 'Г', capacityTonnes: 6 },
  ],
  rules: { maxLinks: null, minUtilization: 0.45 },
  options: { chains: 'combined-matrix' },
};

test('every list is read under its Russian names', async () => {
  expect(await read(RUSSIAN_DAY)).toEqual({ request: RUSSIAN_REQUEST, warnings: [] });
});

test('a name that starts with Total is data, even where its tonnes equal those above', async () => {
  const { supplies } = await requestOf({
    'points.csv': lines('id,lat,lon', 'A,52,19', 'Total Quarry,52.1,19'),
    'supplies.csv': lines('point,tonnes', 'A,50', 'Total Quarry,50', 'Total:,100'),
    'demands.csv': lines('point,tonnes', 'A,70'),
  });
  expect(supplies.map(({ point }) => point)).toEqual(['A', 'Total Quarry']);
});

describe('a folder', () => {
  let folder;
  const put = (files) =>
    Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
  beforeEach(async () => (folder = await mkdtemp(join(tmpdir(), 'ringhaul sheets '))));
  afterEach(() => rm(folder, { recursive: true }));

  test('is read for its lists, and what else could be one is named', async () => {
    const plan = lines('Shift,From,To,Tonnes', 'shift-1,А,Б,20');
    await put({
      ...RUSSIAN_DAY,
      '.~lock.Пункты.csv': 'x',
      'readme.txt': '"',
      'plan.csv': plan,
      'distances.ods': 'x',
    });
    const { request, warnings } = await readDayAt(folder);
    expect(request).toEqual(RUSSIAN_REQUEST);
    expect(warnings.map(({ message }) => message.split(' is passed over')[0])).toEqual([
      'distances.ods',
      'plan.csv',
    ]);
  });

  test('is refused if it is empty or missing', async () => {
    await expect(readDayAt(folder)).rejects.toThrow('has no .csv or .tsv file');
    await expect(readDayAt(join(folder, 'day.xlsx'))).rejects.toThrow('day.xlsx: There is no such file');
  });
});

describe('the smallest day', () => {
  const textbook = (request) => planDay({ ...request, options: { method: 'textbook' } });

  test('is orders with coordinates, which need no names', async () => {
    const text = lines(
      'from,fromLat,fromLon,toLat,toLon,tonnes',
      'A,52,19,52.1,19.1,20',
      ',52.1,19.1,52,19.01,20',
    );
    const { request, warnings } = await read({ 'export.csv': text });
    expect(warnings).toEqual([]);
    expect(request.points.map(({ id }) => id)).toEqual(['A', '52.1, 19.1', '52, 19.01']);
    const plan = await textbook(request);
    expect(plan.routes.map(({ kind }) => kind)).toEqual(['ring']);
    expect(plan.warnings).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(/estimated/) }),
    );
  });

  test('plans with only a km column', async () => {
    const plan = await textbook(
      await requestOf({ 'export.csv': lines('from,to,tonnes,km', 'A,B,20,5', 'C,D,10,8') }),
    );
    expect(plan.totals).toMatchObject({ tonnes: 30, loadedTonneKm: 180, emptyTonneKm: 180 });
  });
});

describe('distances', () => {
  const orders = lines('from,to,tonnes', 'A,A,20');
  const dayWith = async (distances) =>
    openDay(await requestOf({ 'orders.csv': orders, 'distances.csv': distances }));
  const leg = ({ roads, pointIndex }, from, to) => {
    const ends = [pointIndex.get(from), pointIndex.get(to)];
    return [roads.km(...ends), roads.source(...ends)];
  };

  test('in a grid, an empty cell is not given and x is no road', async () => {
    const day = await dayWith(
      lines('Road km', 'from \\ to;A;B;C;Remarks', 'A;-;1,5;х;checked', 'B;;0;', 'C;4;;'),
    );
    expect(leg(day, 'B', 'A')).toEqual([1.5, 'table']);
    expect(leg(day, 'A', 'C')).toEqual([Infinity, 'table']);
    expect(leg(day, 'C', 'A')).toEqual([4, 'table']);
    expect(leg(day, 'B', 'C')).toEqual([Infinity, 'unknown']);
  });

  test('a crossed-out diagonal is pointed out', async () => {
    const { warnings } = await read({
      'orders.csv': orders,
      'distances.csv': lines(',A,B', 'A,,3', 'B,3,x'),
    });
    expect(warnings).toEqual([{ code: 'no-road-to-itself', message: expect.stringContaining('cell C3') }]);
  });

  test('a dash off the diagonal is not guessed', async () => {
    expect(
      await mistakesOf({ 'orders.csv': orders, 'distances.csv': lines(',A,B', 'A,0,-', 'B,3,0') }),
    ).toEqual([expect.stringContaining('distances.csv, row 2, column C: A dash can mean two things')]);
  });

  test('rows in any order make one table of a full matrix', async () => {
    const rows = ['A,C,1,2', 'B,D,4,8', 'B,C,x,', 'A,D,2,4', 'A,C,1,2'];
    const { request } = await dayWith(lines('from,to,km,minutes', ...rows));
    expect(request.distances).toEqual([
      {
        from: ['A', 'B'],
        to: ['C', 'D'],
        km: [
          [1, 2],
          [null, 4],
        ],
        minutes: [
          [2, 4],
          [null, 8],
        ],
      },
    ]);
  });

  test('the tables hold exactly the rows, each once', async () => {
    const point = fc.constantFrom(...'ABCDE');
    const cell = fc.oneof(
      fc.constant('x,'),
      fc.nat(50).map((km) => `${km},`),
      fc.nat(50).map((km) => `${km},${km * 2}`),
    );
    const rows = fc.uniqueArray(fc.tuple(point, point, cell), {
      selector: ([from, to]) => from + to,
      maxLength: 25,
      size: 'max',
    });
    const holds = async (drawn) => {
      const given = ['A,Z,1,', ...drawn.map(String)];
      const { request } = await dayWith(lines('from,to,km,minutes', ...given));
      const cells = request.distances.flatMap(({ from, to, km, minutes }) =>
        from.flatMap((a, row) => to.map((b, at) => [a, b, km[row][at] ?? 'x', minutes?.[row][at]].join())),
      );
      expect(cells.sort()).toEqual(given.sort());
    };
    await fc.assert(fc.asyncProperty(rows, holds), { seed: 6, numRuns: 60 });
  });
});
