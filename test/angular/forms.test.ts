import { eventually, MODES, useApps } from './support';

const { open, problems } = useApps();

describe.each(MODES)('%s', (mode) => {
  let page;
  beforeEach(async () => (page = await open('Forms', mode)));

  const expectField = (id, text) => eventually(() => page.inputValue(`#${id}`), text);
  const expectControls = async (values) =>
    expect(await page.evaluate(() => app.prices.current.controls)).toEqual(values);
  // A user sees the page drawn between two actions.
  const undo = () => page.evaluate(() => appRef.whenStable().then(() => void app.prices.undo()));
  const canUndo = () => page.evaluate(() => app.prices.canUndo);

  test('binding the fields is no change, and the controls win', async () => {
    await expectField('max', '100');
    await expectField('most', '');
    await expectField('pattern', '5');
    expect(await page.evaluate(() => app.group.value)).toEqual({ most: null, pattern: '5' });
    expect(await canUndo()).toBe(false);
  });

  test.each([
    ['ngModel with a number', 'least', '20', 20, [25, 35]],
    ['ngModel with text', 'text', '1', '1', [15]],
    ['a reactive form', 'most', '20', 20, [5, 15]],
  ])('%s sets the control, resets it when empty, and follows undo', async (_, id, text, value, things) => {
    await page.fill(`#${id}`, text);
    await expectControls({ [id]: value });
    expect(await page.evaluate(() => app.prices.toArray())).toEqual(things);
    await page.fill(`#${id}`, '');
    await expectControls({});
    await undo();
    await expectField(id, text);
    await undo();
    await expectField(id, '');
    expect(await page.evaluate(() => [app.prices.canUndo, app.prices.redo(2).canRedo])).toEqual([false, false]);
  });

  test('a model input sets the control, and follows undo', async () => {
    await page.getByRole('button').click();
    await page.getByRole('button').click();
    await expectControls({ floor: 20 });
    await undo();
    await eventually(() => page.getByRole('button').textContent(), '10');
  });

  test('each field of a signal form is a part of the value, and follows undo', async () => {
    await page.fill('#min', '10');
    await page.fill('#max', '30');
    await expectControls({ range: { min: 10, max: 30 } });
    await undo();
    await expectField('max', '100');
    await expectField('min', '10');
    await undo();
    await expectField('min', '0');
    expect(await canUndo()).toBe(false);
  });

  test('two fields of a signal form that are set from inside a subscriber both count', async () => {
    await page.evaluate(() => {
      app.prices.snapshots$.pipe(rx.first()).subscribe(() => {
        app.range.min().value.set(10);
        app.range.max().value.set(30);
      });
    });
    await expectControls({ range: { min: 10, max: 30 } });
  });

  test('an emptied reactive field stays empty, though its control has an initial value', async () => {
    await page.fill('#pattern', '2');
    await page.fill('#pattern', '');
    await expectControls({});
    expect(await page.evaluate(() => app.group.value.pattern)).toBe('');
    await undo();
    await expectField('pattern', '2');
    await undo();
    await expectField('pattern', '5');
  });

  test('a refused value is reported and leaves the reactive field, which goes on working', async () => {
    await page.fill('#pattern', '[');
    await expectField('pattern', '5');
    await eventually(() => problems.length, 1);
    expect(problems.pop()).toContain('Invalid regular expression');
    await page.fill('#pattern', '2');
    await expectControls({ pattern: '2' });
  });
});
