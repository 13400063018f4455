// Drives the recipe of server.md in a browser, with Angular's real HttpClient and a server on loopback.
import { buildSync } from 'esbuild';
import { EXAMPLES } from '../docs/examples.js';
import { TodoServer } from '../docs/todo-server.js';
import { launch, serve } from './browser.js';
import { eventually } from './support';

const { code } = EXAMPLES.find(({ place, code }) => place.startsWith('docs/server.md') && code.includes('HttpClient'));
const START = `
  import { provideHttpClient, withFetch } from '@angular/common/http';
  import { createApplication } from '@angular/platform-browser';

  window.start = async (backend) => {
    window.app = await createApplication({ providers: [provideHttpClient(...(backend === 'fetch' ? [withFetch()] : []))] });
    window.todos = app.injector.get(Todos);
    window.texts = () => todos.rows.values().map(({ text, rev }) => text + ' ' + rev);
    await todos.load$.forEach(() => {});
  };`;

let browser, site, api, page;

beforeAll(async () => {
  const [{ text }] = buildSync({
    stdin: { contents: `import '@angular/compiler';\n${code}${START}`, loader: 'ts', resolveDir: '.' },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    write: false,
  }).outputFiles;
  site = await serve('test/angular/apps', (request, response) =>
    request.url.startsWith('/api/') ? api.answer(request, response) : response.end('<!doctype html>'),
  );
  browser = await launch();
  page = await browser.newPage();
  await page.goto(`${site.url}blank`);
  await page.addScriptTag({ content: text });
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

/** Makes a call, and gives the rows that are shown at once. */
const edit = (call) => page.evaluate(`todos.rows.${call}, texts()`);
const expectTexts = (...texts) => eventually(() => page.evaluate('texts()'), texts);

describe.each(['XMLHttpRequest', 'fetch'])('on %s', (backend) => {
  beforeEach(async () => {
    api = new TodoServer();
    await page.evaluate((name) => start(name), backend);
  });

  test('an edit is shown at once, takes its reply, and can be undone', async () => {
    expect(await edit(`patch('a', { text: 'Oat milk' })`)).toEqual(['Oat milk 1']);
    await expectTexts('Oat milk 2');
    await edit('undo()');
    await expectTexts('Milk 3');
    expect(api.log).toEqual(['GET 200', 'PUT 200', 'PUT 200']);
  });

  test('a 500 takes an edit or a deletion back, and fails a load', async () => {
    api.isBroken = true;
    for (const call of [`patch('a', { text: 'Oat milk' })`, `delete('a')`]) {
      expect(await edit(call)).not.toEqual(['Milk 1']);
      await expectTexts('Milk 1');
    }
    expect(await page.evaluate('todos.load$.forEach(() => {}).catch((error) => error.status)')).toBe(500);
  });

  test('a deletion that gets a 404 has succeeded', async () => {
    api.todos.clear();
    await edit(`delete('a')`);
    await eventually(() => page.evaluate(`todos.server.isPending('a')`), false);
    expect([api.log.at(-1), await page.evaluate('texts()')]).toEqual(['DELETE 404', []]);
  });

  test("nothing is written after the app's end", async () => {
    expect(await page.evaluate(`app.destroy(), todos.rows.delete('a'), todos.server.isPending('a')`)).toBe(false);
  });
});
