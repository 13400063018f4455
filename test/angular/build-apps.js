// Builds the dashboard and, beside it, the tests' own apps.
import { exec } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { EXAMPLES } from './manual.js';

const DIST = 'test/angular/dist';
const MANUAL = 'test/angular/apps/dist';

/** Gives all that a command prints. Angular's compiler tells of its errors in either stream. */
async function run(command) {
  const { stdout, stderr } = await promisify(exec)(command).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout + stderr;
}

/** Makes a module of each of the manual's examples, and one that loads them. */
function writeManual() {
  rmSync(MANUAL, { recursive: true, force: true });
  mkdirSync(MANUAL);
  EXAMPLES.forEach((code, index) => writeFileSync(`${MANUAL}/${index}.ts`, code));
  const loaders = EXAMPLES.map((_, index) => `() => import('./${index}')`);
  writeFileSync(`${MANUAL}/manual.ts`, `export const manual = [${loaders}];`);
}

/** Compiles the apps ahead of time, with strict templates, and bundles them for the browser and the server. */
async function buildOwnApps() {
  writeManual();
  await run('npx ngc --project test/angular/apps');
  const options = { bundle: true, format: 'esm', outdir: DIST, logLevel: 'error' };
  // zone.js cannot follow a native `await`.
  buildSync({ ...options, entryPoints: [`${DIST}/compiled/browser.js`], supported: { 'async-await': false } });
  buildSync({ ...options, entryPoints: [`${DIST}/compiled/server.js`], packages: 'external' });
  copyFileSync('node_modules/zone.js/fesm2015/zone.js', `${DIST}/zone.js`);
  const page = (scripts) => `<!doctype html><link rel="icon" href="data:,"><body>${scripts}`;
  const main = '<script type="module" src="browser.js"></script>';
  writeFileSync(`${DIST}/zoneless.html`, page(main));
  writeFileSync(`${DIST}/zone.js.html`, page(`<script src="zone.js"></script>${main}`));
}

export default async function buildApps() {
  const [log] = await Promise.all([run('npm --prefix examples/angular run build'), buildOwnApps()]);
  writeFileSync(`${DIST}/dashboard.log`, log);
}
