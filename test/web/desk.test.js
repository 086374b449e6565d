import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { readDay } from '#formats';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService } from '../support/service.js';
import { button, choose, downloaded, link, planIdOn, region, rowsOf, shown, useBrowser } from './browser.js';
import { example, MARKUP } from './days.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const openTab = useBrowser();
let service, client;

beforeAll(async () => {
  service = await startService();
  client = new ApiClient(service);
});
afterAll(cleanUp);

const ORDERS = 'From\tTo\tCargo\tTonnes\nPit\tSchool\tsand\t160\nQuarry\tBridge\tgravel\t160\n';
const POINTS =
  'Yard\t52,50\t13,40\nPit\t52,52\t13,42\nSchool\t52,58\t13,50\nQuarry\t52,57\t13,52\nBridge\t52,49\t13,41\n';
const FLEETS = 'tippers\tYard\t20\t1\n';

const tab = (page, name) => page.getByRole('tab', { name: new RegExp(`^${name}`) });
const cell = (page, row, column) => page.getByRole('row').nth(row).getByRole('gridcell').nth(column);

const paste = (page, text) =>
  page.evaluate((block) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', block);
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

async function pasteInto(page, list, text) {
  await tab(page, list).click();
  await cell(page, 1, 1).click();
  await paste(page, text);
}

async function expectAccessible(page, state) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].html}`)).toEqual([]);
  if (!process.env.RINGHAUL_SCREENSHOTS) return;
  const laptop = page.viewportSize();
  for (const [name, size] of Object.entries({ phone: { width: 390, height: 844 }, laptop })) {
    await page.setViewportSize(size);
    await page.waitForTimeout(300);
    await page.screenshot({
      path: `${process.env.RINGHAUL_SCREENSHOTS}/${state}-${name}.png`,
      fullPage: true,
    });
  }
}

/** The middle of a trip's loaded leg, or of a whole row. */
async function spotOn(row, selector) {
  const { x, y, width, height } = await row.locator(selector).last().boundingBox();
  return [x + width / 2, y + height / 2];
}

test('one morning: from an empty page to the sheets of a replan', async () => {
  const { page } = await openTab(service.url);
  await shown(page, 'No plans yet');
  await expectAccessible(page, 'start');
  await link(page, 'Type or paste a day').click();
  await pasteInto(page, 'Orders', ORDERS);
  await shown(page, 'Add 4 missing points');
  await expectAccessible(page, 'grid');
  await pasteInto(page, 'Points', POINTS);
  await pasteInto(page, 'Fleets', FLEETS);
  await tab(page, 'Settings').click();
  await page.getByLabel('Time limit').fill('1');
  await page.reload();
  await button(page, 'Plan the day').click();

  await shown(page, /Raise the count of fleet tippers from 1 to 2/);
  await expectAccessible(page, 'advice');
  await button(page, 'Do it and plan again').last().click();
  await shown(page, 'Everything is hauled.');
  const first = await planIdOn(page);
  const before = await client.plan(first);

  await page.getByRole('searchbox').fill('gravel bridge');
  await shown(page, /^8 loads, 160 t, unloading from/);
  await expectAccessible(page, 'found');
  await button(page, 'Clear filters').click();

  await page.getByLabel('Now').fill('9:00');
  const rows = rowsOf(page, 'Trucks');
  await rows.nth(1).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await rows.nth(0).locator('.track').boundingBox();
  const { leaveAt, backAt } = {
    leaveAt: 7 * 60,
    backAt: Math.ceil(Math.max(...before.shifts.map((shift) => shift.backAt)) / 60) * 60,
  };
  const { loadAt, unloadAt } = before.shifts[0].trips.at(-1);
  await page.mouse.move(
    x + (width * ((loadAt + unloadAt) / 2 - leaveAt)) / (backAt - leaveAt),
    y + height / 2,
  );
  await page.mouse.down();
  await page.mouse.move(...(await spotOn(rows.nth(1), '.last')), { steps: 5 });
  await shown(page, /To shift-2, as trip 9 to come\. It costs/);
  await page.mouse.up();
  await shown(page, /1 move, not in force until you replan/);
  await expectAccessible(page, 'moved');
  await button(page, 'Undo move').click();

  await rows.nth(0).click();
  await page.getByLabel('Out', { exact: true }).check();
  await expectAccessible(page, 'news');
  await button(page, 'Replan').click();
  await shown(page, /Proposal at 09:00/);
  await button(page, 'Do it and plan again').first().click();
  await shown(page, 'Everything is hauled.');
  await expectAccessible(page, 'proposal');
  const second = await planIdOn(page);
  expect(await client.status(second)).toMatchObject({ replanOf: first });
  await button(page, 'Accept').click();

  const { changes, shifts } = await client.plan(second);
  expect(shifts[0]).toMatchObject({ id: 'shift-1', out: true });
  await page.evaluate(() => (window.print = () => (document.title = 'printed')));
  await page.getByRole('button', { name: /^Print \d changed sheet/ }).click();
  expect(await page.title()).toBe('printed');
  await expectAccessible(page, 'accepted');
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByRole('heading', { level: 1 }).allInnerTexts()).toEqual(
    changes.map(({ shift }) => shift),
  );
  await page.emulateMedia({ media: 'screen' });

  await link(page, 'First plan').click();
  await link(page, 'Open the plan in force').click();
  await shown(page, 'Replanned at 09:00');
});

test('the same path by keyboard alone', async () => {
  const { page } = await openTab(service.url);
  const { keyboard } = page;
  const reach = async (target) => {
    await target.waitFor();
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element.contains(document.activeElement))) return;
      await keyboard.press('Tab');
    }
    throw new Error(`The Tab key never reaches ${target}`);
  };
  const press = async (target, key = 'Enter') => {
    await reach(target);
    await keyboard.press(key);
  };
  const enterGrid = async (arrows) => {
    await reach(page.getByRole('tablist'));
    for (let step = 0; step < arrows; step++) await keyboard.press('ArrowRight');
    await reach(page.getByRole('grid'));
    for (const key of ['ArrowDown', 'ArrowRight']) await keyboard.press(key);
  };
  await press(link(page, 'Type or paste a day'));
  await enterGrid(0);
  await paste(page, ORDERS);
  await keyboard.press('Escape');
  await enterGrid(5);
  for (const text of ['tippers', 'Yard', '20', '3']) {
    await keyboard.type(text);
    await keyboard.press('Tab');
  }
  await keyboard.press('Escape');
  await enterGrid(2);
  await paste(page, POINTS);
  await keyboard.press('Escape');
  await keyboard.press('Shift+Tab');
  await keyboard.press('Enter');

  await reach(page.getByLabel('Now'));
  await keyboard.type('0900');
  await press(page.getByRole('listbox'), 'Home');
  await press(button(page, 'Move a trip'));
  await shown(page, /It costs/);
  await expectAccessible(page, 'move-form');
  await press(button(page, 'Move'));
  await shown(page, /1 move, not in force/);
  await reach(page.getByLabel('Late, min'));
  await keyboard.type('20');
  await press(button(page, 'Replan'));
  await shown(page, /Proposal at 09:00: tell \d drivers/);
  await press(button(page, 'Accept'));
  await shown(page, /^Print \d changed sheets/);
});

test('a discarded proposal is gone, and the news is still on the desk', async () => {
  const id = await client.submit(example('trade'));
  const { page } = await openTab(`${service.url}/#/plans/${id}`);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByLabel('Now').fill('09:30');
  await page.getByRole('searchbox').fill('rh 101');
  await rowsOf(page, 'Trucks').first().click();
  await page.getByLabel('Pinned').check();
  await button(page, 'Copy next trips').click();
  await shown(page, 'Copied.');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^shift-\d+ · RH 101 · Driver 101\n(.*\n)*\d\d:\d\d Load .* unload /,
  );
  await button(page, 'Clear filters').click();
  await expectAccessible(page, 'trade');
  for (const name of ['Costs', 'Deliveries']) {
    await button(page, name).click();
    await expectAccessible(page, name);
  }
  await button(page, 'Replan').click();
  await shown(page, 'Proposal at 09:30');
  const proposal = await planIdOn(page);
  expect((await client.call(`/v1/plans/${proposal}/request`)).body.replan.keep).toHaveLength(1);
  await button(page, 'Discard').click();
  await shown(page, 'RH 101 pinned');
  expect((await client.call(`/v1/plans/${proposal}`)).status).toBe(404);
});

