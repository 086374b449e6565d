import fc from 'fast-check';
import { chained, kmOf, lane, leftBehind, legs, order, sum } from './support.js';

const transport = async (fields) => (await chained(fields)).results.transport;

const tonnesByLane = ({ flows }) => Object.fromEntries(flows.map((flow) => [lane(flow), flow.tonnes]));

test("Dantzig's cannery (Linear Programming and Extensions, 1963) comes to 1,707.5", async () => {
  const to = ['new-york', 'chicago', 'topeka'];
  const { day, results } = await chained({
    distances: [
      {
        from: ['seattle', 'san-diego'],
        to,
        km: [
          [2.5, 1.7, 1.8],
          [2.5, 1.8, 1.4],
        ],
      },
    ],
    supplies: [
      { point: 'seattle', tonnes: 350 },
      { point: 'san-diego', tonnes: 600 },
    ],
    demands: [325, 300, 275].map((tonnes, index) => ({ point: to[index], tonnes })),
  });
  expect(sum(results.transport.flows, (flow) => flow.tonnes * kmOf(day, flow))).toBeCloseTo(1707.5, 9);
  expect(results.transport.unassigned).toEqual([]);
});

test('a higher priority is served first, however far away it is', async () => {
  const result = await transport({
    distances: legs({ 'S>near': 0.001, 'S>far': 1e8 }),
    supplies: [{ point: 'S', tonnes: 30 }],
    demands: [
      { id: 'near', point: 'near', tonnes: 20 },
      { id: 'far', point: 'far', tonnes: 20, priority: 1 },
    ],
  });
  expect(tonnesByLane(result)).toEqual({ 'S>far': 20, 'S>near': 10 });
  expect(leftBehind(result)).toEqual({ near: [10, 'no-supply'] });
  expect(result.unassigned[0]).toMatchObject({ to: 'near', cargo: 'cargo' });
  expect(result.unassigned[0].message).toContain('Supply 10 t more');
});

test('a high priority takes the far supply if that lets a low one be served at all', async () => {
  const result = await transport({
    distances: legs({ 'S1>X': 1, 'S2>X': 500, 'S1>Y': 1, 'S2>Y': null }),
    supplies: ['S1', 'S2'].map((point) => ({ point, tonnes: 10 })),
    demands: [
      { point: 'X', tonnes: 10, priority: 9 },
      { point: 'Y', tonnes: 10 },
    ],
  });
  expect(tonnesByLane(result)).toEqual({ 'S2>X': 10, 'S1>Y': 10 });
});

test('a demand with no supply and one with no road each get their own reason', async () => {
  const result = await transport({
    distances: legs({ 'S>X': 5, 'S>Y': null }),
    supplies: [{ point: 'S', cargo: 'sand', tonnes: 99 }],
    demands: [
      { id: 'met', point: 'X', cargo: 'sand', tonnes: 1 },
      { id: 'cut-off', point: 'Y', cargo: 'sand', tonnes: 2 },
      { id: 'unsupplied', point: 'X', cargo: 'clay', tonnes: 3 },
    ],
  });
  expect(leftBehind(result)).toEqual({ 'cut-off': [2, 'no-road'], unsupplied: [3, 'no-supply'] });
  expect(result.flows).toEqual([
    { id: 'flow-1', from: 'S', to: 'X', cargo: 'sand', tonnes: 1, demand: 'met' },
  ]);
});

test('orders pass through, and no flow takes the id of one', async () => {
  const { flows } = await transport({
    distances: legs({ 'S>X': 5 }),
    orders: [order('S>X', 1 / 3, { id: 'flow-1' }), order('S>X', 7, { id: 'flow-3' })],
    supplies: [{ point: 'S', tonnes: 5 }],
    demands: [2, 3].map((tonnes) => ({ point: 'X', tonnes })),
  });
  expect(flows.map(({ id, tonnes, demand }) => [id, tonnes, demand])).toEqual([
    ['flow-1', 1 / 3, undefined],
    ['flow-3', 7, undefined],
    ['flow-2', 2, 'demand-1'],
    ['flow-4', 3, 'demand-2'],
  ]);
});

test('kilograms add up exactly, also beside a supply that stands for plenty', async () => {
  const result = await transport({
    distances: legs({ 'S1>X': 1, 'S2>X': 2, 'S2>Y': 1 }),
    supplies: [
      { point: 'S1', tonnes: 0.1 },
      { point: 'S1', tonnes: 0.2 },
      { point: 'S2', tonnes: 1e9 },
    ],
    demands: [
      { point: 'X', tonnes: 0.301 },
      { point: 'Y', tonnes: 123456789.001 },
    ],
  });
  expect(tonnesByLane(result)).toEqual({ 'S1>X': 0.3, 'S2>X': 0.001, 'S2>Y': 123456789.001 });
});

test('a demand of no tonnes gets a warning, and neither a flow nor an entry', async () => {
  const result = await transport({
    distances: legs({ 'S>X': 5 }),
    orders: [order('S>X', 1)],
    supplies: [{ point: 'S', tonnes: 0 }],
    demands: [{ id: 'nothing', point: 'X', tonnes: 0 }],
  });
  expect(result).toMatchObject({
    flows: [{ id: 'S>X' }],
    unassigned: [],
    warnings: [{ code: 'zero-tonnes' }],
  });
});

/** The best of all ways to give each tonne of demand a supplier or none: tonnes by priority, then -tonne-km. */
function bestByTrial(stock, wanted, km) {
  if (wanted.length === 0) return [0, 0, 0, 0];
  const [{ sink, priority }, ...rest] = wanted;
  const scores = stock.flatMap((tonnes, source) => {
    if (tonnes === 0 || km[source][sink] === null) return [];
    const score = bestByTrial(stock.with(source, tonnes - 1), rest, km);
    return [score.with(2 - priority, score[2 - priority] + 1).with(3, score[3] - km[source][sink])];
  });
  const gain = (a, b) => a.map((value, place) => value - b[place]).find(Boolean) ?? 0;
  return scores.reduce((best, score) => (gain(score, best) > 0 ? score : best), bestByTrial(stock, rest, km));
}

test('on tiny days it matches a trial of every assignment', async () => {
  const [from, to] = [
    ['S0', 'S1', 'S2', 'S3', 'S4', 'S5'],
    ['X0', 'X1', 'X2', 'X3'],
  ];
  const each = (items, arbitrary) => fc.tuple(...items.map(() => arbitrary));
  const property = fc.asyncProperty(
    each(from, fc.constantFrom(0, 1, 1, 1, 2)),
    each(to, fc.record({ tonnes: fc.constantFrom(1, 1, 2), priority: fc.nat(2) }, { noNullPrototype: true })),
    each(from, each(to, fc.option(fc.nat(30), { freq: 2 }))),
    async (stock, demands, km) => {
      const { day, results } = await chained({
        distances: [{ from, to, km }],
        supplies: stock.map((tonnes, source) => ({ point: from[source], tonnes })),
        demands: demands.map((demand, sink) => ({ point: to[sink], ...demand })),
      });
      const { flows } = results.transport;
      const met = (level) =>
        sum(flows, (flow) => (demands[to.indexOf(flow.to)].priority === level ? flow.tonnes : 0));
      const wanted = demands.flatMap(({ tonnes, priority }, sink) => Array(tonnes).fill({ sink, priority }));
      const tonneKm = sum(flows, (flow) => flow.tonnes * kmOf(day, flow));
      expect([met(2), met(1), met(0), 0 - tonneKm]).toEqual(bestByTrial(stock, wanted, km));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
