// What the operator of a job uses.
import { once } from 'node:events';
import { firstValueFrom } from 'rxjs';
import { kill } from '../../examples/redis/server.js';
import { size } from '../../src/index.js';
import { RECLAIM } from '../../src/redis/lua/entries.js';
import { OPEN } from '../../src/redis/lua/job.js';
import { numbers } from '../support/run.js';
import { runs, startProxy } from './proxy.js';
import { expectAsOneProcess, orderEntries, ORDERS, rows, TIMES, until, useRedis, withoutIds } from './support.js';

const redis = useRedis();
const NOW = { ...TIMES, start: 'now' };
const allKeys = async () => (await redis.client.keys('*')).sort();
const groups = async () => (await redis.client.xInfoGroups(redis.stream)).map(({ name }) => name);

beforeEach(() => redis.client.flushAll());

describe('status', () => {
  test('of a job that does not exist has what it would do, and creates nothing', async () => {
    const nothing = { waiting: 0, pending: 0, workers: 0, closedUntil: undefined };
    expect(await redis.job(TIMES).status()).toStrictEqual(nothing);
    expect(await allKeys()).toEqual([]);
    await redis.add([1], [2]);
    expect(await redis.job(TIMES).status()).toEqual({ ...nothing, waiting: 2 });
    expect(await redis.job(NOW).status()).toEqual(nothing);
    expect([await allKeys(), await groups()]).toEqual([[redis.stream], []]);
  });

  test('follows the entries and the windows', async () => {
    const job = redis.job(TIMES);
    await redis.add(...[1, 12, 13, 14, 25, 26].map((time) => [time]));
    await firstValueFrom(job.work({ batchSize: 2 }));
    await redis.hold(1);
    expect(await job.status()).toEqual({ waiting: 3, pending: 1, workers: 0, closedUntil: undefined });

    redis.watch(job.work());
    await until(async () => (await job.status()).waiting === 0 && (await redis.client.xLen(redis.key('log'))) === 0);
    await until(async () => (await job.status()).pending === 1);
    expect(await job.status()).toEqual({ waiting: 0, pending: 1, workers: 1, closedUntil: 10 });
    await redis.finish(job, { reclaimAfter: 1 });
    expect(await job.status()).toEqual({ waiting: 0, pending: 0, workers: 1, closedUntil: 30 });
  });

  test('counts idle workers, and no flush, reader or worker that has left', async () => {
    const job = redis.job(TIMES);
    redis.watch(job.results());
    const [leaver] = numbers(3).map(() => redis.watch(job.work({ reclaimAfter: 5 })));
    await until(async () => (await job.status()).workers === 3);
    await job.flush();
    leaver.stop();
    expect(await job.status()).toMatchObject({ workers: 2 });
  });

  test('counts a killed worker for a minute, after which it leaves no trace', async () => {
    const job = redis.job(ORDERS);
    const worker = redis.spawn({});
    await until(async () => (await job.status()).workers === 1);
    worker.kill('SIGKILL');
    await until(async () => (await redis.otherConnections()) === 0);
    expect(await job.status()).toMatchObject({ workers: 1 });

    const [field] = (await redis.client.hKeys(redis.key('job'))).filter((name) => name.startsWith('worker:'));
    await redis.client.hIncrBy(redis.key('job'), field, -60_001);
    expect(await job.status()).toMatchObject({ workers: 0 });
    await job.flush();
    expect(await redis.client.hExists(redis.key('job'), field)).toBe(0);
  });

  test('counts lost entries before any worker has met them, once, and for good', async () => {
    const job = redis.job(TIMES);
    await job.flush();
    await redis.add([1], [2], [3], [4]);
    expect(await job.status()).not.toHaveProperty('lost');
    await redis.client.xTrim(redis.stream, 'MAXLEN', 1);
    expect(await job.status()).toMatchObject({ waiting: 1, lost: 3 });
    await expect(firstValueFrom(job.work())).rejects.toThrow('has lost 3 entries');
    expect(await job.status()).toMatchObject({ waiting: 1, lost: 3 });

    await redis.add([5]);
    await redis.client.xTrim(redis.stream, 'MAXLEN', 1);
    expect(await job.status()).toMatchObject({ waiting: 1, lost: 4 });
    await expect(firstValueFrom(job.work())).rejects.toThrow('has lost 1 entry');
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 5]]);
    await job.trim();
    expect(await job.status()).toMatchObject({ waiting: 0, lost: 4 });
    await job.delete();
    expect(await job.status()).not.toHaveProperty('lost');
  });

  test('shows a loss whose worker was killed as it learnt of it', async () => {
    const job = redis.job(ORDERS);
    await job.flush();
    const entries = orderEntries(5);
    await redis.add(...entries);
    await redis.hold(1);
    await redis.client.xTrim(redis.stream, 'MAXLEN', 3);
    const url = await startProxy(redis, (request) => runs(request, RECLAIM) && kill(worker).then(() => true));
    const worker = redis.spawn({}, undefined, url);
    await once(worker, 'exit');

    // A minute later, the job has forgotten that worker.
    const [field] = (await redis.client.hKeys(redis.key('job'))).filter((name) => name.startsWith('worker:'));
    await redis.client.hIncrBy(redis.key('job'), field, -60_001);
    expectAsOneProcess(await redis.finish(job), ORDERS, entries.slice(2).flat());
    expect(await job.status()).toMatchObject({ workers: 0, lost: 2 });
  });

  test('does not count a worker whose last call arrives after it has left', async () => {
    let call;
    const url = await startProxy(redis, (request) => {
      if (runs(request, RECLAIM)) call ??= request;
      return false;
    });
    const job = redis.job(TIMES, await redis.connect({ url }));
    const worker = redis.watch(job.work());
    await until(() => call);
    worker.stop();
    expect(await job.status()).toMatchObject({ workers: 0 });
    await redis.client.sendCommand(call.split('\r\n').filter((_, line) => line > 0 && line % 2 === 0));
    expect(await job.status()).toMatchObject({ workers: 0 });
  });
});

