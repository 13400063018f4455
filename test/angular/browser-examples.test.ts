// The examples of the manual that need a browser.
import { buildSync } from 'esbuild';
import { EXAMPLES, needsBrowser, statedOutput } from '../docs/examples.js';
import { launch } from './browser.js';

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

test.each(EXAMPLES.filter(({ code }) => needsBrowser(code)).map(({ place, code }) => [place, code]))(
  'the example at %s prints what it states',
  async (_, code) => {
    const stdin = { contents: code, loader: 'ts', resolveDir: '.' };
    const [{ text }] = buildSync({ stdin, bundle: true, write: false, tsconfigRaw: {} }).outputFiles;
    const page = await browser.newPage();
    const printed = await page.evaluate(`(() => {
      const printed = [];
      console.log = (...values) => printed.push(...values);
      ${text}
      return printed;
    })()`);
    expect(printed).toEqual(statedOutput(code));
  },
);
