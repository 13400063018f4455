import { launch, serve } from './browser.js';

export const MODES = ['zoneless', 'zone.js'];
const LONGEST_WAIT = 60_000;

/** Starts a browser and serves a folder for this file's tests. A test fails if it leaves anything in `problems`. */
export function useBrowser(folder, answer?) {
  const problems = [];
  let browser, site;

  beforeAll(async () => {
    site = await serve(folder, answer);
    browser = await launch();
  });

  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  afterEach(() => expect(problems.splice(0)).toEqual([]));

  async function visit(path, { fakeClock = false, ...device } = {}) {
    const page = await browser.newPage({ viewport: { width: 1180, height: 900 }, ...device });
    page.setDefaultTimeout(LONGEST_WAIT);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
    if (fakeClock) await page.clock.install();
    await page.goto(site.url + path);
    return page;
  }

  return { visit, problems };
}

/** As `useBrowser`, but `open` gives a page that runs one of the apps. */
export function useApps(answer?) {
  const { visit, problems } = useBrowser('test/angular/dist', answer);
  // Loading Angular is slow, so tests share a page, and each starts its app anew.
  const pages = {};

  async function open(name, mode = 'zoneless', { fakeClock = false } = {}) {
    const path = `${mode}.html`;
    const page = fakeClock ? await visit(path, { fakeClock }) : (pages[mode] ??= await visit(path));
    await page.evaluate((app) => start(app), name);
    return page;
  }

  return { open, problems };
}

/** Tries a check until it passes. Nothing here asks Angular to draw. */
export async function retry(check) {
  const deadline = Date.now() + LONGEST_WAIT;
  while (Date.now() < deadline) {
    try {
      return await check();
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  await check();
}

/** Waits until `read` gives what is expected. */
export const eventually = (read, expected) => retry(async () => expect(await read()).toEqual(expected));
