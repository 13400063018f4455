import { firstValueFrom } from 'rxjs';
import * as k from '../../src/index.js';
import { RECLAIM } from '../../src/redis/lua/entries.js';
import { numbers } from '../support/run.js';
import { runs, startProxy } from './proxy.js';
import { expectAsOneProcess, orderEntries, ORDERS, rows, TIMES, until, useRedis } from './support.js';

const redis = useRedis();

describe('trimming', () => {
  const entries = numbers(9).map((i) => [i + 1]);

  /** The loss is one error, after which the job gives the total of the rest. */
  async function expectLoss(job, lost, total, options = {}) {
    const worker = redis.watch(job.work({ batchSize: 2, ...options }));
    await until(() => worker.ending);
    expect(worker.ending.error.message).toContain(`has lost ${lost} trimmed or deleted before being done`);
    expect(rows(await redis.finish(job, { reclaimAfter: 1 }))).toEqual([[0, 10, total]]);
    expect(await redis.client.hGet(redis.key('job'), 'lost')).toBe(lost.split(' ')[0]);
    expect(await job.status()).toMatchObject({ lost: parseInt(lost) });
  }

  async function newJob() {
    const job = redis.job(TIMES);
    await job.flush();
    return { job, ids: await redis.add(...entries) };
  }

  test('pending entries is an error, given once', async () => {
    const { job, ids } = await newJob();
    await redis.hold(6);
    await redis.client.xTrim(redis.stream, 'MINID', ids[5]);
    await expectLoss(job, '5 entries that were', 6 + 7 + 8 + 9, { reclaimAfter: 1 });
  });

  test('so is trimming entries that no worker has had', async () => {
    const { job } = await newJob();
    await firstValueFrom(job.work({ batchSize: 2 }));
    await redis.client.xTrim(redis.stream, 'MAXLEN', 4);
    await expectLoss(job, '3 entries that were', 1 + 2 + 6 + 7 + 8 + 9);
  });

  test('so is trimming both kinds, before reclaimAfter has passed', async () => {
    const { job } = await newJob();
    await redis.hold(2);
    await redis.client.xTrim(redis.stream, 'MAXLEN', 1);
    await expectLoss(job, '8 entries that were', 9);
  });

  test.each([3, 4, 7])('so is trimming %i just before a worker reads on', async (trimmed) => {
    const { job } = await newJob();
    await firstValueFrom(job.work({ batchSize: 2 }));
    let trimming;
    const url = await startProxy(redis, async (request) => {
      if (runs(request, RECLAIM)) await (trimming ??= redis.client.xTrim(redis.stream, 'MAXLEN', 9 - trimmed));
      return false;
    });
    const lost = trimmed === 3 ? '1 entry that was' : `${trimmed - 2} entries that were`;
    const total = [1, 2, ...entries.flat().slice(trimmed)].reduce((a, b) => a + b);
    await expectLoss(redis.job(TIMES, await redis.connect({ url })), lost, total);
  });

  test('so is deleting an entry from the middle', async () => {
    const { job, ids } = await newJob();
    await firstValueFrom(job.work({ batchSize: 2 }));
    await redis.client.xDel(redis.stream, ids[5]);
    await expectLoss(job, '1 entry that was', 45 - 6);
  });

  test('the error is given even if the reply that brings it is lost', async () => {
    await newJob();
    await redis.client.xTrim(redis.stream, 'MAXLEN', 7);
    let replies = 0;
    const url = await startProxy(redis, (request) => runs(request, RECLAIM) && ++replies === 1);
    await expectLoss(redis.job(TIMES, await redis.connect({ url })), '2 entries that were', 45 - 1 - 2);
  });

  /** A worker that has found two entries lost, and whose reply waits in a proxy until `release`. */
  async function workerAwaitingLoss() {
    const { job } = await newJob();
    await redis.client.xTrim(redis.stream, 'MAXLEN', 7);
    let release;
    const held = new Promise((resolve) => (release = () => resolve(false)));
    const url = await startProxy(redis, (request) => runs(request, RECLAIM) && held);
    const worker = redis.watch(redis.job(TIMES, await redis.connect({ url })).work());
    await until(() => redis.client.hGet(redis.key('job'), 'lost'));
    return { job, worker, release };
  }

  test('the error goes to another worker if the first is unsubscribed before it hears', async () => {
    const { job, worker } = await workerAwaitingLoss();
    worker.stop();
    await until(async () => (await job.status()).workers === 0);
    const next = redis.watch(job.work());
    await until(() => next.ending || next.values.length > 0);
    expect(next.ending?.error.message).toContain('has lost 2 entries');
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 45 - 1 - 2]]);
  });

  test('the error waits for a worker that is cut off while another takes over', async () => {
    const { job, worker, release } = await workerAwaitingLoss();
    const owed = async () => Object.keys(await redis.client.hGetAll(redis.key('job'))).filter((f) => /^lost:/.test(f));
    const [field] = await owed();
    await redis.client.xGroupCreateConsumer(redis.stream, 'job', field.slice('lost:'.length));
    await redis.hold(1);
    await redis.finish(job, { reclaimAfter: 1 });
    expect(await owed()).toEqual([field]);
    release();
    await until(async () => worker.ending && (await owed()).length === 0);
  });

  test('of two workers, one gets the error and the other goes on', async () => {
    const { job } = await newJob();
    await redis.client.xTrim(redis.stream, 'MAXLEN', 7);
    const workers = [1, 2].map(() => redis.watch(job.work({ batchSize: 1 })));
    await job.flush();
    await until(() => workers.some(({ ending }) => ending));
    expect(workers.filter(({ ending }) => ending)).toHaveLength(1);
    expect(rows(await redis.stored(job))).toEqual([[0, 10, 45 - 1 - 2]]);
  });

  test('entries that are done is no error, nor is trimming before the job began', async () => {
    await redis.add([100], [200]);
    await redis.client.xTrim(redis.stream, 'MAXLEN', 0);
    const ids = await redis.add(...entries);
    const job = redis.job(TIMES);
    await firstValueFrom(job.work({ batchSize: 4 }));
    await redis.client.xDel(redis.stream, ids[3]);
    await redis.client.xTrim(redis.stream, 'MINID', ids[2]);
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 45]]);
  });

  test('as the manual says is no error, however often it is done under running workers', async () => {
    const job = redis.job(ORDERS);
    await job.flush();
    const orders = orderEntries(400);
    await redis.add(...orders);
    const workers = [1, 2].map(() => redis.watch(job.work({ batchSize: 3 })));
    await until(async () => {
      const [{ 'last-delivered-id': delivered }] = await redis.client.xInfoGroups(redis.stream);
      const { firstId } = await redis.client.xPending(redis.stream, 'job');
      const byId = new Intl.Collator('en', { numeric: true }).compare;
      await redis.client.xTrim(redis.stream, 'MINID', [delivered, firstId ?? delivered].sort(byId)[0]);
      return (await redis.client.xLen(redis.stream)) === 1;
    });
    await job.flush();
    expect(workers.map(({ ending }) => ending)).toEqual([undefined, undefined]);
    expectAsOneProcess(await redis.stored(job), ORDERS, orders.flat());
  });

  test('results is no error', async () => {
    const job = redis.job(TIMES);
    await redis.add([1, 11, 21]);
    const [, second] = await redis.finish(job);
    await redis.client.xTrim(redis.key('results'), 'MINID', second.id);
    await redis.add([31]);
    expect((await redis.finish(job)).map(({ value }) => value)).toEqual([11, 21, 31]);
  });
});

