// Compiles the apps ahead of time, with strict templates, and bundles them for the browser and the server.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { EXAMPLES } from './manual.js';

const DIST = 'test/angular/dist';
const MANUAL = 'test/angular/apps/dist';

/** Makes a module of each of the manual's examples, and one that loads them. */
function writeManual() {
  rmSync(MANUAL, { recursive: true, force: true });
  mkdirSync(MANUAL);
  EXAMPLES.forEach((code, index) => writeFileSync(`${MANUAL}/${index}.ts`, code));
  const loaders = EXAMPLES.map((_, index) => `() => import('./${index}')`);
  writeFileSync(`${MANUAL}/manual.ts`, `export const manual = [${loaders}];`);
}

export default function buildApps() {
  writeManual();
  execFileSync('npx', ['ngc', '--project', 'test/angular/apps'], { stdio: 'inherit' });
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
