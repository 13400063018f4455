import fc from 'fast-check';
import { bufferCount, firstValueFrom, from, of, repeat, take, toArray } from 'rxjs';
import * as k from '../../src/index.js';
import { numbers, run, RUNS, SEED, seeded } from '../support/run.js';
import { expectAsOneProcess, orderEntries, ORDERS, rows, TIMES, until, useRedis, withoutIds } from './support.js';

const redis = useRedis();
const timesIn = (window) => ({ ...TIMES, window: { ...TIMES.window, ...window } });

/** A job whose entries hold the positions of things in a list, so that a thing can be anything. */
async function expectSameResults(things, definition) {
  const job = redis.job({ ...definition, read: (fields) => JSON.parse(fields.things).map((i) => things[i]) });
  await redis.add(...things.map((_, i) => [i]));
  const results = await redis.finish(job, { batchSize: 2 });
  expectAsOneProcess(results, definition, things);
  return results;
}

describe('a job gives what perWindow gives', () => {
  test('with three workers', async () => {
    const entries = orderEntries(600);
    const job = redis.job(ORDERS);
    const workers = numbers(3).map(() => redis.watch(job.work({ batchSize: 7 })));
    await redis.add(...entries);
    await job.flush();

    expectAsOneProcess(await redis.stored(job), ORDERS, entries.flat());
    await until(() => workers.flatMap(({ values }) => values).reduce((n, { things }) => n + things, 0) === 6000);
    expect(Math.max(...workers.flatMap(({ values }) => values.map(({ entries }) => entries)))).toBe(7);
    expect(await redis.stored(job, 'rejects')).toEqual([]);
  });

  test('for any windows over any disorder, late things included', async () => {
    const windows = fc.record({
      every: fc.constantFrom(1, 3, 10, 0.1, 2.5),
      overlap: fc.constantFrom(1, 1, 2, 3, 1.5, 3.3),
      offset: fc.constantFrom(0, 0, 4, -7, 0.3, 1000),
      grace: fc.constantFrom(0, 2, 15, Infinity),
    });
    const times = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 25 });
    const [base, late] = [redis.stream, []];
    let round = 0;
    const property = fc.asyncProperty(windows, times, async ({ overlap, ...shape }, noise) => {
      redis.stream = `${base}-${round++}`;
      const things = noise.map((n, i) => (n + i * 4 - 30) / 2);
      const definition = timesIn({ ...shape, time: shape.every * overlap, key: (t) => t % 2 === 0 });
      const job = redis.job(definition);
      await redis.add(...things.map((t) => [t]));
      // With one worker and one thing in each batch, the very same things are late.
      const results = await redis.finish(job, { batchSize: 1 });

      late.length = 0;
      const window = { ...definition.window, onLate: (t) => late.push(t) };
      expectAsOneProcess(results, { ...definition, window }, things);
      expect((await redis.stored(job, 'rejects')).map(({ value }) => value)).toEqual(late);
    });
    await fc.assert(property, { seed: SEED, numRuns: Math.max(RUNS, 60) });
  });

  test('for keys of every kind', async () => {
    const keys = [1, '1', 1n, NaN, 'NaN', Infinity, -Infinity, undefined, null, 'null', true, '', '__proto__'];
    keys.push('a\nb "c" é😀\ud800', new Date(1), new Date(2), [], [[]], [1, '1'], [undefined, [new Date(1), NaN, 2n]]);
    const things = [...keys, ...structuredClone(keys).map(inThisRealm)].map((key, at) => ({ key, at }));
    const window = { time: 100, timestamp: ({ at }) => new Date(at), key: ({ key }) => key };
    const results = await expectSameResults(things, { window, aggregate: k.size() });
    expect(results.map(({ value }) => value)).toEqual(keys.map(() => 2));
  });

  test.each([
    ['bigints', k.sum((t) => 2n ** 70n + BigInt(t), { start: 5n })],
    ['NaN and infinities', k.summary({ a: k.sum((t) => (t === 3 ? NaN : t)), b: k.range((t) => 1 / (t - 2)) })],
    ['a member with no result', k.summary({ spread: k.variance(), n: k.size() })],
    ['windows with no result', k.variance()],
    ['tables', k.count((t) => t % 2)],
    [
      'what JSON cannot hold',
      k.fold({
        initial: () => [],
        add: (dates, t) => [...dates, new Date(t)],
        merge: (a, b) => [...a, ...b],
        result: (dates) => new Set(dates),
      }),
    ],
    ['undefined', k.fold({ initial: () => 0, add: () => 0, merge: () => 0, result: () => undefined })],
  ])('for results with %s', (_, aggregate) =>
    expectSameResults([1, 2, 3, 14, 25, 27], { window: TIMES.window, aggregate }),
  );

  test('for windows that overlap 500 times, and across a long gap', () =>
    expectSameResults([0, 3, 499, 1e14], timesIn({ time: 500, every: 1 })));

  test('for a window with many keys, from a batch with many entries', async () => {
    const definition = timesIn({ time: 1e6, key: (t) => t });
    await redis.add(...numbers(9000).map((i) => [2 * i, 2 * i + 1]));
    const results = await redis.finish(redis.job(definition), { batchSize: 9000 });
    expect(results.map(({ key }) => key).sort((a, b) => a - b)).toEqual(numbers(18_000));
    expect(results.every(({ key, value }) => key === value)).toBe(true);
  });
});

