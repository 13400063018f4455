import { readFileSync } from 'node:fs';
import { sh } from '../installed/shell';
import { eventually, retry, useBrowser } from './support';

const APP = 'examples/angular';
const BUILT = `${APP}/dist/dashboard/browser`;
const STORED = 'earthquakes.view';
const REGIONS = ['California', 'Alaska', 'Nevada', 'Puerto Rico', 'Hawaii', 'Washington', 'Elsewhere'];
const EDGES = {
  magnitude: [-Infinity, ...Array.from({ length: 27 }, (_, n) => (n + 1) / 4), Infinity],
  depth: [-Infinity, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, Infinity],
};

const { visit, problems } = useBrowser(BUILT);
let buildLog, page, week;

beforeAll(() => {
  buildLog = sh(APP, 'npm', 'run', 'build');
  week = JSON.parse(readFileSync(`${BUILT}/earthquakes.json`, 'utf8'))
    .features.map(({ properties: { time, mag, place }, geometry }) => {
      const region = place.endsWith(', CA') ? 'California' : REGIONS.find((name) => place.endsWith(name));
      return { time, place, region: region ?? 'Elsewhere', magnitude: mag, depth: geometry.coordinates[2] };
    })
    .sort((a, b) => a.time - b.time);
});

beforeEach(async () => {
  page = await visit('');
  await received(1);
});

afterEach(() => page.close());

/** All that the page shows, read at one instant, since rows never stop coming. */
const read = () =>
  page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const texts = (selector) => all(selector).map((node) => node.textContent.trim());
    const numbers = (selector) => texts(selector).map((text) => parseFloat(text.replaceAll(',', '')));
    const bars = (name) => all(`[aria-label$="by ${name}"] li`).map((bar) => Number(bar.title.split(': ')[1]));
    const top = document.querySelector('[role=rowgroup]').getBoundingClientRect().top;
    const rows = all('[role=rowgroup] [role=row]').filter((row) => row.getBoundingClientRect().bottom > top + 1);
    return {
      received: numbers('#received')[0],
      count: texts('#count')[0],
      mean: numbers('#mean')[0],
      bars: { magnitude: bars('magnitude'), depth: bars('depth') },
      sliders: all('[type=range]').map((slider) => slider.valueAsNumber),
      chips: numbers('.chips span'),
      regions: all('.chips [aria-pressed=true]').map((chip) => chip.firstChild.textContent.trim()),
      place: document.querySelector('[type=search]').value,
      order: all('[aria-sort]').map((header) => `${header.textContent.trim()} ${header.ariaSort}`)[0],
      rows: rows.slice(0, 8).map(({ children }) => [Number(children[0].textContent), children[1].textContent]),
      enabled: texts('.history [aria-disabled=false]'),
    };
  });

async function received(goal) {
  const isReached = (n) => Number(document.querySelector('#received')?.textContent.replaceAll(',', '')) >= n;
  await page.waitForFunction(isReached, goal);
}

/** What array methods make of a view of these earthquakes. A brush is the indexes of its two edges. */
function expected(quakes, view) {
  const { magnitude = [0, 28], depth = [0, 16], regions = [], place = '', order = 'time descending', top = 0 } = view;
  const isWithin = (name, from, to) => (quake) => EDGES[name][from] <= quake[name] && quake[name] < EDGES[name][to];
  const filters = {
    magnitude: isWithin('magnitude', ...magnitude),
    depth: isWithin('depth', ...depth),
    regions: (quake) => regions.length === 0 || regions.includes(quake.region),
    place: (quake) => quake.place.toLowerCase().includes(place),
  };
  const without = (own) => quakes.filter((q) => Object.keys(filters).every((name) => name === own || filters[name](q)));
  const bars = (name) => EDGES[name].slice(1).map((_, n) => without(name).filter(isWithin(name, n, n + 1)).length);
  const [by, direction] = order.split(' ');
  const sign = direction === 'ascending' ? 1 : -1;
  const shown = without().sort((a, b) => sign * (Number(a[by] > b[by]) - Number(a[by] < b[by])));
  const mean = shown.reduce((sum, quake) => sum + quake.magnitude, 0) / shown.length;
  return {
    count: `${shown.length.toLocaleString('en')} of ${quakes.length.toLocaleString('en')}`,
    mean: shown.length > 0 ? expect.closeTo(mean, 1.9) : NaN,
    bars: { magnitude: bars('magnitude'), depth: bars('depth') },
    sliders: [...magnitude, ...depth],
    chips: REGIONS.map((region) => without('regions').filter((quake) => quake.region === region).length),
    rows: shown.slice(top, top + 8).map((quake) => [quake.magnitude, quake.place]),
    ...{ regions, place, order },
  };
}

