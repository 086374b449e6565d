import fc from 'fast-check';
import { traceByCombinedMatrix } from '#planning/textbook/chains/combined-matrix';
import { traceByLinkTable } from '#planning/textbook/chains/link-table';
import { lane, order, textbook } from './support.js';

/** The runs that some closed walks add up to. */
function runsOf(chains) {
  const [loaded, empty] = [new Map(), new Map()];
  const add = (runs, from, to, amount) =>
    runs.set(lane({ from, to }), { from, to, amount: amount + (runs.get(lane({ from, to }))?.amount ?? 0) });
  for (const { links, intensity } of chains) {
    links.forEach(({ from, to }, link) => {
      add(loaded, from, to, intensity);
      add(empty, to, links[(link + 1) % links.length].from, intensity);
    });
  }
  return [loaded, empty];
}

const trace = (tracer, walks) => tracer(...runsOf(walks).map((runs) => [...runs.values()]));

// The same points load and unload, which a tracer must keep apart.
const point = fc.constantFrom('a', 'b', 'c', 'd', 'e', '__proto__');
const walks = fc.array(
  fc.record({
    links: fc.array(fc.record({ from: point, to: point }), { minLength: 1, maxLength: 7 }),
    intensity: fc.integer({ min: 1, max: 9 }),
  }),
  { minLength: 1, maxLength: 4 },
);

describe.each([
  ['link-table', traceByLinkTable],
  ['combined-matrix', traceByCombinedMatrix],
])('%s', (chains, tracer) => {
  test('uses up the runs exactly, in chains that visit no point twice', () => {
    const property = fc.property(walks, (given) => {
      const traced = trace(tracer, given);
      expect(runsOf(traced)).toEqual(runsOf(given));
      for (const { links, intensity } of traced) {
        expect(intensity).toBeGreaterThan(0);
        for (const end of ['from', 'to'])
          expect(new Set(links.map((link) => link[end])).size).toBe(links.length);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('refuses runs that do not balance', () => {
    expect(() => tracer([{ from: 'a', to: 'b', amount: 2 }], [{ from: 'b', to: 'a', amount: 1 }])).toThrow(
      'balance',
    );
  });

  test('gives the 6,075 empty tonne-km of the 955 t coursework example (ukrbukva.net, item 53253)', async () => {
    const km = [
      [12, 5, 10, 14, 19],
      [11, 3, 17, 22, 11],
      [9, 14, 29, 6, 9],
      [13, 21, 26, 2, 13],
    ];
    const loads = { 'A1>B1': 200, 'A2>B2': 340, 'A2>B3': 100, 'A3>B4': 45, 'A4>B4': 135, 'A3>B5': 135 };
    const { totals, workings } = await textbook({
      distances: [{ from: ['A1', 'A2', 'A3', 'A4'], to: ['B1', 'B2', 'B3', 'B4', 'B5'], km }],
      orders: Object.entries(loads).map(([name, tonnes]) => order(name, tonnes)),
      rules: { maxLinks: null, minUtilization: 0 },
      options: { chains },
    });
    expect(totals).toMatchObject({ tonnes: 955, loadedTonneKm: 6875, emptyTonneKm: 6075 });
    expect(workings).toMatchObject({ unit: 'tonnes', repairs: [] });
  });
});

test('link tables fix shorter chains first, while the matrix takes only its pendulums first', () => {
  const lengths = (tracer, given) => trace(tracer, given).map(({ links }) => links.length);
  const rising = (numbers) => numbers.toSorted((a, b) => a - b);
  let matrixOutOfOrder = 0;
  for (const given of fc.sample(walks, { seed: 4, numRuns: 200 })) {
    const [byTable, byMatrix] = [lengths(traceByLinkTable, given), lengths(traceByCombinedMatrix, given)];
    expect(byTable).toEqual(rising(byTable));
    expect(byMatrix.lastIndexOf(1)).toBe(byTable.lastIndexOf(1));
    if (byMatrix.join() !== rising(byMatrix).join()) matrixOutOfOrder++;
  }
  expect(matrixOutOfOrder).toBeGreaterThan(0);
});
