import { readFileSync } from 'node:fs';
import { launch, serve } from './browser';
import { sh } from './shell';

const APP = 'examples/angular';
const BUILT = `${APP}/dist/dashboard/browser`;
const MOVES = ['Undo', 'Redo', 'Snapshot', 'Baseline', 'Original'];

let buildLog, browser, site, page, problems, week;

beforeAll(async () => {
  sh(APP, 'npm', 'ci');
  buildLog = sh(APP, 'npm', 'run', 'build');
  week = JSON.parse(readFileSync(`${BUILT}/earthquakes.json`, 'utf8'))
    .features.map((feature) => feature.properties)
    .sort((a, b) => a.time - b.time);
  site = await serve(BUILT);
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

beforeEach(async () => {
  problems = [];
  page = await browser.newPage({ viewport: { width: 1180, height: 820 } });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  await page.goto(site.url);
  await moreEvents();
});

afterEach(() => page.close());

/** All that the page shows, read at one instant, since events never stop. */
const read = () =>
  page.evaluate(() => {
    const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());
    const figure = (id) => Number(texts(`#${id}`)[0].replace(',', ''));
    return {
      received: figure('received'),
      count: figure('count'),
      median: figure('median'),
      greatest: figure('greatest'),
      trend: Number(document.querySelector('svg').ariaLabel.split(': ')[1]),
      places: texts('#latest td:nth-child(2)'),
      steps: texts('#steps li:not(.empty)'),
      enabled: texts('.moves button:enabled'),
    };
  });

/** Waits for more events, and so also for the page to show the last action. */
async function moreEvents(n = 2) {
  await page.waitForSelector('#received');
  const isPast = (goal) => Number(document.querySelector('#received').textContent.replace(',', '')) >= goal;
  await page.waitForFunction(isPast, (await read()).received + n);
}

/** Compares the page with figures worked out by array methods from the events received so far. */
async function expectPage(steps, enabled, ...transforms) {
  await moreEvents();
  const shown = await read();
  const quakes = transforms.reduce((list, transform) => transform(list), week.slice(0, shown.received));
  const sizes = quakes.map((quake) => quake.mag);
  const sorted = sizes.toSorted((a, b) => a - b);
  const window = sizes.slice(-20);
  const rounded = (shownValue, exact) => expect(Math.abs(shownValue - exact)).toBeLessThan(0.00501);

  const places = quakes.slice(-7).map((quake) => quake.place);
  expect(shown).toMatchObject({ steps, enabled, count: quakes.length, places: places.reverse() });
  rounded(shown.median, (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2);
  rounded(shown.greatest, sorted.at(-1));
  rounded(shown.trend, window.reduce((a, b) => a + b) / window.length);
  expect(problems).toEqual([]);
  return shown;
}

const press = (name) => page.getByRole('button', { name, exact: true }).click();
const atLeast = (least) => (quakes) => quakes.filter((quake) => quake.mag >= least);
const inAlaska = (quakes) => quakes.filter((quake) => /alaska/i.test(quake.place));
const bySize = (quakes) => quakes.toSorted((a, b) => a.mag - b.mag);
const allBut = (...names) => MOVES.filter((name) => !names.includes(name));
const [FILTER, PLACE, SORT] = ['Magnitude at least 2.5', 'Place contains “Alaska”', 'Sort by magnitude'];

test('the production build has no warning', () => {
  expect(buildLog).toContain('Application bundle generation complete');
  expect(buildLog).not.toMatch(/warning|commonjs|not ESM/i);
});

test('events that arrive under a filter are all there after undo', async () => {
  await expectPage([], []);
  await press('Filter');
  const before = await expectPage([FILTER], allBut('Redo'), atLeast(2.5));
  await moreEvents(15);
  const after = await expectPage([FILTER], allBut('Redo'), atLeast(2.5));
  expect(after.count - before.count).toBeLessThan(after.received - before.received);
  await press('Undo');
  const undone = await expectPage([], ['Redo']);
  expect(undone.count).toBe(undone.received);
  await press('Redo');
  await expectPage([FILTER], allBut('Redo'), atLeast(2.5));
});

test('baseline returns to the snapshot, original drops every step, and undo takes either back', async () => {
  await press('Match');
  await press('Snapshot');
  await expectPage([PLACE], ['Undo', 'Original'], inAlaska);
  await press('Filter');
  await press('Sort');
  await expectPage([PLACE, FILTER, SORT], allBut('Redo'), inAlaska, atLeast(2.5), bySize);
  await press('Baseline');
  await expectPage([PLACE], ['Undo', 'Original'], inAlaska);
  await press('Original');
  await expectPage([], allBut('Redo', 'Original'));
  await press('Undo');
  await press('Undo');
  await expectPage([PLACE, FILTER, SORT], MOVES, inAlaska, atLeast(2.5), bySize);
});

test('it works by keyboard, also when the focused button becomes disabled', async () => {
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys('Tab', '4', 'Enter');
  await expectPage(['Magnitude at least 4'], allBut('Redo'), atLeast(4));
  await keys(...Array(6).fill('Tab'), 'Enter');
  await expectPage([], ['Redo']);
  await keys('Tab', 'Space');
  await expectPage(['Magnitude at least 4'], allBut('Redo'), atLeast(4));
});

test('a blank field adds no step, and a step that nothing passes shows no figures', async () => {
  await page.getByLabel('Magnitude at least').fill('');
  await page.getByLabel('Place contains').fill('  ');
  await moreEvents();
  expect(await page.locator('form button:disabled').allTextContents()).toEqual(['Filter', 'Match']);
  await page.getByLabel('Place contains').fill('[Atlantis');
  await press('Match');
  await moreEvents();
  expect(await read()).toMatchObject({ count: 0, median: NaN, greatest: NaN, places: [] });
  expect(problems).toEqual([]);
});

test('a feed that cannot be loaded says why', async () => {
  await page.route('**/earthquakes.json', (route) => route.fulfill({ status: 404 }));
  await page.reload();
  await page.getByText('Cannot load').waitFor();
  expect(await page.getByRole('status').textContent()).toBe('Cannot load earthquakes.json: HTTP 404');
});