describe('a job whose settings differ from the stored ones', () => {
  const aggregateOf = (p, name = 'p') => k.summary({ n: k.size(), [name]: k.quantile(p) });
  const original = { ...TIMES, aggregate: aggregateOf(0.5) };
  const windowWith = (options) => ({ window: { ...TIMES.window, ...options } });

  test.each([
    ['window', windowWith({ time: 20 })],
    ['window', windowWith({ every: 5 })],
    ['window', windowWith({ offset: 1 })],
    ['window', windowWith({ grace: Infinity })],
    ['window', windowWith({ key: (t) => t })],
    ['aggregate', { aggregate: k.size() }],
    ['aggregate', { aggregate: aggregateOf(0.9) }],
    ['aggregate', { aggregate: aggregateOf(0.5, 'q') }],
  ])('in its %s is refused by every member, and changes nothing (%#)', async (part, change) => {
    await redis.add([1]);
    await firstValueFrom(redis.job(original).work());
    await redis.add([3]);

    const other = redis.job({ ...original, ...change });
    const message = new RegExp(`differs from the stored job of that name: its ${part} is .+ stored ${part} is `);
    for (const member of ['work', 'results', 'rejects']) {
      await expect(firstValueFrom(other[member]())).rejects.toThrow(message);
    }
    for (const member of ['flush', 'status', 'trim', 'delete']) await expect(other[member]()).rejects.toThrow(message);
    expect(rows(await redis.finish(redis.job(original)))).toEqual([[0, 10, { n: 2, p: 2 }]]);
  });

  test('only in its callbacks, its defaults or the order of its members goes on', async () => {
    await redis.add([1]);
    await firstValueFrom(redis.job(original).work());
    await redis.add([3]);
    const aggregate = k.summary({ p: k.quantile(0.5, (t) => t), n: k.size() });
    const same = redis.job({ ...original, aggregate, ...windowWith({ every: 10, offset: 0, grace: 0 }) });
    expect(rows(await redis.finish(same))).toEqual([[0, 10, { n: 2, p: 2 }]]);
  });

  test('is refused by a reader that was there before the job', async () => {
    const reader = redis.watch(redis.job({ ...original, ...windowWith({ time: 20 }) }).results());
    await until(async () => (await redis.client.clientList()).some(({ cmd }) => cmd === 'xread'));
    await redis.add([1]);
    await redis.finish(redis.job(original));
    await until(() => reader.ending);
    expect([reader.values, reader.ending.error.message]).toEqual([[], expect.stringContaining('its window is')]);
  });

  test('in its format is refused', async () => {
    await redis.client.hSet(redis.key('job'), 'settings', '{"format":3}');
    await expect(redis.job(TIMES).flush()).rejects.toThrow('its format is 2, and the stored format is 3');
  });
});

