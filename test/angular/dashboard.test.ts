// What the dashboard shows. How it takes the mouse, the keys and a finger is in dashboard-input.test.ts.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import {
  drag,
  EVERYTHING,
  expectView,
  flip,
  open,
  page,
  press,
  problems,
  read,
  received,
  search,
  setEverything,
  WEEK,
} from './dashboard-page';
import { eventually } from './support';

const STORED = 'earthquakes.view';

beforeEach(() => open());

test('the production build has no warning', () => {
  const buildLog = readFileSync('test/angular/dist/dashboard.log', 'utf8');
  expect(buildLog).toContain('Application bundle generation complete');
  expect(buildLog).not.toMatch(/warning|commonjs|not ESM/i);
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
  await page.getByRole('cell', { name: 'No earthquake matches these filters.' }).waitFor();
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

test('the page waits for styles that are slower than its script, and its table is then full', async () => {
  let drawnWithoutStyles;
  await page.route('**/styles*.css', async (route) => {
    await setTimeout(1500);
    drawnWithoutStyles = await page.getByRole('table').count();
    await route.continue();
  });
  await page.reload();
  await received(1);
  await expectView();
  expect(drawnWithoutStyles).toBe(0);
});

test('the table gets more rows when it grows in a window that does not', async () => {
  await received(60);
  await page.addStyleTag({ content: '[role=rowgroup] { height: 2000px }' });
  await page.getByRole('row').nth(50).waitFor();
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

  test('says which feed runs after Back', async () => {
    await flip();
    await page.getByText('made up').waitFor();
    await page.goto('about:blank');
    await page.goBack();
    await received(1);
    await expectView();
    expect(await page.getByRole('switch').isChecked()).toBe(false);
  });
});

describe('the feed', () => {
  const expectStatus = (text) => eventually(() => page.getByRole('status').textContent(), text);

  test('leaves the page still during a pause, which loses nothing', async () => {
    await press('Pause');
    await expectStatus('Paused');
    const before = await read();
    await received(before.received + 2);
    expect(await read()).toEqual({ ...before, received: expect.any(Number) });
    await press('Alaska');
    await expectView({ regions: ['Alaska'], rowsIn: parseInt(before.count) });
    await press('Resume');
    await expectStatus('Live');
    await expectView({ regions: ['Alaska'] });
  });

  test('can end during a pause, and all of the week is then found by the full names of its states', async () => {
    await open({ fakeClock: true });
    await press('Pause');
    await page.clock.runFor('10:00');
    await received(WEEK.length);
    await press('Resume');
    await expectStatus('The week is over');
    await search().fill('california');
    await expectView({ place: 'california' });
    expect((await read()).count).toBe('825 of 1,707');
    await search().fill('');
    await eventually(async () => (await read()).chips.slice(0, 3), [825, 313, 184]);
  });

  test.each([
    ['a 404', { status: 404 }, 'HTTP 404'],
    ['a page in place of the data', { body: '<!doctype html>' }, 'SyntaxError'],
  ])('says that it could not load after %s, and can try again', async (_, reply, cause) => {
    await page.route('**/earthquakes.json', (route) => route.fulfill(reply), { times: 1 });
    await page.reload();
    await expectStatus('Could not load');
    await page.getByText('No earthquakes yet.').waitFor();
    expect(problems.splice(0).at(-1)).toContain(cause);
    await press('Retry');
    await expectStatus('Live');
    await expectView();
  });

  test('can be switched after a failed load', async () => {
    await page.route('**/earthquakes.json', (route) => route.fulfill({ status: 404 }));
    await page.reload();
    await expectStatus('Could not load');
    expect(problems.splice(0)).toEqual(Array(2).fill(expect.stringContaining('404')));
    await flip();
    await received(2000);
    await expectStatus('Live');
  });
});