const inThisRealm = (key) => {
  if (Array.isArray(key)) return Array.from(key, inThisRealm);
  return typeof key === 'object' && key !== null ? new Date(key.getTime()) : key;
};

describe('closing', () => {
  test('a window closes when the watermark reaches its end, and no sooner', async () => {
    const job = redis.job(timesIn({ grace: 5 }));
    const [worker, results] = [redis.watch(job.work()), redis.watch(job.results())];
    await redis.add([1, 14]);
    await until(async () => worker.values.length === 1 && (await redis.client.xLen(redis.key('log'))) === 0);
    expect(await redis.stored(job)).toEqual([]);

    await redis.add([9, 15]);
    await until(() => results.values.length > 0);
    expect(withoutIds(results.values)).toStrictEqual([{ start: 0, end: 10, value: 10 }]);
  });

  test('no window closes ahead of an entry that another worker holds', async () => {
    const job = redis.job(TIMES);
    await job.flush();
    await redis.add([1], ...numbers(50).map((i) => [100 + i]));
    await redis.hold(1);
    const patient = redis.watch(job.work({ batchSize: 1 }));
    await until(async () => patient.values.length === 50 && (await redis.client.xLen(redis.key('log'))) === 0);
    expect(await redis.stored(job)).toEqual([]);
    expect(JSON.parse(await redis.client.hGet(redis.key('job'), 'progress')).marks).toHaveLength(5);

    const results = redis.watch(job.results());
    redis.watch(job.work({ reclaimAfter: 1 }));
    await until(() => results.values.length === 5);
    expect(rows(results.values).slice(0, 2)).toEqual([
      [0, 10, 1],
      [100, 110, 1045],
    ]);
  });

  test('late things are rejected once, however many windows they belong to', async () => {
    const job = redis.job(timesIn({ every: 2, key: (t) => [t % 2] }));
    await redis.add([11], [8, 9, 8]);
    const results = await redis.finish(job, { batchSize: 1 });
    expect(results.map(({ value }) => value)).toEqual([11, 11, 11, 11, 11]);
    expect(withoutIds(await redis.stored(job, 'rejects'))).toStrictEqual([
      { reason: 'late', start: 0, end: 10, key: [0], value: 16 },
      { reason: 'late', start: 0, end: 10, key: [1], value: 9 },
    ]);
  });

  test('with workers that come and go, a thing is in its window or, only if it is late, in the rejects', async () => {
    const random = seeded(SEED);
    const things = numbers(3000).map((serial) => ({ serial, at: serial - Math.floor(random() ** 4 * 200) }));
    const window = { time: 50, grace: 20, timestamp: ({ at }) => at };
    const aggregate = k.fold({ initial: () => [], add: (all, o) => [...all, o], merge: (a, b) => [...a, ...b] });
    const job = redis.job({ ...TIMES, window, aggregate });
    for (const stay of [10, 25, 60])
      redis.watch(job.work({ batchSize: 2, reclaimAfter: 500 }).pipe(take(stay), repeat()));
    await redis.add(...run(things, bufferCount(5)));
    await job.flush();

    const [results, rejects] = [await redis.stored(job), await redis.stored(job, 'rejects')];
    const serialsOf = (windows) => windows.flatMap(({ value }) => value.map(({ serial }) => serial));
    expect(serialsOf([...results, ...rejects]).sort((a, b) => a - b)).toEqual(numbers(3000));
    for (const { start, end, value } of [...results, ...rejects]) {
      expect(value.filter(({ at }) => at < start || at >= end)).toEqual([]);
    }
    const lateInOrder = [];
    run(things, k.perWindow({ ...window, onLate: ({ serial }) => lateInOrder.push(serial) }, aggregate));
    expect(rejects.length).toBeGreaterThan(0);
    expect(lateInOrder).toEqual(expect.arrayContaining(serialsOf(rejects)));
  });

  test('a late thing is reported even if it has no result', async () => {
    const job = redis.job({ ...TIMES, aggregate: k.variance() });
    await redis.add([11, 13], [1]);
    await redis.finish(job, { batchSize: 1 });
    expect(await redis.stored(job, 'rejects')).toMatchObject([{ reason: 'late', start: 0, value: undefined }]);
  });

  test('after a flush, things for its windows are late whatever the grace, and later windows go on', async () => {
    const job = redis.job(timesIn({ grace: Infinity }));
    await redis.add([21]);
    await redis.finish(job);
    await redis.add([22, 5, 31]);
    expect(rows(await redis.finish(job))).toEqual([
      [20, 30, 21],
      [30, 40, 31],
    ]);
    expect((await redis.stored(job, 'rejects')).map(({ value }) => value)).toEqual([22, 5]);
  });

  test('a flush of nothing closes nothing', async () => {
    const job = redis.job(TIMES);
    await job.flush();
    await redis.add([-5]);
    expect(rows(await redis.finish(job))).toEqual([[-10, 0, -5]]);
  });

  test('a flush waits for a held entry, and does not wait for those that come later', async () => {
    const job = redis.job(TIMES);
    await job.flush();
    await redis.add([1], [2]);
    await redis.hold(1);
    let flushed = false;
    const flush = job.flush().then(() => (flushed = true));
    const worker = redis.watch(job.work());
    await until(() => worker.values.length === 1);
    worker.stop();
    await redis.app.ping();
    expect(flushed).toBe(false);

    await redis.add([3]);
    await firstValueFrom(job.work({ reclaimAfter: 1 }));
    await flush;
    expect(rows(await redis.stored(job))).toEqual([[0, 10, 3]]);
  });

  test('closed windows leave nothing but their results', async () => {
    await redis.add(...orderEntries(200));
    await redis.finish(redis.job(ORDERS), { batchSize: 5 });
    expect((await redis.client.keys(redis.key('*'))).sort()).toEqual(['job', 'log', 'results'].map(redis.key));
    expect(await redis.client.xLen(redis.key('log'))).toBe(0);
    expect(await redis.client.xInfoConsumers(redis.stream, 'job')).toEqual([]);
  });
});

