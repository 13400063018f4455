import * as k from '../../src/index.js';
import { even, numbers } from '../support/run.js';
import { expectAsOneProcess, TIMES, useRedis } from './support.js';

const redis = useRedis();

test('aggregates that pick things give what perWindow gives, in overlapping windows', async () => {
  const definition = {
    ...TIMES,
    window: { ...TIMES.window, time: 20, every: 10 },
    aggregate: k.summary({
      top: k.largest(2, (time) => time % 7, { ties: true }),
      bottom: k.smallest(2),
      open: k.first(),
      close: k.last(),
      evens: k.where(even, k.collect()),
    }),
  };
  const times = numbers(45);
  const job = redis.job(definition);
  await redis.add(...times.map((time) => [time]));
  const results = await redis.finish(job, { batchSize: 4 });
  expect(results).toHaveLength(6);
  expectAsOneProcess(results, definition, times);
});
