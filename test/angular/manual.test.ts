// The examples of docs/angular.md, as they stand there. The page has them in the global `manual`.
import { statedOutput } from '../docs/examples';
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

test('the slider filters a live list, and undo moves it back', async () => {
  await show('Orders');
  await expectText('Order 0: 0');
  await page.getByRole('slider').fill('30');
  await page.getByText('Order 0: 0').waitFor({ state: 'detached' });
  await expectText('Order 1: 37');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectText('Order 0: 0');
  await eventually(() => page.getByRole('slider').inputValue(), '0');
});

test('the signal form filters, and an emptied field is an open bound', async () => {
  await show('PriceRange');
  await page.getByLabel('From').fill('10');
  await page.getByLabel('To').fill('20');
  await expectText('Prices: 15');
  await page.getByLabel('To').fill('');
  await expectText('Prices: 15,25');
});

test('the reactive form filters', async () => {
  await show('Search');
  await page.getByLabel('Search').fill('Li');
  await expectText('Found: Lima,Lisbon');
});

test('the virtual scroll sorts', async () => {
  await show('Scores');
  await expectText('Player 1: 37');
  await page.getByRole('button', { name: 'Best first' }).click();
  await expectText('Player 27: 999');
});

test.each(EXAMPLES.flatMap((code, index) => (code.includes('// prints ') ? [[index, code]] : [])))(
  'example %i prints what it says',
  async (index, code) => {
    const printed = await page.evaluate(async (index) => {
      const printed = [];
      console.log = (value) => printed.push(value);
      await manual[index]();
      return printed;
    }, index);
    expect(printed).toEqual(statedOutput(code));
  },
);