describe('reading', () => {
  test('results go on after an id, through the stored ones and into the live ones', async () => {
    const job = redis.job(TIMES);
    await redis.add(numbers(250).map((i) => i * 10));
    const stored = await redis.finish(job);
    const rest = firstValueFrom(job.results(stored[4].id).pipe(take(246), toArray()));
    await redis.add([5000]);
    const all = await redis.finish(job);
    expect(await rest).toEqual(all.slice(5));
  });

  test('two jobs on one stream keep apart', async () => {
    await redis.add([1, 2]);
    const other = redis.job({ ...TIMES, name: 'other', aggregate: k.size() });
    redis.watch(other.work());
    await other.flush();
    expect(rows(await redis.finish(redis.job(TIMES)))).toEqual([[0, 10, 3]]);
    expect((await firstValueFrom(other.results())).value).toBe(2);
  });

  test('jobs on shards give partials that combine', async () => {
    const partials = [];
    for (const things of [[1, 9], [2]]) {
      redis.stream += ':next';
      await redis.add(things);
      const [{ value }] = await redis.finish(redis.job({ ...TIMES, aggregate: k.partial(k.median()) }));
      partials.push(value);
    }
    expect(run(partials, k.combine(k.median()))).toEqual([2]);
  });

  test.each([
    ['an observable', (text) => from(JSON.parse(text)).pipe(k.filter((t) => t > 0))],
    ['a set', (text) => new Set(JSON.parse(text))],
    ['a generator', (text) => JSON.parse(text).values()],
  ])('read may give %s', async (_, inputOf) => {
    await redis.add([1, 2], [], [4]);
    const job = redis.job({ ...TIMES, read: ({ things }) => inputOf(things) });
    expect(await firstValueFrom(job.work())).toEqual({ entries: 3, things: 3 });
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 7]]);
  });

  test('a read that is not synchronous fails the worker, and loses nothing', async () => {
    const [id] = await redis.add([1]);
    const job = redis.job({ ...TIMES, read: async () => 1 });
    await expect(firstValueFrom(job.work({ maxDeliveries: 1 }))).rejects.toThrow(
      new TypeError(`streamJob: read must give a synchronous input, and did not for the entry ${id}`),
    );
    expect(rows(await redis.finish(redis.job(TIMES), { maxDeliveries: 1 }))).toEqual([[0, 10, 1]]);
  });
});