describe('read', () => {
  test("gets the entry's id if it declares a second parameter", async () => {
    for (const id of ['3-0', '3-1', '14-0']) await redis.client.xAdd(redis.stream, id, { any: 'thing' });
    const job = redis.job({ ...TIMES, read: (_, id) => [parseInt(id)] });
    expect((await redis.finish(job)).map(({ value }) => value)).toEqual([6, 14]);
  });

  test('gets the fields alone if its second parameter has a default, or is one of the rest', async () => {
    await redis.add([1]);
    const calls = [];
    const reads = [(_, other = 'default') => (calls.push(other), []), (...all) => (calls.push(all.length), [])];
    for (const [i, read] of reads.entries())
      await firstValueFrom(redis.job({ ...TIMES, name: `job${i}`, read }).work());
    expect(calls).toEqual(['default', 1]);
  });
});

describe("start: 'now'", () => {
  test('begins a new job after the last entry at the moment of subscribing', async () => {
    await redis.add([1], [2]);
    const job = redis.job(NOW);
    const worker = redis.watch(job.work());
    await redis.add([4]);
    await job.flush();
    expect(rows(await redis.stored(job))).toEqual([[0, 10, 4]]);
    expect(worker.ending).toBeUndefined();
  });

  test('holds for a job that a flush creates, and entries from before it may be trimmed', async () => {
    await redis.add([1], [2]);
    const job = redis.job(NOW);
    await job.flush();
    await redis.add([3], [4]);
    await redis.client.xTrim(redis.stream, 'MAXLEN', 2);
    expect(await job.status()).toMatchObject({ waiting: 2 });
    expect(rows(await redis.finish(redis.job(TIMES)))).toEqual([[0, 10, 7]]);
  });

  test('is ignored by a job that exists', async () => {
    await redis.job(TIMES).flush();
    await redis.add([1], [2]);
    expect(rows(await redis.finish(redis.job(NOW)))).toEqual([[0, 10, 3]]);
  });

  test('moves a group that has read nothing, and refuses one that has', async () => {
    await redis.add([1]);
    for (const name of ['job', 'used']) await redis.client.xGroupCreate(redis.stream, name, '0');
    await redis.client.xReadGroup('used', 'someone', { key: redis.stream, id: '>' });
    await expect(redis.job({ ...NOW, name: 'used' }).flush()).rejects.toThrow('already past some entries');
    await redis.job(NOW).flush();
    await redis.add([2]);
    expect(rows(await redis.finish(redis.job(NOW)))).toEqual([[0, 10, 2]]);
  });
});

