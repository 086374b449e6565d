import { openDay } from '#contract';
import { exampleDay, planDay, runStage, stagesOf } from '#planning';
import { Setting } from '#planning/setup/setting';
import { planTextbook } from '#planning/textbook/plan-textbook';
import { chained, circle, requestOf } from './support.js';

test('only the optimal method has an optimize stage', () => {
  expect(stagesOf(requestOf(circle(2), 'textbook'))).toEqual(['transport', 'empty-runs', 'chains', 'checks']);
  expect(stagesOf({ version: 1 })).toEqual(['transport', 'empty-runs', 'chains', 'optimize', 'checks']);
});

test('stages that hand on JSON give the plan of one process, and each reports its start', async () => {
  const request = { ...exampleDay('town', 1), options: { method: 'textbook' } };
  const results = {};
  for (const stage of stagesOf(request)) {
    results[stage] = JSON.parse(JSON.stringify(await runStage(stage, openDay(request), results)));
  }
  const started = [];
  const plan = await planDay(request, { onProgress: ({ stage }) => started.push(stage) });
  expect(JSON.stringify(plan)).toBe(JSON.stringify(results.checks));
  expect(started).toEqual(stagesOf(request));
});

test('a stage that runs too early names the one that is missing', async () => {
  await expect(runStage('empty-runs', openDay(requestOf(circle(2))), {})).rejects.toThrow('transport');
});

describe("an optimizer's draft", () => {
  const planOf = async (fields, draftOf) => {
    const { day, results } = await chained(fields);
    const textbook = planTextbook(new Setting(day, results.transport), results);
    const optimize = {
      draft: draftOf(textbook.draft),
      lowerBound: 0,
      stoppedBy: 'stalled',
      textbook,
      warnings: [],
    };
    return runStage('checks', day, { ...results, optimize });
  };

  test('gives way to the textbook plan if it breaks a rule', async () => {
    const tooLong = () => ({ shifts: [], routes: [{ flows: [0, 1, 2, 3, 4], intensity: 20 }] });
    const { method, status, warnings } = await planOf(circle(5), tooLong);
    expect([method, status]).toEqual(['textbook', 'complete']);
    expect(warnings[0]).toEqual({
      code: 'optimizer-rejected',
      message: expect.stringMatching(/withheld.*links/),
    });
  });

  test('has its tonnes spread so that no trip goes empty', async () => {
    const fleets = [10, 30].map((capacityTonnes) => ({
      id: `${capacityTonnes} t`,
      depot: 'D',
      capacityTonnes,
    }));
    const times = { leaveAt: 420, backAt: 800, stops: [600, 700], breaks: [] };
    const threeBigTrucks = () => ({ shifts: Array(3).fill({ fleet: 1, trips: [0], times }), routes: [] });
    const { shifts } = await planOf({ ...circle(1, 27), fleets }, threeBigTrucks);
    expect(shifts.map(({ trips }) => trips[0].tonnes)).toEqual([9, 9, 9]);
  });
});