/** Compares the whole page with this view of the rows received so far, and checks the buttons if they are given. */
const expectView = (view = {}, enabled = expect.any(Array)) =>
  retry(async () => {
    const shown = await read();
    expect(shown).toMatchObject({ ...expected(week.slice(0, shown.received), view), enabled });
  });

const button = (name) => page.getByRole('button', { name: new RegExp(`^${name}`) });
const press = (name) => button(name).click();
const search = () => page.getByRole('searchbox', { name: 'Place contains' });
const flip = () => page.getByRole('switch', { name: '100,000 rows' }).click();

/** Drags over these bars of a histogram, and calls `atEach` with the button down. */
async function drag(name, [first, ...others], atEach = async () => {}) {
  const bars = page.getByRole('list', { name: `by ${name}` }).getByRole('listitem');
  await bars.nth(first).hover();
  await page.mouse.down();
  for (const bar of others) {
    await bars.nth(bar).hover({ force: true });
    await atEach(bar);
  }
  await page.mouse.up();
}

const EVERYTHING = {
  magnitude: [4, 13],
  depth: [2, 12],
  regions: ['California', 'Alaska'],
  place: 'se',
  order: 'magnitude descending',
};

async function setEverything() {
  await drag('magnitude', [4, 12]);
  await drag('depth', [11, 2]);
  await press('California');
  await press('Alaska');
  await search().pressSequentially('se');
  await press('magnitude');
}

test('the production build has no warning', () => {
  expect(buildLog).toContain('Application bundle generation complete');
  expect(buildLog).not.toMatch(/warning|commonjs|not ESM/i);
});

test('a brush filters as it is drawn or moved, and each drag is one undo', async () => {
  await expectView({}, []);
  await drag('magnitude', [6, 10, 2, 8], (bar) => expectView({ magnitude: [Math.min(6, bar), Math.max(6, bar) + 1] }));
  await drag('magnitude', [7, 0, 11], (bar) => expectView({ magnitude: bar === 0 ? [0, 3] : [10, 13] }));
  await press('Clear magnitude');
  await expectView({}, ['Undo magnitude range']);
  for (const magnitude of [[10, 13], [6, 9], undefined]) {
    await press('Undo');
    await expectView({ magnitude });
  }
  await expectView({}, ['Redo magnitude range']);
});

