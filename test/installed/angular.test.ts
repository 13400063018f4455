import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { launch, serve } from './browser';
import { sh } from './shell';

const APP = 'examples/angular';
const BUILT = `${APP}/dist/dashboard/browser`;
const STORED = 'earthquakes.view';

let buildLog, browser, site, page, problems, week;

beforeAll(async () => {
  sh(APP, 'npm', 'ci');
  buildLog = sh(APP, 'npm', 'run', 'build');
  week = JSON.parse(readFileSync(`${BUILT}/earthquakes.json`, 'utf8'))
    .features.map(({ properties, geometry }) => ({ ...properties, depth: geometry.coordinates[2] }))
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
  page = await browser.newPage({ viewport: { width: 1180, height: 900 } });
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  await page.goto(site.url);
  await moreRows();
});

afterEach(() => page.close());

/** All that the page shows, read at one instant, since rows never stop coming. */
const read = () =>
  page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const texts = (selector) => all(selector).map((node) => node.textContent.trim());
    const numbers = (selector) => texts(selector).map((text) => parseFloat(text.replaceAll(',', '')));
    return {
      received: numbers('#received')[0],
      count: numbers('#count')[0],
      median: numbers('#median')[0],
      strongest: numbers('#strongest')[0],
      bins: numbers('.bar + span'),
      barWidths: all('.bar').map((bar) => bar.getBoundingClientRect().width),
      magnitudes: numbers('td:first-child:not(.note)'),
      places: texts('td:nth-child(2)'),
      sorted: all('th[aria-sort]').map((header) => `${header.textContent.trim()} ${header.ariaSort}`),
      pager: texts('nav span')[0],
      fields: all('.field :is(input, select)').map((field) => field.value),
      chips: texts('.chips button'),
      enabled: texts('.history [aria-disabled=false]'),
    };
  });

async function received(goal) {
  const isReached = (n) => Number(document.querySelector('#received')?.textContent.replaceAll(',', '')) >= n;
  await page.waitForFunction(isReached, goal);
}

/** Waits for more rows, and so also for the page to show the last action. */
async function moreRows(n = 1) {
  await received(1);
  await received((await read()).received + n);
}

const DEPTHS = { Any: () => true, Shallow: (km) => km < 70, Intermediate: (km) => km >= 70 && km < 300 };

function sorted(quakes, order) {
  if (!order) return quakes.toReversed();
  const [column, direction] = order.split(' ');
  const key = { Magnitude: 'mag', Place: 'place', Depth: 'depth', Time: 'time' }[column];
  const sign = direction === 'ascending' ? 1 : -1;
  return quakes.toSorted((a, b) => sign * (Number(a[key] > b[key]) - Number(a[key] < b[key])));
}

