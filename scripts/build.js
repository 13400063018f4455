// Compiles src to dist/esm and dist/cjs, each with its own copy of the declarations. Arguments go to tsc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const AS_COMMON_JS = ['--module', 'commonjs', '--moduleResolution', 'bundler'];

async function compiles(...flags) {
  const child = spawn(process.execPath, [tsc, '--noEmit', 'false', ...flags], { stdio: 'inherit' });
  const [status] = await once(child, 'exit');
  return status === 0;
}

rmSync('dist', { recursive: true, force: true });
const outcomes = await Promise.all([
  compiles('--outDir', 'dist/esm', ...process.argv.slice(2)),
  // The types are the same in both, so they are checked and declared only once.
  compiles('--outDir', 'dist/cjs', ...AS_COMMON_JS, '--noCheck', '--declaration', 'false'),
]);
if (outcomes.includes(false)) process.exit(1);

cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !path.endsWith('.js') });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
