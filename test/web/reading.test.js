import { minutesToClock } from '#contract';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService, until } from '../support/service.js';
import { button, figuresOn, link, region, rowsOf, shown, useBrowser } from './browser.js';
import { classicalDay, example, MARKUP, markupDay } from './days.js';

const openTab = useBrowser();
let service, client, city;

async function planned(request) {
  const id = await client.submit(request);
  await client.reached(id);
  return { request, plan: await client.plan(id), url: `${service.url}/#/plans/${id}` };
}

beforeAll(async () => {
  service = await startService();
  client = new ApiClient(service);
  city = await planned(example('city'));
});
afterAll(cleanUp);

const sheetOf = (page, { id }) => region(page, 'Route sheet').getByRole('region', { name: id, exact: true });

test('the keyboard reaches any of hundreds of trucks, of which only a screenful is drawn', async () => {
  const { page } = await openTab(city.url);
  const { shifts } = city.plan;
  const list = page.getByRole('listbox', { name: 'Trucks' });
  await list.waitFor();
  await until(async () => {
    await page.keyboard.press('Tab');
    return list.evaluate((element) => element === document.activeElement);
  });
  await page.keyboard.press('ArrowDown');
  await sheetOf(page, shifts[0]).waitFor();
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowUp');

  const shift = shifts.at(-2);
  const lines = sheetOf(page, shift).locator('tbody tr:not(.yard, .pause)');
  await lines.first().waitFor();
  expect(await lines.locator('b').allInnerTexts()).toEqual(
    shift.trips.flatMap(({ loadAt, unloadAt }) => [loadAt, unloadAt].map(minutesToClock)),
  );
  expect(await list.getByRole('option', { selected: true }).innerText()).toMatch(shift.id);
  expect(await rowsOf(page, 'Trucks').count()).toBeLessThan(shifts.length / 5);

  await sheetOf(page, shift).press('Escape');
  await region(page, 'Route sheet').waitFor({ state: 'detached' });
  expect(await list.evaluate((element) => element === document.activeElement)).toBe(true);
});

test("the map shows a picked truck's lanes alone, and tells the legs apart without colour", async () => {
  const { page } = await openTab(city.url);
  const [shift] = city.plan.shifts;
  const flows = city.plan.flows.filter(({ id }) => shift.trips.some(({ flow }) => flow === id));
  const lanes = new Set(flows.map(({ from, to }) => `${from} ${to}`));
  const legs = (kind) =>
    region(page, 'Map').getByRole('img', { name: 'Map of the routes' }).locator(`.leg.${kind}`);
  const drawn = (kind) =>
    legs(kind).evaluateAll((paths) => paths.flatMap((path) => path.getAttribute('d').match(/M/g)).length);
  await until(async () => (await drawn('loaded')) > 50);
  const dashesOf = (kind) =>
    legs(kind)
      .first()
      .evaluate((path) => getComputedStyle(path).strokeDasharray);
  expect(new Set(await Promise.all(['loaded', 'empty', 'zero'].map(dashesOf))).size).toBe(3);

  await rowsOf(page, 'Trucks').first().click();
  await until(async () => (await drawn('loaded')) === lanes.size);
  expect(await drawn('zero')).toBe(2);
  await page.getByRole('checkbox', { name: 'Zero run' }).uncheck();
  await until(async () => (await drawn('zero')) === 0);
});

