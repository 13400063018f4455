// The examples of docs/angular.md, as they stand there. The page has them in the global `manual`.
import { EXAMPLES } from './manual.js';
import { eventually, useApps } from './support';

const { open } = useApps();
let page;

beforeEach(async () => (page = await open('Alerts')));

const indexOf = (text) => EXAMPLES.findIndex((code) => code.includes(text));
const expectText = (text) => page.getByText(text, { exact: true }).waitFor();

const show = (name) =>
  page.evaluate(
    async ([name, index]) => {
      const component = (await manual[index]())[name];
      appRef.bootstrap(component, document.body.appendChild(document.createElement('div')));
    },
    [name, indexOf(`export class ${name} `)],
  );

test('the field filters a live list, and undo empties it again', async () => {
  await show('Orders');
  await expectText('Order 0: 0');
  await page.getByLabel('Least price').fill('30');
  await page.getByText('Order 0: 0').waitFor({ state: 'detached' });
  await expectText('Order 1: 37');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectText('Order 0: 0');
  await eventually(() => page.getByLabel('Least price').inputValue(), '');
});

test('the signal form filters, and an emptied field is an open bound', async () => {
  await show('PriceRange');
  await page.getByLabel('From').fill('10');
  await page.getByLabel('To').fill('20');
  await expectText('Prices: 15');
  await page.getByLabel('To').fill('');
  await expectText('Prices: 15,25');
});

test('the select of a reactive form filters, and shows "All" when it does not', async () => {
  await show('Cities');
  expect(await page.locator('option:checked').textContent()).toBe('All');
  await page.getByLabel('Letter').selectOption('L');
  await expectText('Lima,Lisbon');
  await page.getByLabel('Letter').selectOption('All');
  await expectText('Lima,Lisbon,Oslo');
});

test('a whole form is undone and redone, and what is being typed is left alone', async () => {
  page = await open('Alerts', 'zoneless', { fakeClock: true });
  await show('Product');
  await page.clock.setFixedTime(0);
  const [name, price] = ['Name', 'Price'].map((label) => page.getByLabel(label));
  const [undo, redo] = ['Undo', 'Redo'].map((name) => page.getByRole('button', { name }));
  const expectForm = (...expected) =>
    eventually(
      () => Promise.all([name.inputValue(), price.inputValue(), undo.isEnabled(), redo.isEnabled()]),
      expected,
    );

  await expectForm('Tea', '4', false, false);
  await name.press('End');
  await name.pressSequentially('pot');
  await page.clock.setFixedTime(500);
  await price.clear();
  for (const key of [...'1.05', 'Backspace', '7']) await price.press(key);
  await expectForm('Teapot', '1.07', true, false);
  await undo.click();
  await expectForm('Teapot', '4', true, true);
  await undo.click();
  await expectForm('Tea', '4', false, true);
  await redo.dblclick();
  await expectForm('Teapot', '1.07', true, false);
});

test('the virtual scroll sorts', async () => {
  await show('Scores');
  await expectText('Player 1: 37');
  await page.getByRole('button', { name: 'Best first' }).click();
  await expectText('Player 27: 999');
});

test('no example states a result, which nothing here would check', () => {
  expect(EXAMPLES.filter((code) => code.includes('// prints '))).toEqual([]);
});
