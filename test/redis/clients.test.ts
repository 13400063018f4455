import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { RESP_TYPES } from 'redis';
import { firstValueFrom, merge } from 'rxjs';
import { EXAMPLES, needsRedis } from '../docs/examples.js';
import { execute } from '../docs/runner.js';
import { numbers } from '../support/run.js';
import { rows, TIMES, until, useRedis, VERSIONS } from './support.js';
import { startCluster } from './topologies.js';

const redis = useRedis();
const node = (...args) => promisify(execFile)(process.execPath, args, { timeout: 100_000 });

/** Takes a job through every command that it has, a take-over included. */
async function expectToWork(client, stream = redis.stream) {
  const job = redis.job({ ...TIMES, stream }, client);
  await job.flush();
  for (const things of ['[1]', '[2]', 'bad']) await client.xAdd(stream, '*', { things });
  await client.eval(`redis.call('XREADGROUP', 'GROUP', 'job', 'ghost', 'COUNT', 1, 'STREAMS', KEYS[1], '>')`, {
    keys: [stream],
  });
  const worker = redis.watch(job.work({ reclaimAfter: 50 }));
  await job.flush();
  worker.stop();
  expect(await firstValueFrom(job.results())).toMatchObject({ start: 0, end: 10, value: 3 });
  expect(await firstValueFrom(job.rejects())).toMatchObject({ reason: 'unreadable' });
  expect(await job.status()).toMatchObject({ waiting: 0, pending: 0, closedUntil: 10 });
  expect(await job.trim()).toBe(3);

  const next = firstValueFrom(job.results('$'));
  await client.xAdd(stream, '*', { things: '[14]' });
  redis.watch(job.work());
  await job.flush();
  expect(await next).toMatchObject({ start: 10, value: 14 });
  await job.delete();
}

describe.each(VERSIONS)('with version %i of the client', (_, version) => {
  test.each([
    ['speaks RESP2', { RESP: 2 }],
    ['speaks RESP3', { RESP: 3 }],
    ['speaks RESP3, with unstable replies', { RESP: 3, unstableResp3: true }],
    ['uses another database', { database: 3 }],
    ['prefixes its keys, where it can', { keyPrefix: 'app:' }],
    [
      'gives buffers and maps',
      { commandOptions: { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Map } } },
    ],
    ['caches replies', { RESP: 3, clientSideCache: {} }],
    ['has no offline queue', { disableOfflineQueue: true }],
  ])('a job works on a client that %s', async (_, options) => expectToWork(await redis.connect(options, version)));

  test('a job works on a cluster, where its keys share the slot of the stream', async () => {
    const { connect } = await startCluster(redis, { primaries: 1 });
    const cluster = await connect(version);
    // Redis refuses a script whose keys are in different slots, even on one node.
    for (const stream of ['orders', '{shop}:orders', 'orders:{7}:{8}', 'open{brace'])
      await expectToWork(cluster, stream);
    await expectToWork(await connect(version, { RESP: 3 }));
  });

  test("unsubscribing closes the job's connections at any moment, and never the app's", async () => {
    const client = await redis.connect({}, version);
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
    await until(async () => (await redis.client.clientList()).length === 2);
    expect(await job.status()).toMatchObject({ workers: 0 });
  });

  test('and so it does on a cluster', async () => {
    const { connect, nodes } = await startCluster(redis, { primaries: 1 });
    const cluster = await connect(version);
    const job = redis.job(TIMES, cluster);
    for (const turns of numbers(20)) {
      const subscription = merge(job.work(), job.results()).subscribe();
      for (let turn = 0; turn < turns; turn++) await nodes[0].admin.ping();
      subscription.unsubscribe();
    }
    await job.flush();
    await until(async () => (await nodes[0].admin.clientList()).length === 2);
  });
});

describe('unsubscribing', () => {
  test('leaves nothing that keeps a process alive', async () => {
    const { stdout } = await node(
      '--input-type=module',
      '--eval',
      `import { createClient } from 'redis';
      import { merge } from 'rxjs';
      import { size } from 'rxjs-knife';
      import { streamJob } from 'rxjs-knife/redis';
      const client = await createClient({ url: '${redis.server.url}' }).connect();
      const window = { time: 10, timestamp: (t) => t };
      const job = streamJob(client, { stream: '${redis.stream}', name: 'job', read: () => [1], window, aggregate: size() });
      await client.xAdd('${redis.stream}', '*', { any: 'thing' });
      const subscription = merge(job.work(), job.results(), job.rejects()).subscribe();
      await job.flush();
      subscription.unsubscribe();
      await client.close();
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
  client.destroy();
  await expect(flush).rejects.toThrow(/closed|Disconnects/);
});

test.each(EXAMPLES.filter(({ code }) => needsRedis(code)).map(({ place, code }) => [place, code]))(
  'the example at %s',
  async (_, code) => {
    await redis.client.flushAll();
    // With no URL, the example would reach for a server that is not the test's.
    expect(code).toContain('{ url: process.env.REDIS_URL }');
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