describe("after '$'", () => {
  test('each subscription gets only what is stored from then on', async () => {
    const job = redis.job(TIMES);
    const [results$, rejects$] = [job.results('$'), job.rejects('$')];
    const logs = [];
    for (const time of [1, 11, 21]) {
      logs.push({ results: redis.watch(results$), rejects: redis.watch(rejects$) });
      await redis.add([time], ['bad']);
      await redis.finish(job);
    }
    await until(() =>
      logs.every(({ results, rejects }, i) => results.values.length + rejects.values.length === 6 - 2 * i),
    );
    expect(logs.map(({ results }) => results.values.map(({ value }) => value))).toEqual([[1, 11, 21], [11, 21], [21]]);
  });

  test("nothing is missed while the subscription's own connection is being made", async () => {
    let isHeld = false;
    const url = await startProxy(redis, () => until(() => !isHeld).then(() => false));
    const client = await redis.connect({ url });
    isHeld = true;
    await redis.client.configResetStat();
    const live = redis.watch(redis.job(TIMES, client).results('$'));
    await until(async () => (await redis.client.info('commandstats')).includes('cmdstat_xrevrange'));
    await redis.add([1]);
    await redis.finish(redis.job(TIMES));
    isHeld = false;
    await until(() => live.values.length > 0);
    expect(rows(live.values)).toEqual([[0, 10, 1]]);
  });
});

test('maxAhead rejects an entry whole, which then moves no time on, and is not a stored setting', async () => {
  const entries = { '1-0': [1], '2-0': [2, 8], '3-0': [8], '4-0': [4, 1e12], '5-0': [-50] };
  for (const [id, things] of Object.entries(entries))
    await redis.client.xAdd(redis.stream, id, { things: JSON.stringify(things) });
  const job = redis.job({ ...TIMES, window: { ...TIMES.window, maxAhead: 5 } });
  expect(await firstValueFrom(job.work())).toEqual({ entries: 5, things: 3 });
  await redis.add([12]);

  expect((await redis.finish(redis.job(TIMES))).map(({ value }) => value)).toEqual([-50, 9, 12]);
  expect(withoutIds(await redis.stored(job, 'rejects'))).toEqual([
    {
      reason: 'unreadable',
      entry: '2-0',
      message: "streamJob: the time 8 is 6 ms ahead of its entry's id, and maxAhead is 5",
    },
    { reason: 'unreadable', entry: '4-0', message: expect.stringContaining('maxAhead is 5') },
  ]);
});

