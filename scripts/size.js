// Checks what each part of the built library adds to a bundle: minified and gzipped, RxJS aside.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

// A bundle past its ceiling fails the check.
const BUDGETS = [
  { names: '{ binarySwitch, sum }', ceiling: 3_300 },
  // Of all operators, this one brings the most code for the views into a plain pipe.
  { names: '{ perKey }', ceiling: 5_300 },
  { names: '{ UndoSubject }', ceiling: 2_500 },
  { names: '{ KnifeSubject }', ceiling: 47_000 },
  { names: '*', ceiling: Infinity },
];

for (const { names, ceiling } of BUDGETS) {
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
  const verdict = size > ceiling ? `: OVER the ceiling of ${ceiling}` : '';
  console.log(`${names.padEnd(22)} ${String(size).padStart(6)} bytes${verdict}`);
  if (size > ceiling) process.exitCode = 1;
}
