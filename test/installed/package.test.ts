import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../../examples/redis/server.js';
import { shAsync } from './shell.js';

/** The first release with `NoInfer`. */
const OLDEST_TYPESCRIPT = 'typescript@5.4.2';
/** The first Angular that takes that TypeScript. */
const OLDEST_ANGULAR = '@angular/core@17.3.0';

const EXPECTED = {
  switched: [60],
  endless: { values: [0, 1, 3], drawn: 3 },
  thrown: ['sum: expected a number at index 1, got "3"'],
  undone: [6, 5, 9, 10],
  shared: [1, 2, 3],
  fluent: 18,
};

const CLIENT_TYPES = {
  redis: `import type { createClient } from 'redis'; declare const client: ReturnType<typeof createClient>;`,
  ioredis: `import type ioredis = require('ioredis'); declare const client: ioredis.default;`,
};

let scratch, tarball;

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'rxjs-knife-'));
  await shAsync('.', 'npm', 'pack', '--pack-destination', scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function install(...packages) {
  const app = mkdtempSync(join(scratch, 'app-'));
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  for (const name of ['app.cjs', 'redis-app.cjs', 'angular-app.mjs'])
    cpSync(join('test/installed', name), join(app, name));
  await shAsync(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return app;
}

const run = async (app, type, code) =>
  JSON.parse(await shAsync(app, process.execPath, `--input-type=${type}`, '--eval', code));

/** Compiles with the app's own TypeScript if it has one, and else with ours. */
async function expectToCompile(app, source, options = {}) {
  for (const name of ['a.mts', 'b.cts']) writeFileSync(join(app, name), source);
  // The `exports` of RxJS 7.4 do not list its types.
  const paths = { rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'] };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    module: 'nodenext',
    paths,
    ...options,
  };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = [app, '.'].map((folder) => resolve(folder, 'node_modules/typescript/bin/tsc')).find(existsSync);
  expect(await shAsync(app, process.execPath, tsc)).toBe('');
}

async function expectToRun(app) {
  const esm = `import * as rx from 'rxjs'; import * as k from 'rxjs-knife'; import app from './app.cjs'; app(rx, k)`;
  expect(await run(app, 'module', esm)).toEqual(EXPECTED);
  expect(await run(app, 'commonjs', `require('./app.cjs')(require('rxjs'), require('rxjs-knife'))`)).toEqual(EXPECTED);
}

test.concurrent('publint finds nothing wrong with the tarball', async () => {
  expect(await shAsync('.', 'npx', 'publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test.concurrent('its types resolve under every module setting', async () => {
  expect(await shAsync('.', 'npx', 'attw', tarball)).toContain('No problems found');
});

test.concurrent.each(['7.4.0', '7'])(
  'the tarball runs and compiles as ESM and CommonJS on RxJS %s',
  async (version) => {
    const app = await install(tarball, `rxjs@${version}`);
    expect(readdirSync(join(app, 'node_modules'))).toEqual(['.package-lock.json', 'rxjs', 'rxjs-knife', 'tslib']);
    await expectToRun(app);

    const source = `
    import { of, type Observable } from 'rxjs';
    import { binarySwitch, sum } from 'rxjs-knife';
    export const total: Observable<number> = of(1, 2).pipe(binarySwitch((n) => n > 1, (n) => n * 2, 0), sum());
    // @ts-expect-error
    of('a').pipe(sum());`;
    await expectToCompile(app, source);
  },
);

test.concurrent.each([
  ['redis', '5.0.0', '7.4.0'],
  ['redis', '6', '7'],
  ['ioredis', '5.0.0', '7.4.0'],
  ['ioredis', '6', '7'],
])('the Redis entry runs and compiles as ESM and CommonJS on %s %s and RxJS %s', async (client, version, rxjs) => {
  const app = await install(tarball, `${client}@${version}`, `rxjs@${rxjs}`);
  expect(readdirSync(join(app, 'node_modules')).filter((name) => /^(io)?redis$/.test(name))).toEqual([client]);
  const modules = ['rxjs', 'rxjs-knife', 'rxjs-knife/redis', client];
  const server = await startServer();
  try {
    const loadedBy = (load) => `${modules.map((name) => `${load}('${name}')`)}, '${server.url}'`;
    const esm = `import app from './redis-app.cjs'; app(${loadedBy('await import')})`;
    expect(await run(app, 'module', esm)).toEqual([6, 14]);
    expect(await run(app, 'commonjs', `require('./redis-app.cjs')(${loadedBy('require')})`)).toEqual([6, 14]);
  } finally {
    await server.stop();
  }

  const source = `
    ${CLIENT_TYPES[client]}
    import type { Observable } from 'rxjs';
    import { sum } from 'rxjs-knife';
    import { streamJob } from 'rxjs-knife/redis';
    export const totals: Observable<{ value: number }> = streamJob(client, {
      stream: 'times',
      name: 'total',
      read: (fields) => [{ at: Number(fields.at) }],
      window: { time: 10, timestamp: (thing) => thing.at },
      aggregate: sum((thing) => thing.at),
    }).results();`;
  // The client's own types need those of Node.
  await expectToCompile(app, source, {
    skipLibCheck: true,
    typeRoots: [resolve('node_modules/@types')],
    types: ['node'],
  });
});

test.concurrent('the main entry installs and runs beside old peers, and a job refuses redis 4 by name', async () => {
  const app = await install(tarball, '@angular/core@13', 'redis@4', 'ioredis@4', 'rxjs@7');
  await expectToRun(app);
  // The client is never connected.
  const job = `require('rxjs-knife/redis').streamJob(require('redis').createClient(), {})`;
  expect(
    await run(app, 'commonjs', `try { ${job} } catch (error) { console.log(JSON.stringify(String(error))) }`),
  ).toBe(
    'TypeError: streamJob: client must be a client of the redis package or of ioredis, version 5 or later, ' +
      'got a client of redis 4 or earlier',
  );
});

test.concurrent(
  `every entry compiles on ${OLDEST_TYPESCRIPT}, and the Angular entry runs on ${OLDEST_ANGULAR}`,
  async () => {
    const app = await install(tarball, OLDEST_TYPESCRIPT, OLDEST_ANGULAR, 'rxjs@7');
    expect(JSON.parse(await shAsync(app, process.execPath, 'angular-app.mjs'))).toEqual({
      set: { signal: 2, field: 2, rows: [2, 3] },
      undone: { signal: 0, field: 0, rows: [1, 2, 3] },
      isObserved: false,
    });

    const source = `
    import { of, type Observable } from 'rxjs';
    import { binarySwitch, histogram, inRange, KnifeSubject, leftJoin, sum, switchCase } from 'rxjs-knife';
    export type { streamJob } from 'rxjs-knife/redis';
    export const total: Observable<number> = of(1, 2).pipe(binarySwitch((n) => n > 1, (n) => n * 2, 0), sum());
    const action$ = of<{ type: 'add'; n: number } | { type: 'clear' }>({ type: 'clear' });
    export const added: Observable<number> = action$.pipe(switchCase('type', { add: ({ n }) => n, clear: 0 }));
    const orders = new KnifeSubject({ initial: [{ id: 1, price: 5 }], key: (order) => order.id });
    const rows = leftJoin(orders, orders, (order) => order.id, (order, same) => ({ ...order, same }));
    const price = rows.control('price', inRange((row) => row.price));
    export const bars: Observable<number[] | undefined> = rows.without(price).select(histogram([0, 9], (r) => r.price));
    // @ts-expect-error
    of('a').pipe(sum());`;
    // Angular is ES modules only, so no CommonJS file can import its types.
    const component = `
    import type { WritableSignal } from '@angular/core';
    import { filter, KnifeSubject } from 'rxjs-knife';
    import { controlSignal } from 'rxjs-knife/angular';
    const least = new KnifeSubject<number>().control('least', (n: number) => filter((m) => m >= n), { initial: 0 });
    export const field: WritableSignal<number> = controlSignal(least);`;
    writeFileSync(join(app, 'component.mts'), component);
    await expectToCompile(app, source);
  },
);

// `npm ci` shows that a fresh clone builds. This shows that npm builds it on the way, and ships what Git ignores, so
// a source of one line and the one tool of the build are enough.
test.concurrent('it installs from a git URL', async () => {
  const repository = join(scratch, 'repository');
  for (const path of ['.gitignore', 'tsconfig.json', 'scripts/build.js']) cpSync(path, join(repository, path));
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  manifest.devDependencies = { typescript: manifest.devDependencies.typescript };
  writeFileSync(join(repository, 'package.json'), JSON.stringify(manifest));
  mkdirSync(join(repository, 'src'));
  writeFileSync(join(repository, 'src/index.ts'), 'export const isBuilt: boolean = true;');
  const git = (...args) => shAsync(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'The package');

  const app = await install(`git+${pathToFileURL(repository)}`, 'rxjs@7');
  expect(await run(app, 'module', `console.log((await import('rxjs-knife')).isBuilt)`)).toBe(true);
  expect(await run(app, 'commonjs', `console.log(require('rxjs-knife').isBuilt)`)).toBe(true);
});
