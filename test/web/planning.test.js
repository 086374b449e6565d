import { readXlsx } from 'hucre/xlsx';
import { writeDay } from '#formats';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService } from '../support/service.js';
import {
  button,
  choose,
  downloaded,
  figuresOn,
  link,
  planIdOn,
  region,
  shown,
  useBrowser,
  whole,
} from './browser.js';
import { example } from './days.js';

const openTab = useBrowser();
let service, client;

beforeAll(async () => {
  service = await startService();
  client = new ApiClient(service);
});
afterAll(cleanUp);

const ORDERS = 'from;to;tonnes;km;Note\nPit;Site;40;12;urgent\nPit;Yard;20,5;8;\n';

test('a workbook goes in, is planned under changed rules, and comes out as files', async () => {
  const { page } = await openTab(service.url);
  await shown(page, 'No plans yet');
  await choose(page, { 'day.xlsx': await writeDay('xlsx', example()) });
  await page.getByLabel('Name', { exact: true }).fill('Monday');
  await page.getByLabel('Links').fill('3');
  await page.getByLabel('Utilization floor').fill('52.5');
  await page.getByLabel('Shift length').fill('9.5');
  await page.getByRole('radio', { name: 'Optimal' }).check();
  await page.getByLabel('Time limit').fill('1');
  await button(page, 'Plan the day').click();

  const figures = await figuresOn(page);
  const id = await planIdOn(page);
  const [plan, { body: request }] = [await client.plan(id), await client.call(`/v1/plans/${id}/request`)];
  expect(request).toMatchObject({
    rules: { maxLinks: 3, minUtilization: 0.525 },
    options: { timeLimitSec: 1 },
  });
  expect(new Set(request.fleets.map(({ shiftMin }) => shiftMin))).toEqual(new Set([570]));
  const { trucks, cost, loadedKm, emptyKm, zeroKm } = plan.totals;
  expect(figures).toMatchObject({ Trucks: whole(trucks), Cost: whole(cost) });
  expect(parseFloat(figures['Driven loaded'])).toBeCloseTo(
    (100 * loadedKm) / (loadedKm + emptyKm + zeroKm),
    0,
  );
  expect(parseFloat(figures['Saving on out-and-back'])).toBeCloseTo(
    100 - (100 * cost) / plan.comparison.outAndBack.cost,
    0,
  );
  expect(figures['Near the best possible']).toMatch(/^within [\d.]+%$/);

  const workbook = await downloaded(page, 'Workbook');
  const { sheets } = await readXlsx(new Uint8Array(workbook.bytes));
  const firstColumn = sheets.find(({ name }) => /^shifts$/i.test(name)).rows.map(([cell]) => cell);
  expect(workbook.name).toBe('Monday plan.xlsx');
  expect(firstColumn).toEqual(expect.arrayContaining(plan.shifts.map((shift) => shift.id)));
  expect(JSON.parse((await downloaded(page, 'JSON')).bytes)).toEqual(plan);
  expect(String((await downloaded(page, 'Route sheets')).bytes).match(/<article/g)).toHaveLength(trucks);
});

test('a bad file gets every mistake with its cell, and can be chosen again once mended', async () => {
  const { page } = await openTab(service.url);
  await choose(page, { 'orders.csv': ORDERS.replace('40', 'forty').replace('20,5', '-3') });
  await shown(page, '2 mistakes to mend');
  expect(await region(page, 'Mistakes').locator('tbody tr').allInnerTexts()).toEqual([
    expect.stringMatching(/orders\.csv.*row 2.*C.*forty/s),
    expect.stringMatching(/orders\.csv.*row 3.*C/s),
  ]);
  await choose(page, { 'orders.csv': ORDERS });
  await shown(page, '60.5 t to haul in 2 orders');
});

test('dropped CSV files are one day, which keeps its warnings over a reload', async () => {
  const { page } = await openTab(service.url);
  await shown(page, 'Drop your day here');
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    },
    { 'orders.csv': ORDERS, 'fleets.csv': 'id,depot,capacityTonnes\ntippers,Pit,20\n' },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await shown(page, 'in 2 orders, with 1 fleet');
  await page.reload();
  expect(await page.getByRole('list', { name: 'Notes' }).innerText()).toMatch('Note');
});

test('a reload picks the search up where it was, and stopping keeps its best plan', async () => {
  const id = await client.submit(example('city', { options: { timeLimitSec: 3000 } }));
  const { page } = await openTab(`${service.url}/#/plans/${id}`);
  const curve = page.locator('polyline.cost');
  const steps = async () => (await curve.getAttribute('points')).split(' ').length;
  const before = await steps();
  await page.reload();
  await page.waitForFunction(
    (least) => document.querySelector('polyline.cost')?.points.length >= least,
    before,
  );
  expect(await page.locator('.stages .passed').allInnerTexts()).toEqual([
    'Transport',
    'Empty runs',
    'Chains',
  ]);
  expect(await page.locator('[aria-current=step]').innerText()).toBe('Optimize');

  await button(page, 'Stop and keep the best plan').click();
  const figures = await figuresOn(page);
  const plan = await client.plan(id);
  expect([plan.stoppedBy, figures.Cost]).toEqual(['interrupted', whole(plan.totals.cost)]);
  await shown(page, 'The search was stopped early');
});

test('one click plans an example, and a cancel leaves the day to plan again', async () => {
  const { page } = await openTab(service.url);
  await page.getByRole('button', { name: /^Metro/ }).click();
  const id = await planIdOn(page);
  await button(page, 'Cancel').click();
  await shown(page, 'Planning was cancelled');
  expect((await client.status(id)).state).toBe('cancelled');
  await link(page, 'Plan again').click();
  await shown(page, 'Ready to plan');
});

test('a day planned again with another rule stands beside the first plan', async () => {
  const first = await client.submit(example('town', { name: 'Tuesday' }));
  const { page } = await openTab(`${service.url}/#/plans/${first}`);
  await link(page, 'Plan again').click();
  await page.getByLabel('Links').fill('1');
  await button(page, 'Plan and compare').click();
  await shown(page, 'Links: 4 → 1');

  const second = page.url().split('/').at(-1);
  const [before, after] = [(await client.plan(first)).totals.cost, (await client.plan(second)).totals.cost];
  const headline = `Plan B costs ${whole(after - before)} more`;
  await shown(page, headline);
  expect(await page.getByRole('row', { name: /^Cost/ }).getByRole('cell').allInnerTexts()).toEqual([
    whole(before),
    whole(after),
    expect.stringContaining(`+${whole(after - before)}`),
  ]);

  await link(page, 'New and earlier plans').click();
  for (const nth of [0, 1]) await page.getByLabel('Compare Tuesday').nth(nth).check();
  await link(page, 'Compare the two').click();
  await shown(page, headline);
});

test('a deleted plan leaves the list, and its address says so', async () => {
  const id = await client.submit(example('town', { name: 'Old' }));
  const { page } = await openTab(service.url);
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete Old').click();
  await button(page, 'Delete Old').waitFor({ state: 'detached' });
  await page.goto(`${service.url}/#/plans/${id}`);
  await shown(page, 'There is no such plan');
});