describe('a job with a part missing says how to start over', () => {
  test.each([
    ['has lost its stream or its consumer group', () => redis.client.del(redis.stream)],
    ['has lost its stream or its consumer group', () => redis.client.xGroupDestroy(redis.stream, 'job')],
    ['has been deleted', () => redis.client.del(redis.key('job'))],
  ])('it %s (%#)', async (problem, damage) => {
    await redis.add([1]);
    const job = redis.job(TIMES);
    const worker = redis.watch(job.work());
    await job.flush();
    await damage();
    await until(() => worker.ending);
    expect(worker.ending.error.message).toContain(problem);
    await expect(firstValueFrom(job.work())).rejects.toThrow(`delete the group and the keys ${redis.key('*')}`);

    await redis.client.del([redis.stream, ...(await redis.client.keys(redis.key('*')))]);
    await redis.add([2]);
    expect(rows(await redis.finish(job))).toEqual([[0, 10, 2]]);
  });
});

describe('a consumer group that was there before the job', () => {
  const createGroup = (from) => redis.client.xGroupCreate(redis.stream, 'job', from);

  test.each([
    ['has read nothing', () => {}],
    ['has finished nothing', () => redis.hold(1)],
  ])('is taken over if it %s', async (_, use) => {
    await redis.add([1], [2]);
    await createGroup('0');
    await use();
    expect(rows(await redis.finish(redis.job(TIMES), { reclaimAfter: 1 }))).toEqual([[0, 10, 3]]);
  });

  test.each([
    ['starts at the end', () => createGroup('$')],
    [
      'has acknowledged an entry',
      async (id) => {
        await createGroup('0');
        await redis.hold(2);
        await redis.client.xAck(redis.stream, 'job', id);
      },
    ],
  ])('is refused if it %s', async (_, use) => {
    const [id] = await redis.add([1], [2]);
    await use(id);
    await expect(redis.job(TIMES).flush()).rejects.toThrow(
      'a consumer group of that name is already past some entries',
    );
    expect(await redis.client.keys(redis.key('*'))).toEqual([]);
  });
});