describe('an unreadable entry', () => {
  const window = { time: 10, timestamp: (o) => o.at, key: (o) => o.key };
  const definition = { ...TIMES, window, aggregate: k.sum((o) => o.n) };

  test.each([
    ['is not JSON', '[{"at":', /JSON/],
    ['is no input', 'null', /where a stream was expected/],
    ['makes a callback throw', '[{"at":900,"n":1},null]', /null/],
    ['has no time', '[{"at":900,"n":1},{"at":"5","n":1}]', /a timestamp must be .*, got "5"/],
    ['has too large a time', '[{"at":900,"n":1},{"at":1e300,"n":1}]', /1e\+300 is too large/],
    ['has an object as a key', '[{"at":900,"n":1},{"at":1,"n":1,"key":{}}]', /a key must be .*, got an object/],
    ['has a bad value', '[{"at":900,"n":1},{"at":1,"n":1},{"at":1,"n":"3"}]', /sum: expected a number .*"3"/],
  ])('that %s is rejected whole, and moves no time on', async (_, things, message) => {
    await redis.add([{ at: 1, n: 10 }]);
    const entry = await redis.client.xAdd(redis.stream, '*', { things });
    await redis.add([{ at: 2, n: 20 }], [{ at: 3, n: 30 }]);
    const job = redis.job(definition);
    expect(await firstValueFrom(job.work({ batchSize: 3 }))).toEqual({ entries: 3, things: 2 });

    expect(rows(await redis.finish(job))).toEqual([[0, 10, 60]]);
    expect(withoutIds(await redis.stored(job, 'rejects'))).toStrictEqual([
      { reason: 'unreadable', entry, message: expect.stringMatching(message) },
    ]);
  });

  test('for which read throws something that has no text is rejected too', async () => {
    const [entry] = await redis.add([]);
    const read = () => {
      throw Object.create(null);
    };
    const job = redis.job({ ...definition, read });
    await redis.finish(job);
    expect(withoutIds(await redis.stored(job, 'rejects'))).toStrictEqual([
      { reason: 'unreadable', entry, message: 'an error that cannot be shown as text' },
    ]);
  });

  test('that fails after its first things counts for none of them', async () => {
    const halved = (t) => {
      if (t % 2) throw 'odd';
      return t / 2;
    };
    const job = redis.job({ ...TIMES, read: ({ things }) => of(...JSON.parse(things)).pipe(k.map(halved)) });
    const [entry] = await redis.add([2, 3], [8]);
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 4]]);
    expect(await redis.stored(job, 'rejects')).toMatchObject([{ entry, message: 'odd' }]);
  });

  test('is rejected once and in its turn, among many in one batch', async () => {
    const texts = numbers(100).map((i) => (i % 7 === 0 ? '[' : JSON.stringify([{ at: 1, n: i % 5 ? i : 'bad' }])));
    const ids = await Promise.all(texts.map((things) => redis.client.xAdd(redis.stream, '*', { things })));
    const isBad = (i) => i % 7 === 0 || i % 5 === 0;
    const job = redis.job(definition);
    const total = numbers(100).reduce((sum, i) => (isBad(i) ? sum : sum + i), 0);
    expect(rows(await redis.finish(job))).toEqual([[0, 10, total]]);
    expect((await redis.stored(job, 'rejects')).map(({ entry }) => entry)).toEqual(ids.filter((_, i) => isBad(i)));
  });

  test.each([
    ['in one batch', 10, 10],
    ['in two batches', 1, 10],
    ['in two panes', 1, 5],
  ])('whose things do not combine with others %s does not stall the job', async (_, batchSize, every) => {
    const job = redis.job({ ...timesIn({ every }), aggregate: k.sum((t) => (t === 6 ? 6n : t)) });
    const [, entry] = await redis.add([1], [6], [21]);
    const results = rows(await redis.finish(job, { batchSize }));
    expect(results).toContainEqual([0, 10, 1]);
    expect(results).toContainEqual([20, 30, 21]);
    expect(await redis.stored(job, 'rejects')).toMatchObject([
      { entry, message: expect.stringMatching(/not combine/) },
    ]);
  });
});