test('a drag of one end of a brush is one undo', async () => {
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Least depth' }).boundingBox();
  await page.mouse.move(x + height / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await expectView({ depth: [8, 16] });
  await press('Undo');
  await expectView({}, ['Redo depth range']);
});

test('each count ignores its own filter, and Ctrl+Z takes back one named change at a time', async () => {
  await setEverything();
  await press('Reset');
  await expectView({}, ['Undo reset']);
  const { magnitude, depth, regions, place } = EVERYTHING;
  const history = [
    [EVERYTHING, 'sort by magnitude'],
    [{ magnitude, depth, regions, place }, 'search'],
    [{ magnitude, depth, regions }, 'Alaska'],
    [{ magnitude, depth, regions: ['California'] }, 'California'],
    [{ magnitude, depth }, 'depth range'],
  ];
  for (const [view, label] of history) {
    await page.keyboard.press('Control+z');
    await expectView(view, expect.arrayContaining([`Undo ${label}`]));
  }
  await page.keyboard.press('Control+Shift+Z');
  await expectView({ magnitude, depth, regions: ['California'] }, ['Undo California', 'Redo Alaska', 'Reset']);
  await press('California');
  await expectView({ magnitude, depth });
  await search().fill('[atlantis');
  await expectView({ magnitude, depth, place: '[atlantis' });
});

test('the table sorts by each column both ways, and keeps its place until the view changes', async () => {
  const orders = [
    ...['magnitude descending', 'magnitude ascending', 'place ascending', 'place descending'],
    ...['depth descending', 'depth ascending', 'time descending', 'time ascending'],
  ];
  for (const order of orders) {
    await press(order.split(' ')[0]);
    await expectView({ order });
  }
  await page.getByRole('rowgroup').evaluate((node) => node.scrollTo({ top: 300 * 40 }));
  await received((await read()).received + 1);
  await expectView({ order: 'time ascending', top: 300 });
  expect(await page.getByRole('row').count()).toBeLessThan(40);
  await press('Undo');
  await expectView();
});

describe('the stored view', () => {
  test('survives a reload, with its named undo and redo', async () => {
    await setEverything();
    await press('place');
    await press('Undo');
    await page.reload();
    await received(1);
    await expectView(EVERYTHING, ['Undo sort by magnitude', 'Redo sort by place', 'Reset']);
    await press('Redo');
    await expectView({ ...EVERYTHING, order: 'place ascending' });
  });

  test.each([
    ['is cut short', /.{9}$/, '', 'SyntaxError'],
    ['is for another control', '"order"', '"rank"', '"rank" is not declared'],
    ['has an unknown column in its history', '"depth"', '"colour"', 'colour is no column'],
  ])('is set aside when it %s', async (_, part, damage, cause) => {
    await press('depth');
    await press('place');
    const damaged = (await page.evaluate((name) => localStorage.getItem(name), STORED)).replace(part, damage);
    await page.addInitScript(([name, text]) => localStorage.setItem(name, text), [STORED, damaged]);
    await page.reload();
    await received(1);
    await expectView({}, []);
    expect(problems.splice(0)).toEqual([expect.stringContaining(cause)]);
  });

  test('is done without where storage is denied', async () => {
    await page.addInitScript(() => {
      Storage.prototype.getItem = Storage.prototype.setItem = () => {
        throw new DOMException('denied', 'SecurityError');
      };
    });
    await page.reload();
    await press('Alaska');
    await expectView({ regions: ['Alaska'] });
    expect(problems.splice(0)).toEqual([expect.stringContaining('not used'), expect.stringContaining('not stored')]);
  });
});

describe('the switch', () => {
  const total = (numbers) => numbers.reduce((a, b) => a + b);

  test('fills the page with 100,000 rows whose figures agree, and keeps the view on the way back', async () => {
    await press('magnitude');
    await flip();
    await received(101_000);
    const full = await read();
    expect(full.count).toBe('100,000 of 100,000');
    expect([full.bars.magnitude, full.bars.depth, full.chips].map(total)).toEqual([100_000, 100_000, 100_000]);
    expect(full.rows).toEqual(full.rows.toSorted(([a], [b]) => b - a));

    await drag('magnitude', [6, 9]);
    await press('magnitude');
    await eventually(async () => (await read()).rows.map(([magnitude]) => magnitude), Array(8).fill(1.5));
    const { bars, chips, count } = await read();
    const brushed = total(bars.magnitude.slice(6, 10));
    expect(count).toBe(`${brushed.toLocaleString('en')} of 100,000`);
    expect([bars.magnitude, bars.depth, chips].map(total)).toEqual([100_000, brushed, brushed]);

    await flip();
    await page.getByText('Geological Survey').waitFor();
    await expectView({ magnitude: [6, 10], order: 'magnitude ascending' }, ['Undo sort by magnitude', 'Reset']);
  });

  test('works when the recorded week cannot be loaded, which the page says', async () => {
    await page.route('**/earthquakes.json', (route) => route.fulfill({ status: 404 }));
    await page.reload();
    await eventually(() => page.getByRole('status').textContent(), 'Cannot load the earthquakes: HTTP 404');
    expect(problems.splice(0)).toEqual([expect.stringContaining('404')]);
    await flip();
    await received(2000);
    expect(await page.getByRole('status').textContent()).toBe('Live');
  });
});

test('all of it works by keyboard, and the focus is never lost', async () => {
  const keys = async (names) => {
    for (const name of names.split(' ')) await page.keyboard.press(name);
  };
  const expectFocus = async (locator) => expect(await locator.evaluate((node) => node.matches(':focus'))).toBe(true);

  await keys('Tab');
  await expectFocus(page.getByRole('switch'));
  await keys('Tab c a Tab');
  await expectView({ place: 'ca' }, ['Undo search', 'Reset']);
  await keys('Enter Enter');
  await expectView({}, ['Redo search']);
  await expectFocus(button('Undo'));
  await keys('Tab Tab Tab Tab Space');
  await expectView({ regions: ['Alaska'] });
  await keys('Space Tab Tab Tab Tab Tab Tab Tab ArrowRight ArrowRight Tab ArrowLeft');
  await expectView({ magnitude: [2, 27] });
  // One end cannot pass the other.
  await keys('Home Tab Tab Tab Tab Enter');
  await expectView({ magnitude: [2, 27], order: 'magnitude descending' });
  await keys('Tab Tab Tab Tab');
  await expectFocus(page.getByRole('rowgroup'));
  await keys('ArrowDown');
  await expectView({ magnitude: [2, 27], order: 'magnitude descending', top: 1 });
});

test('on a phone, every column is there and nothing scrolls sideways', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await setEverything();
  await expectView(EVERYTHING);
  expect(await page.locator('[aria-rowindex="2"] [role=cell]:visible').count()).toBe(4);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
