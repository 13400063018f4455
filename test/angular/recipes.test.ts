// Drives the recipes for React, NgRx and AG Grid in a browser, against those libraries.
import { buildSync } from 'esbuild';
import { EXAMPLES } from '../docs/examples.js';
import { launch } from './browser.js';

let browser;
let page;
let complaints;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());
afterEach(() => page.close());

const recipeFor = (library) =>
  EXAMPLES.find(({ place, code }) => place.startsWith('docs/recipes.md') && code.includes(`from '${library}'`)).code;

async function open(...parts) {
  const [{ text }] = buildSync({
    stdin: { contents: parts.join('\n'), loader: 'tsx', resolveDir: '.' },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    jsx: 'automatic',
    bundle: true,
    write: false,
  }).outputFiles;
  page = await browser.newPage();
  complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
  await page.setContent('<main style="height: 300px"></main>');
  await page.addScriptTag({ content: text });
}

describe('React, under StrictMode', () => {
  const MOUNT = `
    import { StrictMode } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    flushSync(() => createRoot(document.querySelector('main')).render(<StrictMode><Cities /></StrictMode>));`;
  const shown = async () => [await page.locator('input').inputValue(), await page.locator('p').allTextContents()];

  test('typing filters the list, and Undo empties the field', async () => {
    await open(recipeFor('react'), MOUNT);
    await page.locator('input').fill('Bo');
    expect(await shown()).toEqual(['Bo', ['Bodø']]);
    await page.getByRole('button').click();
    expect(await shown()).toEqual(['', ['Oslo', 'Bergen', 'Bodø']]);
    expect(await page.getByRole('button').isDisabled()).toBe(true);
    expect(complaints).toEqual([]);
  });

  test('toArray() is no getSnapshot', async () => {
    await open(recipeFor('react').replace('cities.current', 'cities.toArray()'), MOUNT);
    expect(complaints.join()).toContain('The result of getSnapshot should be cached');
  });

  test('a control that is declared in useMemo is declared twice', async () => {
    const declaring = `useState(createTable); useMemo(() => cities.control('more', () => filter(Boolean)), [cities]);`;
    await open(
      `import { useMemo } from 'react';`,
      recipeFor('react').replace('useState(createTable);', declaring),
      MOUNT,
    );
    expect(complaints.join()).toContain('"more" is declared already');
  });
});

test("NgRx's list is the rows, only a changed one is worked out again, and undo takes back the filter", async () => {
  await open(
    `import '@angular/compiler';`,
    recipeFor('@ngrx/store'),
    `import { createApplication } from '@angular/platform-browser';
    import { provideStore } from '@ngrx/store';

    const initial = [{ id: 'a', price: 20 }, { id: 'b', price: 150 }];
    const orders = (list = initial, { id, price }) => list.map((order) => (order.id === id ? { id, price } : order));

    window.outcome = createApplication({ providers: [provideStore({ orders }), OrderTable] }).then((app) => {
      const table = app.injector.get(OrderTable);
      const totals = [];
      const read = [];
      table.total$.subscribe((total) => totals.push(total));
      table.orders.select(sum((order) => read.push(order.id))).subscribe();
      app.injector.get(Store).dispatch({ type: 'reprice', id: 'a', price: 70 });
      const readByThen = [...read];
      table.price.set({ min: 100 });
      table.orders.undo();
      return { totals, read: readByThen };
    });`,
  );
  expect(await page.evaluate('outcome')).toEqual({ totals: [170, 220, 150, 220], read: ['a', 'b', 'a'] });
  expect(complaints).toEqual([]);
});

describe('AG Grid', () => {
  const MOUNT = `
    import * as k from 'rxjs-knife';
    window.orders = new k.KnifeSubject({ key: (order) => order.id, initial: [{ id: 'a', price: 20 }] });
    orders.select(k.sum((order) => order.price)).subscribe((total) => (window.total = total));
    showGrid(document.querySelector('main'), orders);`;
  const cell = () => page.locator('[row-id="a"] [col-id="price"]');
  const showing = (text) => cell().getByText(text, { exact: true }).waitFor();

  async function edit(text) {
    await cell().dblclick();
    await cell().locator('input').fill(text);
    await page.keyboard.press('Enter');
  }

  test('an edit reaches the total, an emptied cell does not, and undo puts the cell back', async () => {
    await open(recipeFor('ag-grid-community'), MOUNT);
    await edit('');
    await showing('20');
    await edit('35');
    await showing('35');
    expect(await page.evaluate('[total, orders.undoLabels.length]')).toEqual([35, 1]);
    await page.evaluate('void orders.undo()');
    await showing('20');
    expect(complaints).toEqual([]);
  });

  test('without readOnlyEdit, the row is changed in place and the total goes stale', async () => {
    await open(recipeFor('ag-grid-community').replace('readOnlyEdit: true,', ''), MOUNT);
    await edit('35');
    await showing('35');
    expect(await page.evaluate(`[orders.lookup('a').price, total, orders.canUndo]`)).toEqual([35, 20, false]);
  });
});