/** Compares the whole page with what array methods make of this view and the rows received so far. */
async function expectView(view = {}, expectedProblems = []) {
  const { least, place = '', depth = 'Any', order, pageNumber = 1, enabled } = view;
  await moreRows();
  const shown = await read();
  const quakes = week
    .slice(0, shown.received)
    .filter((quake) => quake.mag >= (least ?? -Infinity) && DEPTHS[depth](quake.depth))
    .filter((quake) => quake.place.toLowerCase().includes(place.toLowerCase()));
  const pages = Math.ceil(quakes.length / 10);
  const rows = sorted(quakes, order).slice((pageNumber - 1) * 10, pageNumber * 10);
  const sizes = quakes.map((quake) => quake.mag).sort((a, b) => a - b);
  const under = (limit) => sizes.filter((size) => size < limit).length;
  const edges = [-Infinity, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, Infinity];
  const bins = edges.slice(1).map((edge, bin) => under(edge) - under(edges[bin]));

  expect(shown).toMatchObject({
    fields: [String(least ?? 0), place, depth],
    chips: [least && `Magnitude ≥ ${least}`, place && `Place: ${place}`, depth !== 'Any' && `Depth: ${depth}`].filter(
      Boolean,
    ),
    count: quakes.length,
    strongest: sizes.at(-1),
    bins,
    sorted: [order ?? 'Time descending'],
    places: rows.map((quake) => quake.place),
    magnitudes: rows.map((quake) => quake.mag),
    pager: `Page ${pageNumber} of ${pages}`,
    ...(enabled && { enabled }),
  });
  const median = (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2;
  expect(Math.abs(shown.median - median)).toBeLessThan(0.00501);
  const shares = (list) => list.map((n) => n / Math.max(...list));
  expect(shares(shown.barWidths)).toEqual(shares(bins).map((share) => expect.closeTo(share, 2)));
  expect(problems).toEqual(expectedProblems);
  return shown;
}

const button = (name) => page.getByRole('button', { name, exact: true });
const press = (name) => button(name).click();
const slider = () => page.getByRole('slider', { name: 'Magnitude at least' });
const search = () => page.getByRole('searchbox', { name: 'Place contains' });
const chooseDepth = (depth) => page.getByRole('combobox', { name: 'Depth' }).selectOption(depth);

/** Drags the slider through these shares of its width, calls `atEach` with the button down, and gives the last value. */
async function drag(shares, atEach = async () => {}) {
  const { x, y, width, height } = await slider().boundingBox();
  const moveTo = (share) => page.mouse.move(x + share * width, y + height / 2, { steps: 5 });
  const value = async () => Number(await slider().inputValue());
  await moveTo(0.02 + (0.96 * (await value())) / 7);
  await page.mouse.down();
  for (const share of shares) {
    await moveTo(share);
    await atEach(await value());
  }
  await page.mouse.up();
  return value();
}

const ALL_THREE = { least: 1.5, place: 'alaska', depth: 'Shallow' };

async function setAllThree() {
  await slider().fill('1.5');
  await search().pressSequentially('alaska');
  await chooseDepth('Shallow');
}

test('the production build has no warning', () => {
  expect(buildLog).toContain('Application bundle generation complete');
  expect(buildLog).not.toMatch(/warning|commonjs|not ESM/i);
});

describe('the slider', () => {
  test('filters as it moves; a drag is one undo however slow, and undo moves it back', async () => {
    await expectView({ enabled: [] });
    const least = await drag([0.2, 0.6, 0.4], async (now) => {
      await moreRows(2);
      await expectView({ least: now });
    });
    expect(least).toBeGreaterThan(2);
    await press('Undo');
    const undone = await expectView({ enabled: ['Redo'] });
    expect(undone.count).toBe(undone.received);
    await press('Redo');
    await expectView({ least, enabled: ['Undo', 'Reset'] });
  });

  test('two drags are two undos however quick, and the left end is no filter', async () => {
    const first = await drag([0.3]);
    const second = await drag([0.6]);
    await drag([0]);
    await expectView({ enabled: ['Undo'] });
    for (const least of [second, first, undefined]) {
      await press('Undo');
      await expectView({ least });
    }
  });
});

describe('the chips', () => {
  const CHIPS = { least: 'Magnitude ≥ 1.5', place: 'Place: alaska', depth: 'Depth: Shallow' };

  test('come off in any order, and undo puts each back', async () => {
    await setAllThree();
    const names = Object.keys(CHIPS);
    for (const first of names) {
      await press(`Remove ${CHIPS[first]}`);
      await expectView({ ...ALL_THREE, [first]: undefined });
      for (const second of names.filter((name) => name !== first)) {
        await press(`Remove ${CHIPS[second]}`);
        await expectView({ ...ALL_THREE, [first]: undefined, [second]: undefined });
        await press('Undo');
      }
      await press('Undo');
    }
    await expectView(ALL_THREE);
  });

  test('a typed word is one undo, and so is Reset', async () => {
    await setAllThree();
    await press('Reset');
    await expectView({ enabled: ['Undo'] });
    for (const view of [ALL_THREE, { least: 1.5, place: 'alaska' }, { least: 1.5 }]) {
      await press('Undo');
      await expectView(view);
    }
  });

  test('a filter that nothing passes shows no figures', async () => {
    await search().fill('[Atlantis');
    await moreRows();
    expect(await read()).toMatchObject({ count: 0, median: NaN, strongest: NaN, places: [], pager: 'Page 1 of 1' });
    expect(problems).toEqual([]);
  });
});

describe('the table', () => {
  test('sorts by each column both ways, and undo takes back one click', async () => {
    const clicks = [
      ...['Magnitude descending', 'Magnitude ascending', 'Place ascending', 'Place descending'],
      ...['Depth descending', 'Depth ascending', 'Time descending', 'Time ascending'],
    ];
    for (const order of clicks) {
      await press(order.split(' ')[0]);
      await expectView({ order });
    }
    await press('Undo');
    await expectView({ order: 'Time descending' });
  });

  test.each([undefined, 'Depth descending'])(
    'keeps its page as rows come, till a filter changes (%s)',
    async (order) => {
      if (order) await press('Depth');
      await press('Next page');
      await press('Next page');
      await expectView({ order, pageNumber: 3 });
      await press('Previous page');
      await expectView({ order, pageNumber: 2 });
      await chooseDepth('Intermediate');
      const { count } = await expectView({ order, depth: 'Intermediate' });
      await press('Last page');
      await expectView({ order, depth: 'Intermediate', pageNumber: Math.ceil(count / 10) });
      await press('First page');
      await button('Previous page').press('Enter');
      await expectView({ order, depth: 'Intermediate' });
    },
  );
});

describe('the stored view', () => {
  const VIEW = { ...ALL_THREE, order: 'Magnitude descending' };

  async function reloadDamaged(part, damage) {
    await moreRows(); // By now the page has stored all that it will.
    const damaged = (await page.evaluate((name) => localStorage.getItem(name), STORED)).replace(part, damage);
    await page.evaluate(([name, text]) => localStorage.setItem(name, text), [STORED, damaged]);
    await page.reload();
  }

  test('survives a reload, with its undo and redo', async () => {
    await setAllThree();
    await press('Magnitude');
    await press('Place');
    await press('Undo');
    await page.reload();
    await expectView({ ...VIEW, enabled: ['Undo', 'Redo', 'Reset'] });
    await press('Redo');
    await expectView({ ...VIEW, order: 'Place ascending' });
    for (let n = 0; n < 3; n++) await press('Undo');
    await expectView({ least: 1.5, place: 'alaska' });
  });

  test.each([
    ['cut short', /.{9}$/, '', 'SyntaxError'],
    ['no view', /.*/, 'null', 'the data is null'],
    ['of a newer format', '"format":1', '"format":2', 'format 2 is newer'],
    ['for another control', '"least"', '"most"', '"most" is not declared'],
    ['out of range', /"present":\d+/, '"present":99', 'present is 99'],
    ['a word for a magnitude', '1.5', '"big"', 'big is no magnitude'],
    ['a number for a place', '"alaska"', '7', 'the control "place" failed'],
    ['an unknown depth', 'Shallow', 'Abyssal', 'the control "depth" failed'],
    ['an unknown column', '"magnitude"', '"colour"', 'colour is no column'],
  ])('is set aside when it is %s', async (_, part, damage, cause) => {
    await setAllThree();
    await press('Magnitude');
    await reloadDamaged(part, damage);
    await expectView({ enabled: [] }, [expect.stringContaining(cause)]);
    problems = [];
    await slider().fill('2');
    await page.reload();
    await expectView({ least: 2 });
  });

  test('is set aside when only its history is damaged', async () => {
    await slider().fill('1.5');
    await slider().fill('3');
    await reloadDamaged('1.5', '"big"');
    await expectView({ enabled: [] }, [expect.stringContaining('big is no magnitude')]);
  });

  test('is done without where storage is denied', async () => {
    await page.addInitScript(() => {
      Storage.prototype.getItem = Storage.prototype.setItem = () => {
        throw new DOMException('denied', 'SecurityError');
      };
    });
    await page.reload();
    await slider().fill('2');
    await expectView({ least: 2 }, [expect.stringContaining('not used'), expect.stringContaining('not stored')]);
  });
});

describe('the switch', () => {
  const flip = () => page.getByRole('switch', { name: '100,000 rows' }).click();
  const total = (numbers) => numbers.reduce((a, b) => a + b);

  test('fills the page with 100,000 rows on which everything works, and keeps the view on the way back', async () => {
    await press('Magnitude');
    await flip();
    await received(101_000);
    const full = await read();
    expect(full).toMatchObject({ count: 100_000, pager: 'Page 1 of 10,000' });
    expect(total(full.bins)).toBe(100_000);
    expect(full.magnitudes).toEqual(full.magnitudes.toSorted((a, b) => b - a));
    expect(full.magnitudes[0]).toBe(full.strongest);

    const least = await drag([0.2, 0.4]);
    await press('Magnitude');
    await moreRows(500);
    const narrowed = await read();
    expect(narrowed.count).toBeLessThan(50_000);
    expect(total(narrowed.bins)).toBe(narrowed.count);
    expect(narrowed.magnitudes).toEqual(Array(10).fill(least));

    await press('Undo');
    await press('Undo');
    await moreRows(500);
    expect(await read()).toMatchObject({ count: 100_000, fields: ['0', '', 'Any'] });

    await press('Redo');
    await flip();
    await page.getByText('Geological Survey').waitFor();
    await expectView({ least, order: 'Magnitude descending', enabled: ['Undo', 'Redo', 'Reset'] });
  });

  test('feeds 1,000 rows for each second of the clock, also when ticks are missed', async () => {
    await page.clock.install({ time: 0 });
    await page.reload();
    await flip();
    await received(100_100);
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 60_000);
    const receivedIn = async (passTime) => {
      await page.clock.runFor(50);
      const before = (await read()).received;
      await passTime();
      await page.clock.runFor(50);
      return (await read()).received - before;
    };
    // To within a tick.
    expect(Math.abs((await receivedIn(() => page.clock.runFor(3000))) - 3050)).toBeLessThanOrEqual(150);
    expect(Math.abs((await receivedIn(() => page.clock.fastForward(3000))) - 3050)).toBeLessThanOrEqual(150);
  });
});

