// Times the page in Chromium, against a real service: a moved trip on the example city, and the grids on the example metro.
//   node bench/page.js
import { chromium } from 'playwright-core';
import { exampleDay } from '#planning';
import { ApiClient } from '../test/support/api-client.js';
import { cleanUp, startService } from '../test/support/service.js';
import { button, findChromium, link, rowsOf } from '../test/web/browser.js';

const service = await startService();
const client = new ApiClient(service);
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic'],
});
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
page.setDefaultTimeout(120_000);

function report(label, times) {
  const sorted = times.toSorted((a, b) => a - b);
  console.log(`| ${label} | ${sorted[sorted.length >> 1].toFixed(0)} ms | ${sorted.at(-1).toFixed(0)} ms |`);
}

async function open(size) {
  const id = await client.submit({ ...exampleDay(size), options: { method: 'textbook' } });
  await page.goto(`${service.url}/#/plans/${id}`);
  await rowsOf(page, 'Trucks').first().waitFor();
}

console.log('| Measure | Median | Worst |\n| --- | --- | --- |');
await open('city');
await rowsOf(page, 'Trucks').first().click();
await button(page, 'Move a trip').click();
const judging = await page.getByLabel('To truck').evaluate(async (select) => {
  const times = [];
  for (let option = 2; option < 32; option++) {
    const startedAt = performance.now();
    select.selectedIndex = option;
    select.dispatchEvent(new Event('change', { bubbles: true }));
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    times.push(performance.now() - startedAt);
  }
  return times;
});
report('A moved trip on `city`, until its verdict is painted', judging);

await open('metro');
await link(page, 'Edit the day').click();
await page.getByRole('tab', { name: /^Demands/ }).click();
// The first check of the day runs on the other core.
await page.waitForTimeout(3000);
const frames = await page.getByRole('grid').evaluate(async (grid) => {
  const times = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < 200; frame++) {
    grid.scrollTop += 90;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
});
report('A frame while the demands of `metro` scroll by three rows', frames);

await browser.close();
await cleanUp();
