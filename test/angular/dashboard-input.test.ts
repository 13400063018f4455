// How the dashboard takes the mouse, the keys and a finger.
import {
  barsOf,
  button,
  drag,
  EVERYTHING,
  expectView,
  open,
  page,
  press,
  search,
  setEverything,
} from './dashboard-page';

async function keys(names) {
  for (const name of names.split(' ')) await page.keyboard.press(name);
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function expectNothingToMove() {
  const places = () =>
    page.locator('header button, .view :is(input, button), ol').evaluateAll((nodes) =>
      nodes.map((node) => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return [x, y + scrollY, width, height];
      }),
    );
  const before = await places();
  await setEverything();
  await press('place');
  await press('Undo');
  await expectView(EVERYTHING, ['Undo sort by magnitude', 'Redo sort by place', 'Reset']);
  await press('Pause');
  await button('Resume').waitFor();
  expect(await places()).toEqual(before);
}

describe('with a mouse', () => {
  beforeEach(() => open());

  test('a brush filters as it is drawn or moved, and each drag is one undo', async () => {
    await expectView({}, []);
    await drag('magnitude', [6, 10, 2, 8], (bar) =>
      expectView({ magnitude: [Math.min(6, bar), Math.max(6, bar) + 1] }),
    );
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

  test('no control moves when a label or a count changes', expectNothingToMove);

  test('a right-click sets no filter', async () => {
    await barsOf('magnitude').nth(5).click({ button: 'right' });
    await press('Alaska');
    await keys('Control+z');
    await expectView({}, ['Redo Alaska']);
  });

  test('Ctrl+Z waits for the end of a drag, which stays one undo', async () => {
    await press('Alaska');
    await drag('magnitude', [4, 6, 8, 10], () => keys('Control+z'));
    await expectView({ regions: ['Alaska'], magnitude: [4, 11] });

    const { x, y, width, height } = await page.getByRole('slider', { name: 'Least depth' }).boundingBox();
    await page.mouse.move(x + height / 2, y + height / 2);
    await page.mouse.down();
    for (const share of [0.2, 0.35, 0.5]) {
      await page.mouse.move(x + width * share, y + height / 2);
      await keys('Control+z');
    }
    await page.mouse.up();
    await expectView({ regions: ['Alaska'], magnitude: [4, 11], depth: [8, 16] });
    await keys('Control+z Control+z');
    await expectView({ regions: ['Alaska'] }, ['Undo Alaska', 'Redo magnitude range', 'Reset']);
  });
});

describe('with the keys', () => {
  beforeEach(() => open());

  test('all of it works by keyboard, and the focus is never lost', async () => {
    const expectFocus = async (locator) => expect(await locator.evaluate((node) => node.matches(':focus'))).toBe(true);

    await keys('Tab Tab');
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

  test('a held arrow key is one undo', async () => {
    await page.getByRole('slider', { name: 'Least magnitude' }).focus();
    for (let n = 0; n < 22; n++) await page.keyboard.down('ArrowRight');
    await page.keyboard.up('ArrowRight');
    await keys('ArrowLeft');
    await expectView({ magnitude: [21, 28] });
    await keys('Control+z');
    await expectView({ magnitude: [22, 28] });
    await keys('Control+z');
    await expectView({}, ['Redo magnitude range']);
  });

  test('undo and redo in the search field are those of the page, and typing on is one more undo', async () => {
    await search().pressSequentially('kodiak');
    for (const redo of ['Control+y', 'Control+Shift+Z']) {
      await keys('Control+z');
      await expectView({}, ['Redo search']);
      await keys(`${redo} ${redo}`);
      await expectView({ place: 'kodiak' }, ['Undo search', 'Reset']);
    }
    await keys('End , Space a');
    await expectView({ place: 'kodiak, a' });
    await keys('Control+z');
    await expectView({ place: 'kodiak' });

    await keys('Escape');
    await expectView({}, ['Undo search']);
    await keys('Control+z x');

    // As Undo in the browser's menu does.
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Input.dispatchKeyEvent', { type: 'keyDown', commands: ['undo'] });
    await expectView({ place: 'kodiak' }, ['Undo search', 'Redo search', 'Reset']);
  });
});

describe('on a phone', () => {
  beforeEach(() => open({ viewport: { width: 320, height: 640 }, hasTouch: true }));

  test('every column is there, no control moves, and nothing scrolls sideways', async () => {
    await expectNothingToMove();
    expect(await page.locator('[aria-rowindex="2"] [role=cell]:visible').count()).toBe(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test('a finger that scrolls from a histogram sets no filter, while a tap or a sideways drag does', async () => {
    const devtools = await page.context().newCDPSession(page);
    const bars = barsOf('magnitude');
    async function swipe(bar, steps, [right, down]) {
      await bars.nth(bar).scrollIntoViewIfNeeded();
      const { x, y } = await centreOf(bars.nth(bar));
      const touch = (type, ...touchPoints) => devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
      await touch('touchStart', { x, y });
      for (let n = 1; n <= steps; n++) await touch('touchMove', { x: x + n * right, y: y + n * down });
      await touch('touchEnd');
    }

    await swipe(4, 0, [0, 0]);
    await expectView({ magnitude: [4, 5] });
    await swipe(8, 5, [(await bars.first().boundingBox()).width, 1]);
    await expectView({ magnitude: [8, 14] });

    // Each change of the view is stored, however briefly it holds.
    await page.evaluate(() => {
      globalThis.changes = 0;
      Storage.prototype.setItem = () => changes++;
    });
    const top = await page.evaluate(() => scrollY);
    await swipe(2, 8, [3, -10]);
    await page.waitForFunction((top) => scrollY > top, top);
    expect(await page.evaluate(() => changes)).toBe(0);
  });
});
