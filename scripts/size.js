// Checks what each part of the built library adds to a bundle: minified and gzipped, RxJS aside.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

// A bundle past its ceiling fails the check. The ceiling is the target, unless that is known to be missed.
const BUDGETS = [
  { names: '{ binarySwitch, sum }', target: 3_300 },
  { names: '{ UndoSubject }', target: 2_500 },
  { names: '{ KnifeSubject }', target: 47_000, ceiling: 50_500 },
  { names: '*', target: Infinity },
];

for (const { names, target, ceiling = target } of BUDGETS) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from 'rxjs-knife';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['rxjs'],
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents).length;
  const verdict = size > ceiling ? `: OVER the ceiling of ${ceiling}` : size > target ? `: misses ${target}` : '';
  console.log(`${names.padEnd(22)} ${String(size).padStart(6)} bytes${verdict}`);
  if (size > ceiling) process.exitCode = 1;
}