test('filters by depot, cargo and point narrow the trucks, and a bay leads to its trucks', async () => {
  const { page } = await openTab(city.url);
  const { request, plan } = city;
  const flowsOf = ({ trips }) => plan.flows.filter(({ id }) => trips.some(({ flow }) => flow === id));
  const depotOf = ({ fleet }) => request.fleets.find(({ id }) => id === fleet).depot;
  const labelOf = (id) => `${request.points.find((point) => point.id === id).name} (${id})`;
  const [depot, [{ cargo, from }]] = [depotOf(plan.shifts[0]), flowsOf(plan.shifts[0])];
  let left = plan.shifts;
  const narrow = async (name, label, test) => {
    left = left.filter(test);
    await page.getByLabel(name, { exact: true }).selectOption({ label });
    await shown(page, new RegExp(`^${left.length} of ${plan.shifts.length} trucks$`));
  };
  await narrow('Depot', labelOf(depot), (shift) => depotOf(shift) === depot);
  await narrow('Cargo', cargo, (shift) => flowsOf(shift).some((flow) => flow.cargo === cargo));
  await narrow('Point', labelOf(from), (shift) =>
    flowsOf(shift).some((flow) => flow.cargo === cargo && [flow.from, flow.to].includes(from)),
  );

  await button(page, 'Bays').click();
  await rowsOf(page, 'Bays').first().click();
  await region(page, 'Arrivals').getByRole('button', { name: left[0].id, exact: true }).first().click();
  await sheetOf(page, left[0]).waitFor();

  await page.getByLabel('Find an order, site or plate').fill('no such truck');
  await shown(page, 'Nothing matches these filters');
});

test('a narrow laptop screen has the timeline, the map and the route sheet in sight at once', async () => {
  const viewport = { width: 1024, height: 640 };
  const { page } = await openTab(city.url, { viewport });
  await rowsOf(page, 'Trucks').first().click();
  for (const name of ['Route sheet', 'Map', 'Timeline']) {
    await until(async () => {
      const { x, y, width, height } = await region(page, name).boundingBox();
      return x >= 0 && y >= 0 && x + width <= viewport.width && y + height <= viewport.height && height > 200;
    }, `${name} to be in sight`);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
});

test('a day with no fleets and no coordinates gets routes and a diagram', async () => {
  const { page } = await openTab((await planned(classicalDay())).url);
  expect(await figuresOn(page)).toMatchObject({
    Routes: '1',
    'Empty tonne-km': '500',
    'Driven loaded': '81.5%',
  });
  await shown(page, 'this diagram is not to scale');
  expect((await region(page, 'Map').locator('text').allTextContents()).sort()).toEqual([
    'A1',
    'A2',
    'B1',
    'B2',
  ]);
  await rowsOf(page, 'Routes').click();
  await shown(page, 'Ring of 2 links · 100 t on each link');
});

test('a plan that hauls nothing says what stayed behind, and why', async () => {
  const fleets = [{ id: 'flatbeds', depot: 'A1', capacityTonnes: 20, cargoes: ['slabs'] }];
  const { url, plan } = await planned({ ...classicalDay(), cargoes: [{ id: 'slabs' }], fleets });
  const { page } = await openTab(url);
  await shown(page, '200 t stayed behind');
  expect(await region(page, 'What stayed behind').innerText()).toMatch(plan.unassigned[0].message);
  await shown(page, 'Nothing is hauled in this plan');
});

test("users' text stays text on every screen", async () => {
  const { page } = await openTab((await planned(markupDay())).url);
  const holdsAsText = async (part, ...names) => {
    await part.first().waitFor();
    for (const name of names) expect(await part.first().textContent()).toContain(`${name} ${MARKUP}`);
    expect(await page.locator('main img').count()).toBe(0);
  };
  await holdsAsText(region(page, 'What stayed behind'), 'order', 'sand', 'site');
  await rowsOf(page, 'Trucks').click();
  await holdsAsText(region(page, 'Route sheet'), 'fleet', 'pit', 'site', 'sand');
  await button(page, 'Bays').click();
  await rowsOf(page, 'Bays').first().click();
  await holdsAsText(region(page, 'Arrivals'), 'pit', 'sand');
  expect(await page.title()).toBe(`day ${MARKUP} · Ringhaul`);
  await link(page, 'New and earlier plans').click();
  await holdsAsText(page.locator('.plans li'), 'day');
});
