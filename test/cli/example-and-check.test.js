import { example } from 'ringhaul';
import { withFleets } from '../audit/worked-plans.js';
import { cleanUp } from '../support/service.js';
import { folderWith, ringhaul } from './support.js';

afterEach(cleanUp);

test('example prints the day of a size and a seed', async () => {
  const { status, stdout } = await ringhaul(['example', 'city', '--seed', 7]);
  expect([status, JSON.parse(stdout)]).toEqual([0, example('city', 7)]);
});

test('an example workbook can be planned, and its plan checked against it', async () => {
  const at = folderWith();
  await ringhaul(['example', '--out', at('day.xlsx')]);
  await ringhaul(['plan', at('day.xlsx'), '--method', 'textbook', '--out', at('plan.json')]);
  const run = await ringhaul(['check', at('day.xlsx'), at('plan.json')]);
  expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/keeps every rule[^]*Trips +200/) });
});

describe('check', () => {
  const { day, plan } = withFleets();
  const check = (content, name = 'plan.json') => {
    const at = folderWith({ 'day.json': day, [name]: content });
    return ringhaul(['check', at('day.json'), at(name)]);
  };

  test("takes another planner's plan, in UTF-16 too", async () => {
    const run = await check(Buffer.from(`\ufeff${JSON.stringify(plan)}`, 'utf16le'));
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/Cost +252/) });
  });

  test('lists broken rules beside the totals, and exits with 3', async () => {
    const run = await check({ ...plan, shifts: plan.shifts.slice(0, 1) });
    expect(run).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/Rule 1, tonnes: flow "f1"[^]*Trucks +1/),
    });
  });

  test.each([
    ['{"flows": [', 'plan.json', 'line 1, column 12'],
    [{ ...plan, routes: 1 }, 'plan.json', '/routes: must be a list'],
    [day, 'plan.json', 'This is a day to plan'],
    ['PK', 'plan.xlsx', 'Only a plan in JSON'],
  ])('says why a file is no plan, and exits with 2 (%#)', async (content, name, words) => {
    expect(await check(content, name)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });
});
