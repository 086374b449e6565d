import { readFileSync } from 'node:fs';
import { check, example } from 'ringhaul';
import { cleanUp } from '../support/service.js';
import { folderWith, readJson, ringhaul } from './support.js';

const DAY = { ...example('trade'), options: { effort: 0.1 } };
let at;

beforeAll(async () => {
  at = folderWith({
    'day.json': DAY,
    'news.csv': 'plate;late\nRH 101;40\n',
    'wrong.csv': 'shift;late\nshift-99;10\n',
  });
  const run = await ringhaul(['plan', at('day.json'), '--out', at('plan.json'), '--out', at('plan.xlsx')]);
  expect(run.status).toBe(0);
});
afterAll(cleanUp);

const replan = (plan, ...flags) => ringhaul(['replan', at('day.json'), at(plan), '--now', '09:00', ...flags]);

test('goes on from a plan, with news by plate, and leads with who must be told', async () => {
  const run = await replan(
    'plan.json',
    '--reports',
    at('news.csv'),
    '--keep',
    'shift-2',
    '--change-cost',
    '15',
    '--out',
    at('next.json'),
  );
  expect(run).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^[^\n]*\n*Replanned at 09:00|^Replanned at 09:00/),
  });
  const news = {
    now: '09:00',
    plan: readJson(at('plan.json')),
    reports: [{ truck: 'RH 101', delayMin: 40 }],
    keep: ['shift-2'],
  };
  expect(check({ ...DAY, replan: news }, readJson(at('next.json'))).faults).toEqual([]);
});

test('a plan gives the same replan as its workbook does, and so does a replan', async () => {
  const shiftsFrom = async (plan, now, name) => {
    const flags = [
      '--now',
      now,
      '--reports',
      at('news.csv'),
      '--out',
      at(`${name}.json`),
      '--out',
      at(`${name}.xlsx`),
    ];
    expect(await replan(plan, ...flags)).toMatchObject({ stderr: '' });
    return readJson(at(`${name}.json`)).shifts;
  };
  expect(await shiftsFrom('plan.xlsx', '09:00', 'a')).toEqual(await shiftsFrom('plan.json', '09:00', 'b'));
  expect(await shiftsFrom('a.xlsx', '10:15', 'c')).toEqual(await shiftsFrom('a.json', '10:15', 'd'));
  expect((await replan('c.xlsx', '--now', '09:30')).stderr).toContain('before the last replan, at 10:15');
});

test('prints route sheets for the changed shifts alone, with what is driven ticked off', async () => {
  await replan(
    'plan.json',
    '--reports',
    at('news.csv'),
    '--changed-only',
    '--out',
    at('few.html'),
    '--out',
    at('few.json'),
  );
  const [html, { changes, shifts }] = [readFileSync(at('few.html'), 'utf8'), readJson(at('few.json'))];
  const told = shifts.filter(({ id }) => changes.some(({ shift }) => shift === id));
  expect(told.length).toBeGreaterThan(0);
  expect(told.length).toBeLessThan(shifts.length);
  expect(html.match(/<article class="sheet changed/g)).toHaveLength(told.length);
  expect(html).toContain('1 ✓');
  expect(html).not.toContain('<article class="sheet">');
});

test.each([
  [['--reports', 'wrong.csv'], /wrong\.csv.*row 2.*shift-99/],
  [['--keep', 'nobody'], /--keep.*nobody/],
  [['--now', 'noon'], /--now/],
])('%j is refused with its place', async ([flag, value], words) => {
  const run = await replan('plan.json', flag, flag === '--reports' ? at(value) : value);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
});

test('the plan of another day is refused', async () => {
  const other = folderWith({ 'day.json': example('town') });
  const run = await ringhaul(['replan', other('day.json'), at('plan.json'), '--now', '09:00']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('another day') });
});
