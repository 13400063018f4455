import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sh } from './shell';

const EXPECTED = {
  switched: [60],
  endless: { values: [0, 1, 3], drawn: 3 },
  thrown: ['sum: expected a number at index 1, got "3"'],
  undone: [6, 5, 9, 10],
  shared: [1, 2, 3],
  fluent: 18,
};

let scratch, tarball;

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'rxjs-knife-'));
  sh('.', 'npm', 'pack', '--pack-destination', scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function install(...packages) {
  const app = mkdtempSync(join(scratch, 'app-'));
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  copyFileSync('test/installed/app.cjs', join(app, 'app.cjs'));
  sh(app, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return app;
}

function expectToRun(app) {
  const run = (type, code) => JSON.parse(sh(app, process.execPath, `--input-type=${type}`, '--eval', code));
  const esm = `import * as rx from 'rxjs'; import * as k from 'rxjs-knife'; import app from './app.cjs'; app(rx, k)`;
  expect(run('module', esm)).toEqual(EXPECTED);
  expect(run('commonjs', `require('./app.cjs')(require('rxjs'), require('rxjs-knife'))`)).toEqual(EXPECTED);
}

test('publint finds nothing wrong with the tarball', () => {
  expect(sh('.', 'npx', 'publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('its types resolve under every module setting', () => {
  expect(sh('.', 'npx', 'attw', tarball)).toContain('No problems found');
});

test.each(['7.4.0', '7'])('the tarball runs and compiles as ESM and CommonJS on RxJS %s', (version) => {
  const app = install(tarball, `rxjs@${version}`);
  expectToRun(app);

  const source = `
    import { of, type Observable } from 'rxjs';
    import { binarySwitch, sum } from 'rxjs-knife';
    export const total: Observable<number> = of(1, 2).pipe(binarySwitch((n) => n > 1, (n) => n * 2, 0), sum());
    // @ts-expect-error
    of('a').pipe(sum());`;
  for (const name of ['a.mts', 'b.cts']) writeFileSync(join(app, name), source);
  // The `exports` of RxJS 7.4 do not list its types.
  const paths = { rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'] };
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', paths };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(sh(app, process.execPath, resolve('node_modules/typescript/bin/tsc'))).toBe('');
});

test('it installs from a git URL', () => {
  const repository = join(scratch, 'clone');
  mkdirSync(repository);
  sh('.', 'git', 'clone', '--quiet', '.', repository);
  expectToRun(install(`git+${pathToFileURL(repository)}`, 'rxjs@7'));
});
