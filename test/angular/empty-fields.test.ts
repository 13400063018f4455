// The option `empty`, key by key: `fill` would skip the moment at which a field is empty.
import { eventually, MODES, useApps } from './support';

const { open } = useApps();

describe.each(MODES.flatMap((mode) => ['ngModel', 'signal', 'reactive'].map((kind) => [kind, mode])))(
  'in a form of the kind %s, %s',
  (kind, mode) => {
    let page;
    beforeEach(async () => (page = await open('EmptyFields', mode)));

    const field = (name) => page.locator(`#${kind}-${name}`);
    const drawn = () => page.evaluate(() => appRef.whenStable().then(() => new Promise(requestAnimationFrame)));
    const undo = () => page.evaluate(() => void app.prices.undo());

    async function type(name, keys) {
      await drawn();
      await field(name).focus();
      for (const key of keys.split(' ')) {
        await page.keyboard.press(key);
        await drawn();
      }
    }

    async function expectField(name, text, value?) {
      await eventually(() => field(name).inputValue(), text);
      const controls = await page.evaluate(() => app.prices.current.controls);
      expect(controls).toEqual({ [`${kind}-${name}`]: value });
    }

    test.each([
      ['ten', 'End Backspace Backspace 7', '7', 7],
      ['zero', 'Control+a - 5', '-5', -5],
      // A signal form itself writes "-0" back as "0", whatever its model is.
      ...(kind === 'signal' ? [] : [['zero', 'End Backspace - 0 . 5', '-0.5', -0.5]]),
      ['text', 'End Backspace Backspace 1', '1', '1'],
      ['ten', 'Control+a Backspace 1 0', '10', undefined],
    ])('in the field %s, the keys %s give %s', async (name, keys, text, value) => {
      await type(name, keys);
      await expectField(name, text, value);
    });

    test('an emptied field stays empty until its control changes', async () => {
      await type('ten', 'End Backspace Backspace');
      await page.evaluate(() => app.prices.next(35));
      await drawn();
      await expectField('ten', '');
      await undo();
      await expectField('ten', '1', 1);
      await undo();
      await expectField('ten', '10');
    });

    test('a select shows "All" at first, when that is picked, and after an undo', async () => {
      const expectOption = (text) => eventually(() => field('choice').locator(':checked').allTextContents(), [text]);
      await expectOption('All');
      await type('choice', 'ArrowDown');
      await expectField('choice', '5', '5');
      await type('choice', 'ArrowUp');
      await expectField('choice', '');
      await expectOption('All');
      for (const option of ['5', 'All']) {
        await undo();
        await expectOption(option);
      }
    });
  },
);
