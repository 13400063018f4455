// What an operator may do to a job, or Redis by its settings. Each gives the right count or an error.
import { readFileSync } from 'node:fs';
import { firstValueFrom } from 'rxjs';
import { size } from '../../src/index.js';
import { COMMIT, RECLAIM } from '../../src/redis/lua/entries.js';
import { OPEN } from '../../src/redis/lua/job.js';
import { SAVE_STEP } from '../../src/redis/lua/steps.js';
import { numbers } from '../support/run.js';
import { runs, startProxy } from './proxy.js';
import { rows, TIMES, until, useRedis } from './support.js';

const redis = useRedis();
const COUNT = { ...TIMES, aggregate: size() };
const ones = (length) => numbers(length).map(() => [1]);

async function expectFailure(log, problem) {
  await until(() => log.ending);
  expect(log.ending.error.message).toContain(problem);
}

describe('the ACL', () => {
  const [, worker, reader] = /ACL SETUSER worker (.*?)\n\n.*?ACL SETUSER reader (.*?)\n```/s.exec(
    readFileSync('docs/redis.md', 'utf8'),
  );
  const commandsIn = (rules) => rules.match(/(?<=\+)\S+/g);

  async function connectAs(rules) {
    const keys = [`~${redis.stream}`, `~${redis.key('*')}`];
    await redis.client.aclSetUser('app', [
      'reset',
      'on',
      '>secret',
      ...keys,
      ...commandsIn(rules).map((name) => `+${name}`),
    ]);
    return redis.connect({ username: 'app', password: 'secret' });
  }

  /** Gives the job a take-over, a reject of each kind and two windows. */
  async function prepare() {
    await redis.job(COUNT).flush();
    await redis.add(...ones(10), ['bad'], [15]);
    await redis.hold(2);
  }

  test('of the manual is enough for every member', async () => {
    const job = redis.job(COUNT, await connectAs(worker));
    await job.flush();
    await prepare();
    expect(rows(await redis.finish(job, { reclaimAfter: 1 }))).toEqual([
      [0, 10, 10],
      [10, 20, 1],
    ]);
    expect(await job.status()).toMatchObject({ workers: 0, closedUntil: 20 });
    expect(await job.trim()).toBe(12);
    await job.delete();
  });

  test('of the manual is enough for a reader', async () => {
    await prepare();
    await redis.finish(redis.job(COUNT), { reclaimAfter: 1 });
    const job = redis.job(COUNT, await connectAs(reader));
    await redis.client.configResetStat();
    const live = redis.watch(job.results('$'));
    await until(async () => live.ending || (await redis.client.info('commandstats')).includes('cmdstat_exists'));
    await redis.add([25]);
    await redis.finish(redis.job(COUNT));
    await until(() => live.values.length > 0 || live.ending);
    expect(rows(live.values)).toEqual([[20, 30, 1]]);
    await redis.job(COUNT).delete();
    await expectFailure(live, 'has been deleted');
  });

  describe.each([
    ['a batch', OPEN, RECLAIM],
    ['its commit', RECLAIM, COMMIT],
    ['a step', COMMIT, SAVE_STEP],
  ])('that takes a command away just before %s', (_, earlier, script) => {
    const called = commandsIn(worker).filter((name) =>
      script.includes(`call('${name.toUpperCase().replace('|', "', '")}'`),
    );

    test.each(called)('stops the worker at %s, and nothing counts twice', async (name) => {
      await prepare();
      await connectAs(worker);
      const url = await startProxy(redis, async (request) => {
        if (runs(request, earlier)) await redis.client.aclSetUser('app', `-${name}`);
        return false;
      });
      const client = await redis.connect({ url, username: 'app', password: 'secret' });
      await expectFailure(redis.watch(redis.job(COUNT, client).work({ reclaimAfter: 1, batchSize: 20 })), 'NOPERM');

      const job = redis.job(COUNT);
      expect((await redis.finish(job, { reclaimAfter: 1 })).map(({ value }) => value)).toEqual([10, 1]);
      expect(await redis.stored(job, 'rejects')).toHaveLength(1);
    });
  });
});

describe('a consumer group that is moved back', () => {
  const MOVED_BACK = 'has a consumer group that was moved back or made again';
  const setId = (id) => redis.client.xGroupSetId(redis.stream, 'job', id);
  async function makeAgain() {
    await redis.client.multi().xGroupDestroy(redis.stream, 'job').xGroupCreate(redis.stream, 'job', '0').exec();
  }

  async function doneJob() {
    const job = redis.job(COUNT);
    const ids = await redis.add(...ones(100));
    await firstValueFrom(job.work());
    return { job, ids };
  }

  test.each([
    ['to the start', () => setId('0')],
    ['by one entry', (ids) => setId(ids[98])],
    ['by being made again', makeAgain],
  ])('%s fails a worker that waits, and every later one', async (_, move) => {
    const { job, ids } = await doneJob();
    const worker = redis.watch(job.work());
    await until(async () => (await redis.client.clientList()).some(({ flags }) => flags === 'b'));
    await move(ids);
    await redis.add([1]);
    await expectFailure(worker, MOVED_BACK);
    expect(worker.values).toEqual([]);
    await expect(firstValueFrom(job.work({ reclaimAfter: 1 }))).rejects.toThrow(MOVED_BACK);
    await expect(job.flush()).rejects.toThrow(MOVED_BACK);
    await expect(job.status()).rejects.toThrow(MOVED_BACK);
  });

  test('shows even after a worker that died has read on past where it was', async () => {
    const { job, ids } = await doneJob();
    await redis.add(...ones(50));
    await setId(ids[97]);
    await redis.hold(10);
    await expect(firstValueFrom(job.work({ reclaimAfter: 1 }))).rejects.toThrow(MOVED_BACK);
  });

  test('does no harm if it is put right before anyone reads', async () => {
    const { job, ids } = await doneJob();
    await setId('0');
    await expect(firstValueFrom(job.work())).rejects.toThrow(MOVED_BACK);
    await setId(ids[99]);
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 100]]);
  });

  test('is told from one that is moved on, whose entries are lost', async () => {
    const { job } = await doneJob();
    await redis.add(...ones(5));
    await setId('$');
    await expect(firstValueFrom(job.work())).rejects.toThrow('has lost 5 entries');
  });

  test('with a stream that was made again is an error too', async () => {
    const { job } = await doneJob();
    await redis.client.del(redis.stream);
    await redis.client.xAdd(redis.stream, '99999999999999-0', { things: '[1]' });
    await redis.client.xGroupCreate(redis.stream, 'job', '$');
    await expect(firstValueFrom(job.work())).rejects.toThrow(MOVED_BACK);
  });
});

describe('a key that is evicted', () => {
  /** A job with a result, a reject, an open window, and a batch that is not combined yet. */
  async function busyJob() {
    const job = redis.job(COUNT);
    await redis.add([1], ['bad'], [11]);
    const worker = redis.watch(job.work());
    await until(async () => (await job.status()).closedUntil === 10);
    worker.stop();
    await redis.add([12]);
    await firstValueFrom(job.work());
    return job;
  }

  test.each(['cells', 'panes', 'log', 'results', 'rejects'])('is named by the error, if it is %s', async (name) => {
    const job = await busyJob();
    expect(await redis.client.del(redis.key(name))).toBe(1);
    await redis.add([13], ['bad'], [25]);
    const problem = `has lost its key ending in ":${name}", which was evicted or deleted`;
    await expect(firstValueFrom(job.work())).rejects.toThrow(problem);
    await expect(job.flush()).rejects.toThrow(problem);
    await expect(job.status()).rejects.toThrow(problem);

    await job.delete();
    expect((await redis.finish(job)).map(({ value }) => value)).toEqual([1, 3, 1]);
  });

  test('by Redis itself fails a running worker', async () => {
    const job = await busyJob();
    const worker = redis.watch(job.work());
    await until(async () => (await redis.client.xLen(redis.key('log'))) === 0);
    redis.afterTest(() => redis.client.configSet({ maxmemory: '0', 'maxmemory-policy': 'noeviction' }));
    await redis.client.expire(redis.key('cells'), 100_000);
    await redis.client.configSet({ 'maxmemory-policy': 'volatile-ttl', maxmemory: '1' });
    await expectFailure(worker, 'has lost its key ending in ":cells"');
  });

  test.each(['results', 'rejects'])('fails a reader of %s, until the stream is made again', async (output) => {
    const job = await busyJob();
    await redis.client.del(redis.key(output));
    await expect(firstValueFrom(job[output]())).rejects.toThrow(`has lost its key ending in ":${output}"`);

    await redis.client.sendCommand(['XADD', redis.key(output), 'MAXLEN', '0', '*', 'any', 'thing']);
    expect(rows(await redis.finish(job)).at(-1)).toEqual([10, 20, 2]);
  });

  test('is no error if it is a log with nothing in it', async () => {
    const job = await busyJob();
    await redis.finish(job);
    await redis.client.del(redis.key('log'));
    await redis.add([21]);
    expect((await redis.finish(job)).map(({ value }) => value)).toEqual([1, 2, 1]);
  });
});

test('a key of the wrong type stops a script before it writes', async () => {
  const job = redis.job(COUNT);
  await job.flush();
  await redis.add(...ones(10), [15]);
  await redis.client.set(redis.key('results'), 'no stream');
  await expectFailure(redis.watch(job.work()), 'WRONGTYPE');
  await redis.client.del(redis.key('results'));
  expect((await redis.finish(job)).map(({ value }) => value)).toEqual([10, 1]);
});

describe('a new job on a capped stream', () => {
  const addCapped = () => redis.client.sendCommand(['XADD', redis.stream, 'MAXLEN', '20', '*', 'things', '[1]']);

  test('loses nothing, though entries are trimmed between any two of its commands', async () => {
    for (let i = 0; i < 30; i++) await addCapped();
    let addedSinceFirstBatch;
    const url = await startProxy(redis, async (request) => {
      if (runs(request, RECLAIM)) addedSinceFirstBatch ??= 0;
      if (addedSinceFirstBatch === 15) return false;
      if (addedSinceFirstBatch !== undefined) addedSinceFirstBatch++;
      await addCapped();
      return false;
    });
    const worker = redis.watch(redis.job(COUNT, await redis.connect({ url })).work());
    await until(() => addedSinceFirstBatch === 15 || worker.ending);
    await until(async () => worker.ending || worker.values.reduce((n, { entries }) => n + entries, 0) === 35);
    expect(worker.ending).toBeUndefined();
    expect(rows(await redis.finish(redis.job(COUNT)))).toEqual([[0, 10, 35]]);
  });

  test('begins when its first worker comes, and owes every entry from then on', async () => {
    for (let i = 0; i < 30; i++) await addCapped();
    const job = redis.job(COUNT);
    const stop = new AbortController();
    const flush = job.flush(stop);
    stop.abort();
    await expect(flush).rejects.toThrow();
    for (let i = 0; i < 30; i++) await addCapped();
    expect(await job.status()).toMatchObject({ waiting: 20 });
    expect(await firstValueFrom(job.work({ batchSize: 5 }))).toEqual({ entries: 5, things: 5 });

    for (let i = 0; i < 8; i++) await addCapped();
    await expect(firstValueFrom(job.work())).rejects.toThrow('has lost 3 entries');
  });
});

test.each([undefined, 'now'])('an entry with the greatest possible id is like any other (start: %s)', async (start) => {
  const job = redis.job({ ...COUNT, start });
  await job.flush();
  await redis.add([1], [1]);
  await redis.client.xAdd(redis.stream, '18446744073709551615-18446744073709551615', { things: '[2]' });
  await redis.hold(1);
  const worker = redis.watch(job.work());
  await until(() => worker.values.length > 0 || worker.ending);
  expect(await job.status()).toMatchObject({ waiting: 0, pending: 1 });
  expect(rows(await redis.finish(job, { reclaimAfter: 1 }))).toEqual([[0, 10, 3]]);
  expect(worker.ending).toBeUndefined();
  expect(await job.trim()).toBe(3);
});
