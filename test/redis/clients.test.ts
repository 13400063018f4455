import { firstValueFrom, merge } from 'rxjs';
import { numbers } from '../support/run.js';
import { expectToWork } from './scenarios.js';
import { APP, node, rows, TIMES, until, useRedis } from './support.js';

const redis = useRedis();

const ON_BOTH = [
  ['speaks RESP2', { RESP: 2 }],
  ['speaks RESP3, where it can', { RESP: 3 }],
  ['prefixes its keys, where it can', { keyPrefix: 'app:' }],
  ['has no offline queue', { disableOfflineQueue: true }],
];

const onNodeRedis = ({ RESP_TYPES }) => [
  ['speaks RESP3, with unstable replies', { RESP: 3, unstableResp3: true }],
  ['uses another database', { database: 3 }],
  [
    'gives buffers and maps',
    { commandOptions: { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Map } } },
  ],
  ['caches replies', { RESP: 3, clientSideCache: {} }],
];

const ON_IOREDIS = [
  ['uses another database', { db: 3 }],
  ['gives maps as objects, where it can', { RESP: 3, replyMapping: 'resp3' }],
  ['gives numbers as text', { stringNumbers: true }],
  ['connects when it is first used', { lazyConnect: true }],
  ['pipelines by itself', { enableAutoPipelining: true, keyPrefix: 'app:' }],
  ['is set up for BullMQ', { maxRetriesPerRequest: null, enableReadyCheck: false }],
  ['sends nothing twice', { autoResendUnfulfilledCommands: false, maxRetriesPerRequest: 0 }],
];

test.each([...ON_BOTH, ...(APP.isIoredis ? ON_IOREDIS : onNodeRedis(APP.load()))])(
  'a job works on a client that %s',
  async (_, options) => expectToWork(redis, await redis.connect(options)),
);

describe('binary', () => {
  const BYTES = [0x82, 0xff, 0x01];

  /** What `read` gets for an entry that is the job's first, one that is taken over, and one that is read as usual. */
  async function fieldsRead(binary) {
    const seen = [];
    const job = redis.job({ ...TIMES, binary, read: (fields, id) => (seen.push([id, fields]), []) });
    const add = () => APP.add(redis.app, redis.stream, { größe: Buffer.from(BYTES), empty: '' });
    const ids = [await add()];
    await firstValueFrom(job.work());
    ids.push(await add(), await add());
    await redis.hold(1);
    await redis.finish(job, { reclaimAfter: 1 });
    expect(seen.map(([id]) => id).sort()).toEqual(ids.sort());
    return seen.map(([, fields]) => fields);
  }

  test('gives read the very bytes, in memory of their own', async () => {
    const all = await fieldsRead(true);
    expect(all).toStrictEqual(numbers(3).map(() => ({ größe: Uint8Array.from(BYTES), empty: new Uint8Array() })));
    expect(all.map(({ größe }) => größe.buffer.byteLength)).toEqual([3, 3, 3]);
  });

  test('is off by default, when fields are UTF-8', async () => {
    expect(await fieldsRead(undefined)).toEqual(numbers(3).map(() => ({ größe: '\ufffd\ufffd\x01', empty: '' })));
  });

  test('sums a packed 200 as 200, even if read spoils its bytes and runs again, and is not a stored setting', async () => {
    await redis.job(TIMES).flush();
    for (const byte of [200, 1, 201]) await APP.add(redis.app, redis.stream, { n: Buffer.from([byte]) });
    function read({ n }) {
      const [byte] = n;
      n.fill(0);
      return [byte === 1 ? 'no time' : byte];
    }
    expect(rows(await redis.finish(redis.job({ ...TIMES, binary: true, read })))).toEqual([[200, 210, 401]]);
  });
});