describe('trim', () => {
  const left = async () => (await redis.client.xRange(redis.stream, '-', '+')).map(({ id }) => id);

  test('keeps the entries from the oldest that any group has pending or has not been given', async () => {
    const job = redis.job(TIMES);
    const ids = await redis.add(...numbers(9).map((i) => [i + 1]));
    await redis.client.xGroupCreate(redis.stream, 'other', '0');
    await firstValueFrom(job.work({ batchSize: 6 }));
    expect(await job.trim()).toBe(0);

    await redis.client.xReadGroup('other', 'someone', { key: redis.stream, id: '>' }, { COUNT: 4 });
    await redis.client.xAck(redis.stream, 'other', [ids[0], ids[1], ids[3]]);
    expect([await job.trim(), await left()]).toEqual([2, ids.slice(2)]);
    await redis.client.xAck(redis.stream, 'other', ids[2]);
    expect([await job.trim(), await left()]).toEqual([2, ids.slice(4)]);
    await redis.client.xGroupDestroy(redis.stream, 'other');
    expect([await job.trim(), await left()]).toEqual([2, ids.slice(6)]);

    expect(rows(await redis.finish(job))).toEqual([[0, 10, 45]]);
    expect([await job.trim(), await left()]).toEqual([3, []]);
  });

  test('removes and creates nothing before the job exists', async () => {
    const job = redis.job(TIMES);
    expect([await job.trim(), await allKeys()]).toEqual([0, []]);
    await redis.add([1]);
    await redis.client.xGroupCreate(redis.stream, 'other', '$');
    expect([await job.trim(), await groups()]).toEqual([0, ['other']]);
  });

  test('goes through a long stream in several scripts', async () => {
    await redis.client.eval(`for i = 1, 25000 do redis.call('XADD', KEYS[1], '*', 'things', '[1]') end`, {
      keys: [redis.stream],
    });
    const job = redis.job(NOW);
    await job.flush();
    const ids = await redis.add([1]);
    expect([await job.trim(), await left()]).toEqual([25_000, ids]);
  });

  test('costs running jobs nothing, however often it is called', async () => {
    const entries = orderEntries(300);
    const [job, other] = [redis.job(ORDERS), redis.job({ ...ORDERS, name: 'other', aggregate: size() })];
    await Promise.all([job.flush(), other.flush()]);
    await redis.add(...entries);
    const workers = [job, job, other].map((each) => redis.watch(each.work({ batchSize: 3 })));
    let removed = 0;
    await until(async () => (removed += await job.trim()) === 300);
    await job.flush();
    expect(workers.map(({ ending }) => ending)).toEqual([undefined, undefined, undefined]);
    expectAsOneProcess(await redis.stored(job), ORDERS, entries.flat());
  });
});

describe('delete', () => {
  test("removes the job's keys and group, and not the stream or another job", async () => {
    await redis.add([1], ['bad'], [11]);
    for (const name of ['job:more', 'job*']) await redis.finish(redis.job({ ...TIMES, name }));
    const before = [await allKeys(), await groups()];
    const job = redis.job(TIMES);
    const worker = redis.watch(job.work());
    await until(async () => (await job.status()).closedUntil === 10);

    await job.delete();
    await until(() => worker.ending);
    expect(worker.ending.error.message).toContain(`the job "job" on "${redis.stream}" has been deleted`);
    await job.delete();
    expect([await allKeys(), await groups()]).toEqual(before);
    expect((await redis.finish(job)).map(({ value }) => value)).toEqual([1, 11]);
  });

  test('fails a worker even if the job is made again before it looks', async () => {
    const job = redis.job(TIMES);
    const url = await startProxy(redis, async (request) => {
      if (runs(request, OPEN)) await job.delete().then(job.flush);
      return false;
    });
    await expect(firstValueFrom(redis.job(TIMES, await redis.connect({ url })).work())).rejects.toThrow(
      'has been deleted',
    );
  });

  describe.each(['results', 'rejects'])('and a reader of %s', (output) => {
    /** Makes the job, with one result and one reject, by an object of its own, as another process would. */
    async function make(time) {
      await redis.client.del(redis.stream);
      await redis.add([time], ['bad']);
      await redis.finish(redis.job(TIMES));
    }

    async function expectDeleted(reader, count) {
      await until(() => reader.ending);
      expect(reader.ending.error.message).toBe(`streamJob: the job "job" on "${redis.stream}" has been deleted`);
      expect(reader.values).toHaveLength(count);
    }

    test('fails it from another process, whether it came before the job or after', async () => {
      const early = redis.watch(redis.job(TIMES)[output]());
      await make(1);
      const late = redis.watch(redis.job(TIMES)[output]());
      await until(() => early.values.length + late.values.length === 2);
      await redis.job(TIMES).delete();
      await Promise.all([expectDeleted(early, 1), expectDeleted(late, 1)]);
    });

    test('gives it nothing of a job that is made again before it looks', async () => {
      await make(1);
      let isHeld = false;
      const url = await startProxy(redis, () => until(() => !isHeld).then(() => false));
      const reader = redis.watch(redis.job(TIMES, await redis.connect({ url }))[output]());
      await until(() => reader.values.length === 1);
      isHeld = true;
      await redis.job(TIMES).delete();
      await make(1);
      isHeld = false;
      await expectDeleted(reader, 1);
    });

    test('fails one that has only just subscribed, and a later one is as for a new job', async () => {
      await make(1);
      const job = redis.job(TIMES);
      const outputs$ = job[output]('$');
      const reader = redis.watch(outputs$);
      await job.delete();
      expect(reader.ending).toBeDefined();
      await expectDeleted(reader, 0);

      const later = redis.watch(outputs$);
      // There is no job now, so this fails nobody.
      await job.delete();
      await make(11);
      await until(() => later.values.length > 0 || later.ending);
      expect(later).toEqual({ values: await redis.stored(job, output), ending: undefined });
    });
  });

  test('fails a flush that waits', async () => {
    await redis.add([1]);
    const job = redis.job(TIMES);
    await Promise.all([expect(job.flush()).rejects.toThrow('has been deleted'), job.delete()]);
    expect(await allKeys()).toEqual([redis.stream]);
  });

  test("leaves a group of that name that is not a job's", async () => {
    await redis.add([1]);
    await redis.client.xGroupCreate(redis.stream, 'job', '$');
    await redis.job(TIMES).delete();
    expect(await groups()).toEqual(['job']);
  });

  test.each([
    ['stream', () => redis.stream],
    ['hash', () => redis.key('job')],
  ])('clears up a job that has lost its %s', async (_, keyOf) => {
    await redis.add([1]);
    const job = redis.job(TIMES);
    await redis.finish(job);
    await redis.client.del(keyOf());
    await job.delete();
    await redis.add([2]);
    expect([await allKeys(), await groups()]).toEqual([[redis.stream], []]);
  });

  test('refuses a job of another stream whose keys have the same names', async () => {
    await redis.job(TIMES).flush();
    await expect(redis.job({ ...TIMES, stream: `{${redis.stream}}` }).delete()).rejects.toThrow('its stream is');
  });
});

