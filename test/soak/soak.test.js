import { exampleDay, planDay } from '#planning';
import { findingsOf } from './judge.js';
import { soak } from './soak.js';

test('plans and replans come through every kind of fault', async () => {
  const { findings, faults, requests } = await soak({ faults: 12, seed: 1 });
  expect(findings).toEqual([]);
  expect(Object.keys(faults)).toHaveLength(12);
  expect(Math.min(requests.replans, requests.messages)).toBeGreaterThan(0);
}, 240_000);

test('the judge finds a lost or repeated event, a failure, and a plan that breaks a rule', async () => {
  const request = { ...exampleDay('town'), options: { method: 'textbook' } };
  const plan = await planDay(request);
  const stages = ['transport', 'empty-runs', 'chains', 'checks'].map((stage) => ({
    state: 'running',
    stage,
  }));
  const numbered = (events) => events.map((event, index) => ({ ...event, seq: index + 1 }));
  const whole = numbered([{ state: 'queued' }, ...stages, { state: 'done' }]);
  expect(await findingsOf({ request, events: whole }, plan)).toEqual([]);
  for (const events of [
    whole.toSpliced(2, 1),
    numbered([...whole, whole.at(-1)]),
    numbered([whole[0], { state: 'failed', error: { detail: 'a bug' } }]),
  ])
    expect(await findingsOf({ request, events }, plan)).not.toEqual([]);
  expect(await findingsOf({ request, events: whole }, { ...plan, shifts: plan.shifts.slice(1) })).not.toEqual(
    [],
  );
});
