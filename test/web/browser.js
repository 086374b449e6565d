import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const PATIENCE_MS = 90_000;
const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const path = process.env.CHROMIUM_PATH || onPath;
  if (!path) throw new Error('Chromium is not on PATH. "npm test" installs it, or set CHROMIUM_PATH.');
  return path;
}

/**
 * Gives each test of a file fresh tabs in one real Chromium. Whatever a test does, it fails if a tab throws,
 * breaks its content security policy, or asks any server but those that it was opened with.
 */
export function useBrowser() {
  let browser;
  let tabs = [];
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterEach(async () => {
    const used = tabs;
    tabs = [];
    for (const { page } of used) await page.context().close();
    expect(used.flatMap(({ faults }) => faults)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function openTab(url, { alsoAllowed = [], viewport = { width: 1366, height: 768 } } = {}) {
    const page = await (await browser.newContext({ viewport, reducedMotion: 'reduce' })).newPage();
    const tab = { page, faults: [], requests: [] };
    const allowed = [url, ...alsoAllowed].map((address) => new URL(address).origin);
    tabs.push(tab);
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => tab.faults.push(error.stack));
    page.on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      tab.requests.push(request);
      if (protocol !== 'data:' && !allowed.includes(origin)) tab.faults.push(`Asked for ${request.url()}`);
    });
    await page.exposeFunction('reportViolation', (what) => tab.faults.push(`Broke the policy: ${what}`));
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) =>
        window.reportViolation(`${event.violatedDirective} ${event.blockedURI}`),
      ),
    );
    await page.goto(url);
    return tab;
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const link = (page, name) => page.getByRole('link', { name, exact: true });
export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const rowsOf = (page, name) => page.getByRole('listbox', { name }).getByRole('option');
export const shown = (page, text) => page.getByText(text).first().waitFor();

/** Picks files, given by name, in the browser's own dialog. */
export async function choose(page, files) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose files').click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The main figures of a finished plan, by label. */
export async function figuresOn(page) {
  const figures = region(page, 'Main figures');
  await figures.waitFor();
  const values = await figures.locator('.value').allInnerTexts();
  return Object.fromEntries(
    (await figures.locator('dt').allInnerTexts()).map((label, index) => [label, values[index]]),
  );
}

/** The id of the plan that the page has come to. */
export async function planIdOn(page) {
  await page.waitForURL(/#\/plans\//);
  return page.url().split('#/plans/')[1].split('/')[0];
}

export const whole = (value) => Math.round(value).toLocaleString('en');