describe('flush', () => {
  test("gives up with its signal's reason, and a worker that comes later still closes the windows", async () => {
    const job = redis.job(TIMES);
    const reason = new Error('enough');
    for (const time of [1, 12]) {
      await redis.add([time]);
      const stop = new AbortController();
      const flush = job.flush({ signal: stop.signal });
      await redis.app.ping();
      stop.abort(reason);
      await expect(flush).rejects.toBe(reason);
    }
    await redis.add([23]);

    const worker = redis.watch(job.work({ batchSize: 1 }));
    await until(async () => worker.values.length === 3 && (await redis.client.xLen(redis.key('log'))) === 0);
    expect((await redis.stored(job)).map(({ value }) => value)).toEqual([1, 12]);
    expect(await redis.client.hGet(redis.key('job'), 'flushes')).toBe('');
  });

  test('closes the last window after it has given up', async () => {
    const job = redis.job(TIMES);
    await redis.add([1], [2]);
    await expect(job.flush({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
    redis.watch(job.work({ batchSize: 1 }));
    expect(await firstValueFrom(job.results())).toMatchObject({ start: 0, value: 3 });
  });

  test('gives up while Redis does not answer', async () => {
    const stop = new AbortController();
    const url = await startProxy(redis, (request) => /eval/i.test(request) && new Promise(() => stop.abort('gone')));
    await expect(redis.job(TIMES, await redis.connect({ url })).flush(stop)).rejects.toBe('gone');
  });

  test('sends nothing if its signal has fired already', async () => {
    await expect(redis.job(TIMES).flush({ signal: AbortSignal.abort('early') })).rejects.toBe('early');
    expect(await allKeys()).toEqual([]);
  });

  test.each([null, 5, 'SIGTERM', {}, { signal: 'SIGTERM' }, { signal: undefined, other: 1 }])(
    'ignores %j',
    (argument) => expect(redis.job(TIMES).flush(argument)).resolves.toBeUndefined(),
  );
});
