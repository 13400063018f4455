// The tests start over a hundred worker processes. Each starts much sooner from one file than from hundreds.
import { build } from 'esbuild';

export default async function bundleWorker() {
  await build({
    entryPoints: ['test/redis/worker.js'],
    outfile: 'node_modules/.cache/redis-worker.cjs',
    bundle: true,
    platform: 'node',
    minifyWhitespace: true,
    logLevel: 'error',
  });
}
