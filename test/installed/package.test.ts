import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../../examples/redis/server.js';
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
  for (const name of ['app.cjs', 'redis-app.cjs']) copyFileSync(join('test/installed', name), join(app, name));
  sh(app, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return app;
}

const run = (app, type, code) => JSON.parse(sh(app, process.execPath, `--input-type=${type}`, '--eval', code));

function expectToCompile(app, source, options = {}) {
  for (const name of ['a.mts', 'b.cts']) writeFileSync(join(app, name), source);
  // The `exports` of RxJS 7.4 do not list its types.
  const paths = { rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'] };
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', paths, ...options };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(sh(app, process.execPath, resolve('node_modules/typescript/bin/tsc'))).toBe('');
}

function expectToRun(app) {
  const esm = `import * as rx from 'rxjs'; import * as k from 'rxjs-knife'; import app from './app.cjs'; app(rx, k)`;
  expect(run(app, 'module', esm)).toEqual(EXPECTED);
  expect(run(app, 'commonjs', `require('./app.cjs')(require('rxjs'), require('rxjs-knife'))`)).toEqual(EXPECTED);
}

test('publint finds nothing wrong with the tarball', () => {
  expect(sh('.', 'npx', 'publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('its types resolve under every module setting', () => {
  expect(sh('.', 'npx', 'attw', tarball)).toContain('No problems found');
});

test.each(['7.4.0', '7'])('the tarball runs and compiles as ESM and CommonJS on RxJS %s', (version) => {
  const app = install(tarball, `rxjs@${version}`);
  expect(existsSync(join(app, 'node_modules/redis'))).toBe(false);
  expectToRun(app);

  const source = `
    import { of, type Observable } from 'rxjs';
    import { binarySwitch, sum } from 'rxjs-knife';
    export const total: Observable<number> = of(1, 2).pipe(binarySwitch((n) => n > 1, (n) => n * 2, 0), sum());
    // @ts-expect-error
    of('a').pipe(sum());`;
  expectToCompile(app, source);
});

test.each([
  ['5.0.0', '7.4.0'],
  ['6', '7'],
])('the Redis entry runs and compiles as ESM and CommonJS on redis %s and RxJS %s', async (redis, rxjs) => {
  const app = install(tarball, `redis@${redis}`, `rxjs@${rxjs}`);
  const modules = ['rxjs', 'rxjs-knife', 'rxjs-knife/redis', 'redis'];
  const server = await startServer();
  try {
    const loadedBy = (load) => `${modules.map((name) => `${load}('${name}')`)}, '${server.url}'`;
    const esm = `import app from './redis-app.cjs'; app(${loadedBy('await import')})`;
    expect(run(app, 'module', esm)).toEqual([6, 14]);
    expect(run(app, 'commonjs', `require('./redis-app.cjs')(${loadedBy('require')})`)).toEqual([6, 14]);
  } finally {
    await server.stop();
  }

  const source = `
    import { createClient } from 'redis';
    import type { Observable } from 'rxjs';
    import { sum } from 'rxjs-knife';
    import { streamJob } from 'rxjs-knife/redis';
    export const totals: Observable<{ value: number }> = streamJob(createClient(), {
      stream: 'times',
      name: 'total',
      read: (fields) => [{ at: Number(fields.at) }],
      window: { time: 10, timestamp: (thing) => thing.at },
      aggregate: sum((thing) => thing.at),
    }).results();`;
  // The client's own types need those of Node.
  expectToCompile(app, source, { skipLibCheck: true, typeRoots: [resolve('node_modules/@types')], types: ['node'] });
});

test('it installs from a git URL', () => {
  const repository = join(scratch, 'clone');
  mkdirSync(repository);
  sh('.', 'git', 'clone', '--quiet', '.', repository);
  expectToRun(install(`git+${pathToFileURL(repository)}`, 'rxjs@7'));
});
