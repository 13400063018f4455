// Opens the built dashboard for each test of the file that imports this, and says what it should show.
import { readFileSync } from 'node:fs';
import { retry, useBrowser } from './support';

const BUILT = 'examples/angular/dist/dashboard/browser';
const REGIONS = ['California', 'Alaska', 'Nevada', 'Puerto Rico', 'Hawaii', 'Washington', 'Elsewhere'];
const EDGES = {
  magnitude: [-Infinity, ...Array.from({ length: 27 }, (_, n) => (n + 1) / 4), Infinity],
  depth: [-Infinity, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, Infinity],
};

export const WEEK = JSON.parse(readFileSync(`${BUILT}/earthquakes.json`, 'utf8'))
  .features.map(({ properties: { time, mag, place: short }, geometry }) => {
    const place = short.replace(/, CA$/, ', California').replace(/, NV$/, ', Nevada').replace(/, MX$/, ', Mexico');
    const region = REGIONS.find((name) => place.endsWith(name)) ?? 'Elsewhere';
    return { time, place, region, magnitude: mag, depth: geometry.coordinates[2] };
  })
  .sort((a, b) => a.time - b.time);

export const { visit, problems } = useBrowser(BUILT);
export let page;

/** Opens the dashboard anew, in place of the present page. */
export async function open(options = {}) {
  await page?.close();
  page = await visit('', options);
  await received(1);
}

/** All that the page shows, read at one instant, since rows never stop coming. */
export const read = () =>
  page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const texts = (selector) => all(selector).map((node) => node.textContent.trim());
    const numbers = (selector) => texts(selector).map((text) => parseFloat(text.replaceAll(',', '')));
    const bars = (name) => numbers(`[aria-label$="by ${name}"] li`).map((count) => count || 0);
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

export async function received(goal) {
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
  const compare = (a, b) => Number(a > b) - Number(a < b);
  const km = (quake) => (/^\d/.test(quake.place) ? parseInt(quake.place) : Infinity);
  const byDistance = (a, b) => (by === 'place' ? compare(km(a), km(b)) : 0);
  const shown = without().sort((a, b) => sign * (byDistance(a, b) || compare(a[by], b[by])));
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

/** Compares the whole page with this view of the rows received so far, or of the first `rowsIn`, and checks the buttons if they are given. */
export const expectView = (view = {}, enabled = expect.any(Array)) =>
  retry(async () => {
    const shown = await read();
    expect(shown).toMatchObject({ ...expected(WEEK.slice(0, view.rowsIn ?? shown.received), view), enabled });
  });

export const button = (name) => page.getByRole('button', { name: new RegExp(`^${name}`) });
export const press = (name) => button(name).click();
export const search = () => page.getByRole('searchbox', { name: 'Place contains' });
export const flip = () => page.getByRole('switch', { name: '100,000 rows' }).click();

export const barsOf = (name) => page.getByRole('list', { name: `by ${name}` }).getByRole('listitem');

/** Drags over these bars of a histogram, and calls `atEach` with the button down. */
export async function drag(name, [first, ...others], atEach = async () => {}) {
  const bars = barsOf(name);
  await bars.nth(first).hover();
  await page.mouse.down();
  for (const bar of others) {
    await bars.nth(bar).hover({ force: true });
    await atEach(bar);
  }
  await page.mouse.up();
}

export const EVERYTHING = {
  magnitude: [4, 13],
  depth: [2, 12],
  regions: ['California', 'Alaska'],
  place: 'se',
  order: 'magnitude descending',
};

export async function setEverything() {
  await drag('magnitude', [4, 12]);
  await drag('depth', [11, 2]);
  await press('California');
  await press('Alaska');
  await search().pressSequentially('se');
  await press('magnitude');
}
