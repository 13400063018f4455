import { eventually, MODES, useApps } from './support';

const { open } = useApps();

describe.each(MODES)('%s', (mode) => {
  let page;
  beforeEach(async () => (page = await open('Tables', mode)));

  test('a mat-table draws every row, and each change', async () => {
    const expectRows = (...rows) => eventually(() => page.locator('#table .row').allInnerTexts(), rows);
    await expectRows('0 old', '1 old', '2 old');
    await page.evaluate(() => app.few.next({ id: 1, name: 'new' }));
    await expectRows('0 old', '1 new', '2 old');
    await page.evaluate(() => app.few.delete(0).next({ id: 3, name: 'new' }));
    await expectRows('1 new', '2 old', '3 new');
  });

  test.each(['list', 'virtual-table'])('a virtual scroll follows jumps and changes: %s', async (id) => {
    const viewport = page.locator(`#${id}`);
    const topRow = (node) => {
      const { top } = node.getBoundingClientRect();
      const rows = [...node.querySelectorAll('.row')];
      return rows.find((row) => row.getBoundingClientRect().bottom > top + 10)?.textContent.trim();
    };
    const expectTop = (text) => eventually(() => viewport.evaluate(topRow), text);
    const scrollTo = (row) => viewport.evaluate((node, top) => node.scrollTo({ top }), row * 20);

    await expectTop('0 old');
    await eventually(() => viewport.evaluate((node) => node.scrollHeight), 200_000);
    for (const row of [5000, 5015, 30, 9000]) {
      await scrollTo(row);
      await expectTop(`${row} old`);
    }
    expect(await viewport.locator('.row').count()).toBeLessThan(50);
    await page.evaluate(() => app.many.next({ id: 9000, name: 'new' }));
    await expectTop('9000 new');
    await page.evaluate(() => app.reverse.set(true));
    await expectTop('999 old');
    await page.evaluate(() => app.below.set(5));
    await expectTop('4 old');
    await page.evaluate(() => void app.many.undo(2));
    await expectTop('0 old');
    await scrollTo(700);
    await expectTop('700 old');
    await page.evaluate(() => app.shown.set(app.otherRows));
    await expectTop('700 other');
    expect(await page.evaluate(() => app.many.observed)).toBe(false);
  });
});

test('its arrays have the full length, filled for the range in view and the one before', async () => {
  const page = await open('Alerts');
  const seen = await page.evaluate(() => {
    const subject = new k.KnifeSubject({ initial: Array.from({ length: 5000 }, (_, n) => n * 10) });
    const viewChange = new rx.Subject();
    const seen = [];
    const rows$ = dataSource(subject, { injector }).connect({ viewChange });
    rows$.subscribe((rows) => seen.push([rows.length, { ...rows }]));
    viewChange.next({ start: 0, end: 2 });
    viewChange.next({ start: 1, end: 3 });
    viewChange.next({ start: 4999, end: 5020 });
    subject.next(7);
    return seen;
  });
  expect(seen).toEqual([
    [5000, {}],
    [5000, { 0: 0, 1: 10 }],
    [5000, { 0: 0, 1: 10, 2: 20 }],
    [5000, { 1: 10, 2: 20, 4999: 49_990 }],
    [5001, { 1: 10, 2: 20, 4999: 49_990, 5000: 7 }],
  ]);
});

test("a viewer's stream ends when it disconnects, and all end with the injector", async () => {
  const page = await open('Alerts');
  const seen = await page.evaluate(() => {
    const subject = new k.KnifeSubject();
    const source = dataSource(subject, { injector });
    const viewers = [{ viewChange: rx.NEVER }, { viewChange: rx.NEVER }];
    const streams = viewers.map((viewer) => source.connect(viewer).subscribe());
    const closed = () => streams.map((stream) => stream.closed);
    source.disconnect(viewers[0]);
    const before = closed();
    injector.destroy();
    source.connect(viewers[0]).subscribe();
    return [before, closed(), subject.observed];
  });
  expect(seen).toEqual([[true, false], [true, true], false]);
});
