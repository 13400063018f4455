// Windows that are too large for one script. How long a script takes is for the benchmark to judge.
import { firstValueFrom } from 'rxjs';
import { fold, sum } from '../../src/index.js';
import { COMMIT } from '../../src/redis/lua/entries.js';
import { SAVE_STEP } from '../../src/redis/lua/steps.js';
import { numbers } from '../support/run.js';
import { runs, startProxy } from './proxy.js';
import { expectAsOneProcess, TIMES, until, useRedis } from './support.js';

const redis = useRedis();
const MEGABYTE = 2 ** 20;

const keyed = (shape, aggregate = sum(({ at }) => at)) => ({
  ...TIMES,
  window: { ...shape, timestamp: ({ at }) => at, key: ({ key }) => key },
  aggregate,
});

/** A worker that never hears this finds the progress changed, as after a rival's step. */
const isSaved = (request, reply) => runs(request, SAVE_STEP) && reply.startsWith(':1');

/** Keys whose order as bytes is not their order as JavaScript's strings. */
const keyOf = (i) => `${['a', '😀', '\uffff', 'é '][i % 4]}${i}`;

test.each([
  ['one after another', { time: 10 }],
  ['that overlap', { time: 10, every: 4 }],
])('windows %s with thousands of keys are exact, though a new turn takes over after every step', async (_, shape) => {
  const definition = keyed(shape);
  // Each time has other keys, so a key is in some of a window's panes and not in others.
  const entries = [1, 3, 5, 9, 12].map((at) => numbers(1500).map((i) => ({ at, key: keyOf(i * (1 + (at % 3))) })));
  await redis.add(...entries);
  let steps = 0;
  const url = await startProxy(redis, (request, reply) => isSaved(request, reply) && ++steps > 0);
  const job = redis.job(definition, await redis.connect({ url, socket: { reconnectStrategy: 1 } }));
  const worker = redis.watch(job.work({ batchSize: 2 }));
  const stop = new AbortController();
  const flush = redis.job(definition).flush(stop);
  stop.abort();
  await expect(flush).rejects.toThrow();

  await until(async () => worker.ending || (await redis.job(definition).status()).closedUntil >= 20);
  expect(worker.ending).toBeUndefined();
  expect(steps).toBeGreaterThan(8);
  expectAsOneProcess(await redis.stored(redis.job(definition)), definition, entries.flat());
});

test('so are thousands of late keys', async () => {
  const job = redis.job(keyed({ time: 10 }));
  await redis.add([{ at: 15, key: 0 }]);
  await redis.finish(job);
  await redis.add(numbers(2500).flatMap((key) => [5, 25].map((at) => ({ at, key }))));
  const url = await startProxy(redis, isSaved);
  const results = await redis.finish(redis.job(keyed({ time: 10 }), await redis.connect({ url })));
  expect(results).toHaveLength(2501);
  expect((await redis.stored(job, 'rejects')).map(({ key }) => key)).toEqual(numbers(2500));
});

test('large partials travel a few megabytes at a time', async () => {
  const padding = 'x'.repeat(50_000);
  const aggregate = fold({
    initial: () => ({ n: 0, padding }),
    add: ({ n }) => ({ n: n + 1, padding }),
    merge: (a, b) => ({ n: a.n + b.n, padding }),
    result: ({ n }) => n,
  });
  const definition = keyed({ time: 10, every: 5 }, aggregate);
  const entries = [1, 2].flatMap((at) => numbers(200).map((key) => [{ at, key }]));
  await redis.add(...entries);
  const longest = { request: 0, reply: 0 };
  let [replyLength, commits] = [0, 0];
  const url = await startProxy(redis, (request, reply) => {
    replyLength = (request ? 0 : replyLength) + reply.length;
    longest.request = Math.max(longest.request, request.length);
    longest.reply = Math.max(longest.reply, replyLength);
    if (request.length > MEGABYTE && runs(request, COMMIT)) commits++;
    return false;
  });
  const worker = redis.watch(redis.job(definition, await redis.connect({ url })).work());
  await until(() => worker.values.reduce((n, { entries }) => n + entries, 0) === 400);
  await redis.add([{ at: 50, key: 0 }]);
  await until(async () => (await redis.job(definition).status()).closedUntil === 50);

  expectAsOneProcess(await redis.finish(redis.job(definition)), definition, [...entries.flat(), { at: 50, key: 0 }]);
  expect(commits).toBeGreaterThan(4);
  expect(Math.max(longest.request, longest.reply)).toBeLessThan(7 * MEGABYTE);
});

test('a script hands a worker large entries a few at a time', async () => {
  const padding = 'x'.repeat(MEGABYTE);
  for (let i = 0; i < 20; i++) await redis.client.xAdd(redis.stream, '*', { things: '[1]', padding });
  const job = redis.job(TIMES);
  expect(await firstValueFrom(job.work())).toEqual({ entries: 8, things: 8 });
  await redis.hold(12);
  await until(
    async () => (await redis.client.xPendingRange(redis.stream, 'job', '-', '+', 20, { IDLE: 1 })).length === 12,
  );
  expect(await firstValueFrom(job.work({ reclaimAfter: 1 }))).toEqual({ entries: 8, things: 8 });
  expect(await redis.finish(job, { reclaimAfter: 1 })).toMatchObject([{ value: 20 }]);
});
