import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { minutesToClock, openDay } from '#contract';
import { renderReport } from '#formats/report/render-report';
import { planDay } from '#planning';
import { cleanUp, scratchFolder } from '../support/processes.js';
import { useBrowser, whole } from './browser.js';
import { classicalDay, example, MARKUP, markupDay, shuttleDay } from './days.js';

const openTab = useBrowser();
afterAll(cleanUp);

async function openReport(request) {
  const plan = await planDay(request);
  const file = join(scratchFolder(), 'report.html');
  writeFileSync(file, renderReport(openDay(request), plan));
  return { plan, ...(await openTab(pathToFileURL(file).href)) };
}

async function printedPages(page, format = 'A4') {
  return (await page.pdf({ format })).toString('latin1').match(/\/Type\s*\/Page\b/g).length;
}

const show = (page, choice) => page.locator('label', { hasText: choice }).click();

test('one file has the totals, the map, the timeline, and a page for each driver', async () => {
  const { page, plan, requests } = await openReport(example());
  expect(requests).toHaveLength(1);
  expect(await page.locator('.figures .value').nth(1).innerText()).toBe(whole(plan.totals.cost));
  expect(await page.locator('figure .leg.loaded').count()).toBeGreaterThan(0);
  expect(await page.locator('a.row').count()).toBe(plan.shifts.length);

  const shift = plan.shifts.at(-1);
  await page.getByRole('link', { name: shift.id, exact: true }).click();
  expect(await page.locator(':target tbody b').allTextContents()).toEqual(
    [shift.leaveAt, ...shift.trips.flatMap(({ loadAt, unloadAt }) => [loadAt, unloadAt]), shift.backAt].map(
      minutesToClock,
    ),
  );

  const everything = await printedPages(page);
  await show(page, 'Overview');
  expect(everything - (await printedPages(page))).toBe(plan.shifts.length);
});

test("one depot's sheets print by themselves", async () => {
  const request = example();
  const { page, plan } = await openReport(request);
  const { depot } = request.fleets.at(-1);
  const fleets = request.fleets.filter((fleet) => fleet.depot === depot).map(({ id }) => id);
  await show(page, request.points.find(({ id }) => id === depot).name);
  expect(await printedPages(page)).toBe(plan.shifts.filter(({ fleet }) => fleets.includes(fleet)).length);
});

const LONG_NAME = 'Щебёночный карьер «Северный», въезд со стороны Промышленной улицы, дом 14';

test.each([
  [20, 'Pit'],
  [33, 'Pit'],
  [40, 'Pit'],
  [150, 'Pit'],
  [600, 'Pit'],
  [24, 'ООО ЖБИ-ШАХТОСТРОЙ МЕЩЁРСКИЙ'],
  [8, LONG_NAME],
  [14, LONG_NAME],
  [40, LONG_NAME],
])('a shift of %i trips at %s fits one page, with every trip and its break', async (trips, name) => {
  const { page, plan } = await openReport(shuttleDay(trips, name));
  await show(page, 'All route sheets');
  expect(await page.locator('.trips tbody tr:not(.yard, .pause), .long ol li:not(.pause)').count()).toBe(
    trips,
  );
  expect(await page.locator('.pause').first().textContent()).toMatch(
    minutesToClock(plan.shifts[0].breaks[0].at),
  );
  expect([await printedPages(page, 'A4'), await printedPages(page, 'Letter')]).toEqual([1, 1]);
});

test('a day with no fleets and no coordinates gets its routes and a diagram', async () => {
  const { page } = await openReport(classicalDay());
  expect(await page.locator('figcaption').innerText()).toMatch('not to scale');
  expect(await page.locator('.turn').innerText()).toMatch(/Ring of 2 links.*A1\s+B1\s+cargo\s+10\s+3/s);
});

test("users' text stays text", async () => {
  const { page, requests } = await openReport(markupDay());
  const text = await page.locator('body').textContent();
  for (const name of ['day', 'pit', 'site', 'sand', 'order', 'fleet'])
    expect(text).toContain(`${name} ${MARKUP}`);
  expect([await page.locator('img, script').count(), requests.length]).toEqual([0, 1]);
});
