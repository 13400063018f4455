import { EXAMPLES, needsRedis } from '../docs/examples.js';
import { execute } from '../docs/runner.js';
import { node, useRedis } from './support.js';

const redis = useRedis();

test.each(EXAMPLES.filter(({ code }) => needsRedis(code)).map(({ place, code }) => [place, code]))(
  'the example at %s',
  async (_, code) => {
    await redis.client.flushAll();
    // With no URL, the example would reach for a server that is not the test's.
    expect(code).toContain('process.env.REDIS_URL');
    await execute(code.replaceAll('process.env.REDIS_URL', JSON.stringify(redis.server.url)));
  },
);

test('examples/redis kills a worker and prints the right windows and its status', async () => {
  const { stdout } = await node('examples/redis/main.js');
  const windows = Array.from(stdout.matchAll(/^09:0\d +[A-Z]{2} +([\d,]+)/gm), ([, n]) => Number(n.replace(',', '')));
  expect(windows).toHaveLength(15);
  expect(windows.reduce((a, b) => a + b)).toBe(60_000);
  expect(stdout).toMatch(/One worker is killed[^]*All 15 windows are as one process gives them/);
  expect(stdout).toMatch(/Status: 0 waiting, 0 pending, \d workers, closed until 09:05.\n-- Trimmed 600 entries/);
});
