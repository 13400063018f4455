// Checks what each part of the built library adds to a bundle: minified and gzipped, RxJS aside.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const BUDGETS = [
  ['{ binarySwitch, sum }', 3_500],
  ['{ KnifeSubject }', 16_000],
  ['*', Infinity],
];

for (const [names, budget] of BUDGETS) {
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
  const bound = budget < Infinity ? ` of ${budget}` : '';
  console.log(`${names.padEnd(22)} ${String(size).padStart(6)}${bound} bytes${size > budget ? ': OVER' : ''}`);
  if (size > budget) process.exitCode = 1;
}
