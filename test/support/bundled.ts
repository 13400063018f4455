import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** The path of a program as one file, for tests that run it many times: loading its modules is most of a short run. */
export function bundled(entry) {
  const folder = mkdtempSync(join(tmpdir(), 'rxjs-knife-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'program.mjs');
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: 'esm', platform: 'node' });
  return outfile;
}

/** The code that an app bundles when it imports these names, without RxJS. */
export function bundleOf(names) {
  const stdin = { contents: `export { ${names} } from './src/index.js';`, resolveDir: '.' };
  return buildSync({ stdin, bundle: true, format: 'esm', external: ['rxjs'], write: false }).outputFiles[0].text;
}