test('all of it works by keyboard, and the focus is never lost', async () => {
  const keys = async (names) => {
    for (const name of names.split(' ')) await page.keyboard.press(name);
    await moreRows();
  };
  const expectFocus = async (locator) => expect(await locator.evaluate((node) => node.matches(':focus'))).toBe(true);

  await keys('Tab');
  await expectFocus(page.getByRole('switch'));
  await keys('Tab ArrowRight ArrowRight Tab c a Tab ArrowDown');
  await expectView({ least: 0.2, place: 'ca', depth: 'Shallow' });
  await keys('Tab Tab Enter');
  await expectView({ least: 0.2, depth: 'Shallow' });
  await expectFocus(page.getByRole('group', { name: 'Active filters' }));
  await keys('Tab Tab Tab Enter Enter Enter Enter Enter');
  await expectView({ enabled: ['Redo'] });
  await expectFocus(button('Undo'));
  await keys('Tab Space Tab Tab Enter Tab Tab Tab Tab Tab Tab Enter');
  await expectView({ least: 0.1, order: 'Magnitude descending', pageNumber: 2 });
});

test('on a phone, every column is there and nothing scrolls sideways', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await setAllThree();
  await press('Depth');
  await expectView({ ...ALL_THREE, order: 'Depth descending' });
  expect(await page.locator('tbody tr:first-child td:visible').count()).toBe(4);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('a feed that cannot be loaded says why, and the switch still works', async () => {
  await page.route('**/earthquakes.json', (route) => route.fulfill({ status: 404 }));
  await page.reload();
  await page.getByText('Cannot load').waitFor();
  expect(await page.getByRole('status').textContent()).toBe('Cannot load the earthquakes: HTTP 404');
  await page.getByRole('switch').click();
  await received(2000);
  expect(await page.getByRole('status').textContent()).toBe('Live');
});

test("the manual's component runs, and undo moves its slider", async () => {
  const [, component] = /```ts\n(.*?)```/s.exec(readFileSync('docs/angular.md', 'utf8'));
  const contents = `import '@angular/compiler';
    import { bootstrapApplication } from '@angular/platform-browser';
    ${component}
    bootstrapApplication(Orders);`;
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: APP },
    tsconfig: `${APP}/tsconfig.json`,
    bundle: true,
    write: false,
  });
  await page.goto('about:blank');
  await page.setContent('<app-orders></app-orders>');
  await page.addScriptTag({ content: outputFiles[0].text });
  const prices = async () => (await page.getByText(/^Order \d/).allTextContents()).map((row) => +row.split(':')[1]);

  await page.getByText(/^([3-9]|\d\d) orders/).waitFor();
  await page.getByRole('slider').fill('50');
  await page.getByText('Order 0: 0').waitFor({ state: 'detached' });
  expect(Math.min(...(await prices()))).toBeGreaterThanOrEqual(50);
  await press('Undo');
  await page.getByText('Order 0: 0').waitFor();
  expect(await page.getByRole('slider').inputValue()).toBe('0');
  expect(problems).toEqual([]);
});
