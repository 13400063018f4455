// The aggregates whose results are made of the values themselves.
import * as k from '../../src/index.js';
import { even, numbers, run } from '../support/run.js';
import { expectAsOneProcess, orderEntries, ORDERS, rows, TIMES, useRedis } from './support.js';

const redis = useRedis();
const cents = (o) => o.cents;
const serial = (o) => o.serial;
const isDear = (o) => o.cents > 9000;

test('they give what one process gives, with one worker', async () => {
  const aggregate = k.summary({
    dearest: k.largest(3, (o) => o.user % 10),
    cheapest: k.smallest(2, (o) => o.user % 10, { ties: true }),
    serials: k.collect(serial),
    open: k.first(),
    close: k.last(),
    dear: k.where(isDear, k.summary({ n: k.size(), last: k.last() })),
    none: k.where(() => false, k.first()),
  });
  const definition = { ...ORDERS, window: { ...ORDERS.window, every: 1000 }, aggregate };
  const entries = orderEntries(150);
  await redis.add(...entries);
  expectAsOneProcess(await redis.finish(redis.job(definition), { batchSize: 7 }), definition, entries.flat());
});

test('so they do in overlapping windows, for values in order', async () => {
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

test('they keep the right values with several workers and overlapping windows, where the order is not known', async () => {
  const aggregate = k.summary({
    dearest: k.largest(3, (o) => [cents(o), serial(o)]),
    earliest: k.smallest(1, (o) => [o.at, serial(o)]),
    dear: k.where(isDear, k.collect(serial)),
  });
  const definition = { ...ORDERS, aggregate };
  const entries = orderEntries(150);
  const job = redis.job(definition);
  numbers(2).forEach(() => redis.watch(job.work({ batchSize: 3 })));
  await redis.add(...entries);
  const results = await redis.finish(job, { batchSize: 3 });
  for (const { value } of results) value.dear.sort((a, b) => a - b);
  const expected = run(entries.flat(), k.perWindow(ORDERS.window, aggregate));
  for (const { value } of expected) value.dear.sort((a, b) => a - b);
  const byWindow = (windows) => new Map(windows.map(({ start, key, value }) => [`${start} ${key}`, value]));
  expect(byWindow(results)).toEqual(byWindow(expected));
});

test.each([
  ['first', k.first(), [11, 1]],
  ['last', k.last(), [12, 2]],
  [
    'collect',
    k.collect(),
    [
      [11, 12],
      [1, 2],
    ],
  ],
  ['largest', k.largest(1), [[12], [2]]],
  ['smallest', k.smallest(1), [[11], [1]]],
  ['where', k.where((t) => t % 2 === 0, k.sum()), [12, 2]],
])('%s can be the whole aggregate, for late values too', async (_, aggregate, [result, late]) => {
  const job = redis.job({ ...TIMES, aggregate });
  await redis.add([11], [12], [1, 2]);
  expect(rows(await redis.finish(job, { batchSize: 1 }))).toEqual([[10, 20, result]]);
  expect(rows(await redis.stored(job, 'rejects'))).toEqual([[0, 10, late]]);
});

test('they reject an entry whose kept value JSON would lose, and go on', async () => {
  const read = ({ things }) => JSON.parse(things).map((at) => ({ at, tags: at === 2 ? new Set() : [] }));
  const job = redis.job({ read, window: { time: 10, timestamp: (o) => o.at }, aggregate: k.collect() });
  const [, entry] = await redis.add([1], [2], [3]);
  expect((await redis.finish(job))[0].value.map(({ at }) => at)).toEqual([1, 3]);
  expect(await redis.stored(job, 'rejects')).toMatchObject([{ reason: 'unreadable', entry }]);
});

test.each([
  [k.largest(2), k.largest(3)],
  [k.largest(2), k.smallest(2)],
  [k.largest(2), k.largest(2, undefined, { ties: true })],
  [k.first(), k.last()],
  [k.where(Boolean, k.sum()), k.where(Boolean, k.size())],
])('they are told apart by a stored job (%#)', async (stored, other) => {
  await redis.job({ ...TIMES, aggregate: stored }).flush();
  await expect(redis.job({ ...TIMES, aggregate: other }).flush()).rejects.toThrow('its aggregate is');
});
