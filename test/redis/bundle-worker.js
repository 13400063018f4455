// The tests start over a hundred worker processes. From one file, each starts in a third of the time.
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