test('a cell shows its mistake, an edit can be undone, pasted text stays text, and the day comes out as a workbook', async () => {
  const id = await client.submit(example('town'));
  const { page } = await openTab(`${service.url}/#/plans/${id}`);
  await button(page, 'Copy the day').click();
  await cell(page, 1, 4).click();
  await page.keyboard.type('lots');
  await shown(page, '"lots" is not a number');
  await page.keyboard.press('Enter');
  await shown(page, '1 mistake to mend');
  await page.keyboard.press('Control+z');
  await region(page, 'Mistakes').waitFor({ state: 'detached' });

  await tab(page, 'Points').click();
  await cell(page, 1, 4).click();
  await paste(page, MARKUP);
  await button(page, 'Place at the cross').click();
  await expectAccessible(page, 'points');
  const { request } = await readDay([await downloaded(page, 'Download workbook')]);
  expect(request.points[0].name).toBe(MARKUP);
  expect(request.points[0].lat).not.toBe(example('town').points[0].lat);
  expect(request.orders).toEqual(example('town').orders);
});

test('a choice for a column answers the question, and holds for the next file with those headers', async () => {
  const { page } = await openTab(service.url);
  const file = (load) => `from,to,km,Our figure\nPit,Site,12,${load}\n`;
  await choose(page, { 'orders.csv': file(24000) });
  await shown(page, 'The day cannot be planned yet');
  await expectAccessible(page, 'question');
  await button(page, 'say here what its columns mean').click();
  expect(await page.locator('.reading :focus').count()).toBe(1);
  await page.getByLabel('Column D, Our figure').selectOption('tonnes');
  await page.getByText('How your files were read').waitFor();
  await page.getByLabel('Unit of column D').selectOption('kg');
  await shown(page, '24 t to haul in 1 order');
  await page.reload();
  await button(page, 'Choose another day').click();
  await choose(page, { 'tuesday.csv': file(18000) });
  await shown(page, '18 t to haul in 1 order');
});
