// Compiles src to dist/esm and dist/cjs, each with its own copy of the declarations, unless dist is up to date.
// With --noCheck it does not look for type errors, which is quicker.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { resolve } = createRequire(import.meta.url);
const AS_COMMON_JS = ['--module', 'commonjs', '--moduleResolution', 'bundler'];
const STAMP = join('dist', '.stamp');
const { noCheck } = parseArgs({ options: { noCheck: { type: 'boolean' } } }).values;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => path !== STAMP && statSync(path).isFile());

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths.toSorted()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

// Taken before compiling, so that an edit during the build leaves it stale.
const input = hashOf([...filesIn('src'), 'tsconfig.json', 'scripts/build.js', resolve('typescript/package.json')]);

function isUpToDate() {
  if (!existsSync(STAMP)) return false;
  const built = JSON.parse(readFileSync(STAMP, 'utf8'));
  return built.input === input && built.output === hashOf(filesIn('dist')) && (built.checked || noCheck);
}

async function compiles(...flags) {
  const args = [resolve('typescript/bin/tsc'), '--noEmit', 'false', ...flags];
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  return status === 0;
}

async function build() {
  rmSync('dist', { recursive: true, force: true });
  const outcomes = await Promise.all([
    compiles('--outDir', 'dist/esm', ...(noCheck ? ['--noCheck'] : [])),
    // The types are the same in both, so they are checked and declared only once.
    compiles('--outDir', 'dist/cjs', ...AS_COMMON_JS, '--noCheck', '--declaration', 'false'),
  ]);
  if (outcomes.includes(false)) process.exit(1);

  cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !path.endsWith('.js') });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  writeFileSync(STAMP, JSON.stringify({ input, output: hashOf(filesIn('dist')), checked: !noCheck }));
}

if (!isUpToDate()) await build();