if (APP.isIoredis) {
  describe('on ioredis', () => {
    test('every key of a job has the prefix', async () => {
      const client = await redis.connect({ keyPrefix: 'app:', db: 5 });
      await APP.add(client, 'orders', { things: '[1]' });
      const job = redis.job({ ...TIMES, stream: 'orders' }, client);
      redis.watch(job.work());
      await job.flush();
      const names = ['job', 'log', 'results'].map((name) => `app:{orders}:job:${name}`);
      expect((await client.keys('*')).sort()).toEqual(['app:orders', ...names]);
    });

    test('a job follows the database that the app has selected', async () => {
      const client = await redis.connect();
      await client.select(4);
      await expectToWork(redis, client);
    });

    test('numbers that come as text are numbers in the status, the batches and the loss', async () => {
      const job = redis.job(TIMES, await redis.connect({ stringNumbers: true }));
      await job.flush();
      await redis.add([1], [2], [3]);
      await redis.client.xTrim(redis.stream, 'MAXLEN', 2);
      await expect(firstValueFrom(job.work())).rejects.toThrow('has lost 1 entry that was');
      expect(await firstValueFrom(job.work({ batchSize: 1 }))).toEqual({ entries: 1, things: 1 });
      expect(await job.status()).toEqual({ waiting: 1, pending: 0, workers: 0, lost: 1 });
    });

    test('a lazy client stays unconnected while a worker comes and goes', async () => {
      const client = await redis.connect({ lazyConnect: true });
      await redis.add([1]);
      await firstValueFrom(redis.job(TIMES, client).work());
      await until(async () => (await redis.job(TIMES).status()).workers === 0);
      await until(async () => (await redis.otherConnections()) === 0);
      expect(client.status).toBe('wait');
    });

    test("timeouts that are shorter than a reader's wait do not end its connection", async () => {
      await redis.job(TIMES).flush();
      const client = await redis.connect({ commandTimeout: 500, socketTimeout: 500, lazyConnect: true });
      await redis.client.configResetStat();
      redis.watch(redis.job(TIMES, client).results());
      await until(async () => /cmdstat_hget:calls=([5-9]|\d\d)/.test(await redis.client.info('commandstats')));
      expect(await redis.client.info('stats')).toContain('total_connections_received:1\r');
    });
  });
}

describe('unsubscribing', () => {
  test("closes the job's connections at any moment, and never the app's", async () => {
    const client = await redis.connect({});
    const job = redis.job({ ...TIMES, start: 'now' }, client);
    const everything = merge(redis.job(TIMES, client).work(), job.work(), job.results(), job.rejects('$'));
    everything.subscribe().unsubscribe();
    for (const turns of numbers(8)) {
      const subscription = everything.subscribe();
      for (let turn = 0; turn < turns; turn++) await redis.client.ping();
      subscription.unsubscribe();
    }
    const subscription = everything.subscribe();
    await until(async () => (await redis.client.clientList()).filter(({ flags }) => flags === 'b').length === 4);
    subscription.unsubscribe();
    await until(async () => (await redis.otherConnections()) === 1);
    expect(await job.status()).toMatchObject({ workers: 0 });
  });

  test('leaves nothing that keeps a process alive', async () => {
    const { stdout } = await node(
      '--input-type=module',
      '--eval',
      `import { merge } from 'rxjs';
      import { size } from 'rxjs-knife';
      import { streamJob } from 'rxjs-knife/redis';
      import CLIENTS from './test/redis/clients.cjs';
      const kind = CLIENTS['${globalThis.CLIENT}'];
      const client = await kind.connect({ url: '${redis.server.url}', disconnectTimeout: 2000 });
      const window = { time: 10, timestamp: (t) => t };
      const job = streamJob(client, { stream: '${redis.stream}', name: 'job', read: () => [1], window, aggregate: size() });
      await kind.add(client, '${redis.stream}', { any: 'thing' });
      const subscription = merge(job.work(), job.results(), job.rejects()).subscribe();
      await job.flush();
      subscription.unsubscribe();
      await (kind.isIoredis ? client.quit() : client.close());
      // ioredis keeps a timer until each socket has closed, for a millisecond at most.
      if (kind.isIoredis) await new Promise((wake) => setTimeout(() => setImmediate(wake), 2));
      console.log(process.getActiveResourcesInfo().includes('Timeout'));`,
    );
    expect(stdout).toBe('false\n');
  });

  test('spares the wait too for entries that reach the worker after it has left', async () => {
    const job = redis.job(TIMES);
    await redis.add([1]);
    await firstValueFrom(job.work());
    const field = (await redis.client.hKeys(redis.key('job'))).find((name) => name.startsWith('worker:'));
    await redis.add([2]);
    await redis.client.xReadGroup('job', field.replace('worker:', ''), { key: redis.stream, id: '>' });
    expect(rows(await redis.finish(job, { reclaimAfter: 3_600_000 }))).toEqual([[0, 10, 3]]);
  });

  test('hands back the entries that the worker holds, with no wait and no delivery counted', async () => {
    await redis.add([1], [2]);
    const options = { reclaimAfter: 3_600_000, maxDeliveries: 1 };
    const leaver = redis.watch(redis.job({ ...TIMES, read: () => (leaver.stop(), []) }).work(options));
    await until(async () => (await redis.pending().catch(() => 0)) === 1);
    expect(rows(await redis.finish(redis.job(TIMES), options))).toEqual([[0, 10, 3]]);
  });
});

test('closing the client ends a flush that waits', async () => {
  const client = await redis.connect();
  await redis.add([1]);
  const flush = redis.job(TIMES, client).flush();
  await until(() => redis.client.exists(redis.key('job')));
  APP.close(client);
  await expect(flush).rejects.toThrow(/closed|Disconnects/);
});
