import { explain, plan, summarize } from 'ringhaul';
import { partialDay, smallDay } from '../cli/support.js';

const summaryOf = async (day, changes) => summarize(day, { ...(await plan(day)), ...changes });
const squeezed = (text) => text.replace(/ +/g, ' ');

describe('the summary', () => {
  test('gives the totals, the comparisons and the bound', async () => {
    const comparison = {
      outAndBack: { trucks: 2, tonnes: 40, emptyKm: 20, cost: 280 },
      textbook: { trucks: 1, tonnes: 30, emptyKm: 8, cost: 140 },
      leastEmptyKm: 12,
    };
    const text = squeezed(await summaryOf(smallDay(), { lowerBound: 155, comparison, stoppedBy: 'stalled' }));
    for (const line of [
      'Trucks 1\n Trips 4\n Tonnes 40\n Loaded km 40\n Empty km 8 between trips\n Zero km 10',
      'Utilization 69%',
      'Cost 158 within 2% of the best possible',
      'the textbook plan 1 140 it hauls 30 t',
      'every load out and back 2 280 saving 122 (43.6%)',
      'The rules and depots cost 6 km',
      'ended early',
    ])
      expect(text).toContain(line);
  });

  test('says what stayed behind, and why', async () => {
    expect(await summaryOf(partialDay())).toMatch(
      /partial, 20 t stay behind[^]*no-compatible-fleet.*\n {2}order-2, 20 t: .*soil/,
    );
  });

  test('names the bottlenecks', async () => {
    const day = smallDay({
      points: [{ id: 'A1', name: 'Pit', bays: 1 }],
      cargoes: [{ id: 'sand', loadMin: 10 }],
    });
    expect(await summaryOf(day)).toMatch(/Bottlenecks.*\n +Pit \(A1\) +1 bay +\d+% busy +2 visits/);
  });

  test('says when distances are estimated', async () => {
    const points = ['A1', 'A2', 'B1', 'B2', 'D'].map((id, index) => ({ id, lat: 52, lon: 19 + index / 100 }));
    expect(await summaryOf(smallDay({ points, distances: [] }))).toContain('estimated from coordinates');
  });

  test('shows an overrun however many other warnings there are', async () => {
    const warnings = [
      ...Array(50).fill({ code: 'other', message: 'Other' }),
      { code: 'time-limit-overrun', message: 'Overran' },
    ];
    expect(await summaryOf(smallDay(), { warnings })).toMatch(/38 more[^]*Overran/);
  });
});

test("users' text can neither steer a terminal nor start a line", async () => {
  const day = JSON.parse(
    JSON.stringify(partialDay()).replace(/Monday|A2|soil/g, '$&\\u001b[2J\\nForged\\u202e\\u009b'),
  );
  const made = await plan(day);
  const text = summarize(day, made) + explain(day, made);
  expect(text).toContain('Monday\\u001b[2J\\u000aForged\\u202e\\u009b');
  expect(text).not.toMatch(/^Forged|[^\P{Cc}\n]|\u202e/mu);
});

test('the workings show both tables, the matrix, each chain and its repair', async () => {
  const day = smallDay({ fleets: [], rules: { maxLinks: 1 } });
  const text = squeezed(explain(day, await plan(day)));
  for (const lines of [
    'Table of loaded runs\n From To Km Tonnes Tonne-km\n A1 B1 10 20 200\n A2 B2 10 20 200\n Total 40 400',
    'Table of empty runs\n From To Km Tonnes Tonne-km\n B1 A2 2 20 40\n B2 A1 4 20 80\n Total 40 120',
    ' A1 20 (20) 20\n A2 (20) 20 20',
    '1 ring 20 20 6 0.769 A1 → B1 ⇢ A2 → B2 ⇢ A1',
    'Chain 1 fails the link limit. Its repair adds 280 empty tonne-km',
  ])
    expect(text).toContain(lines);
});
