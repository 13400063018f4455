import { firstValueFrom } from 'rxjs';
import { COMMIT, RECLAIM } from '../../src/redis/lua/entries.js';
import { AWAIT_FLUSH, REQUEST_FLUSH } from '../../src/redis/lua/flush.js';
import { OPEN } from '../../src/redis/lua/job.js';
import { BEGIN_TURN, SAVE_STEP } from '../../src/redis/lua/steps.js';
import { runs, startProxy } from './proxy.js';
import { expectAsOneProcess, orderEntries, ORDERS, rows, TIMES, until, useRedis } from './support.js';

const redis = useRedis({ appendonly: 'yes', appendfsync: 'always' });
const QUICK_RECONNECT = { socket: { reconnectStrategy: 10 } };

/** Runs two workers and a reader while `disturb` happens after each share of the entries. */
async function expectExactDespite(disturb, client, share = 300) {
  const entries = orderEntries(3 * share);
  const job = redis.job(ORDERS, client);
  const workers = [1, 2].map(() => redis.watch(job.work({ batchSize: 5 })));
  const live = redis.watch(job.results());
  const committed = () => workers.flatMap(({ values }) => values).reduce((n, { entries }) => n + entries, 0);
  for (let from = 0; from < entries.length; from += share) {
    await redis.add(...entries.slice(from, from + share));
    await until(() => committed() > from + 20);
    await disturb(from / share);
  }
  await job.flush();

  const stored = await redis.stored(job);
  expectAsOneProcess(stored, ORDERS, entries.flat());
  expect(await redis.stored(job, 'rejects')).toEqual([]);
  await until(() => live.values.length >= stored.length && committed() >= entries.length);
  expect(live.values).toEqual(stored);
  expect(committed()).toBe(entries.length);
  expect([...workers, live].map(({ ending }) => ending)).toEqual([undefined, undefined, undefined]);
}

test('Redis is killed and restarted with its append-only file, once just after rewriting it', async () => {
  await expectExactDespite(
    async (round) => {
      if (round === 1) {
        await redis.client.bgRewriteAof();
        await until(async () => (await redis.client.info('persistence')).includes('aof_rewrite_in_progress:0'));
      }
      await redis.server.crash();
      await redis.server.start();
      await until(() => redis.client.ping().catch(() => false));
    },
    await redis.connect(QUICK_RECONNECT),
  );
});

test('every connection is dropped', async () => {
  const dropOthers = () => redis.client.sendCommand(['CLIENT', 'KILL', 'TYPE', 'normal']);
  await expectExactDespite(dropOthers, await redis.connect(QUICK_RECONNECT));
});

test('the script cache is flushed', () => expectExactDespite(() => redis.client.scriptFlush(), redis.app));

test.each([
  ['a read of entries', (request, reply) => /xreadgroup\r/i.test(request) && reply.includes('serial')],
  ['a read of results', (request, reply) => /xread\r/i.test(request) && reply.includes('partial')],
  ...Object.entries({ OPEN, RECLAIM, COMMIT, BEGIN_TURN, SAVE_STEP, REQUEST_FLUSH }).map(([name, script]) => [
    name,
    (request) => runs(request, script),
  ]),
  ['AWAIT_FLUSH', (request, reply) => runs(request, AWAIT_FLUSH) && !reply.includes('entries')],
])('the reply to %s is lost', async (_, matches) => {
  let seen = 0;
  const url = await startProxy(redis, (request, reply) => matches(request, reply) && [1, 3, 6].includes(++seen));
  await expectExactDespite(() => {}, await redis.connect({ url, ...QUICK_RECONNECT }), 80);
  expect(seen).toBeGreaterThan(1);
});

test('a step of combining that a rival overtook is not saved, even while its records are still in the log', async () => {
  await redis.add([1, 2, 15]);
  await firstValueFrom(redis.job(TIMES).work());

  /** A worker whose first reply to that script is held back until the condition holds. */
  async function heldUp(script, condition) {
    const sent = [];
    const url = await startProxy(redis, async (request) => {
      const step = [BEGIN_TURN, SAVE_STEP].find((each) => runs(request, each));
      sent.push(step);
      if (step === script) await until(condition);
      return false;
    });
    redis.watch(redis.job(TIMES, await redis.connect({ url })).work());
    return sent;
  }
  let rival = [];
  const slow = await heldUp(BEGIN_TURN, () => rival.includes(SAVE_STEP));
  await until(() => slow.includes(BEGIN_TURN));
  rival = await heldUp(SAVE_STEP, () => slow.includes(SAVE_STEP));
  await until(() => slow.includes(SAVE_STEP));

  expect(rows(await redis.finish(redis.job(TIMES)))).toEqual([
    [0, 10, 3],
    [10, 20, 15],
  ]);
});

test('a failover that loses commits counts nothing twice, even under a step that began before it', async () => {
  const entries = orderEntries(40);
  const job = redis.job(ORDERS);
  await job.flush();
  await redis.add(...entries);
  const keys = [redis.stream, redis.key('job'), redis.key('log')];
  for (const key of keys) await redis.client.copy(key, `replica:${key}`);

  // The worker is handed the log, and then Redis goes back to how it was before any commit.
  let failover;
  const url = await startProxy(redis, (request, reply) => {
    if (!failover && runs(request, BEGIN_TURN) && reply.includes('batch')) {
      const restore = redis.client.multi();
      for (const key of keys) restore.copy(`replica:${key}`, key, { REPLACE: true });
      return (failover = restore.exec()).then(() => false);
    }
    return false;
  });
  const results = await redis.finish(redis.job(ORDERS, await redis.connect({ url })), { batchSize: 10 });
  expect(await failover).toHaveLength(3);
  expectAsOneProcess(results, ORDERS, entries.flat());
});

test('a flush whose request a failover loses asks again', async () => {
  const job = redis.job(TIMES);
  await redis.add([1]);
  await firstValueFrom(job.work());
  const keys = [redis.key('job'), redis.key('log')];
  for (const key of keys) await redis.client.copy(key, `replica:${key}`);

  let failover;
  const url = await startProxy(redis, async (request) => {
    if (failover || !runs(request, AWAIT_FLUSH)) return false;
    failover = keys.map((key) => redis.client.copy(`replica:${key}`, key, { REPLACE: true }));
    await Promise.all(failover);
    return false;
  });
  await redis.job(TIMES, await redis.connect({ url })).flush();
  expect(rows(await redis.stored(job))).toEqual([[0, 10, 1]]);
});

test('a worker fails when its client gives up reconnecting', async () => {
  const client = await redis.connect({ socket: { reconnectStrategy: false } });
  await redis.add([1]);
  const worker = redis.watch(redis.job(TIMES, client).work());
  await until(() => worker.values.length > 0);
  await redis.client.sendCommand(['CLIENT', 'KILL', 'TYPE', 'normal']);
  await until(() => worker.ending);
  expect(worker.ending.error.message).toMatch(/closed|ECONNRESET|EPIPE/);
});

test('a worker that starts while Redis is down waits for it, and one that has left stays away', async () => {
  const client = await redis.connect(QUICK_RECONNECT);
  const refused = new Set();
  const duplicate = client.duplicate.bind(client);
  client.duplicate = (options) => {
    const own = duplicate(options);
    return own.on('error', () => refused.add(own));
  };
  const job = redis.job(TIMES, client);
  await redis.add([1]);
  await redis.server.crash();
  const [first, leaver] = [firstValueFrom(job.work()), job.work().subscribe()];
  await until(() => refused.size >= 2);
  leaver.unsubscribe();
  await redis.server.start();
  expect(await first).toEqual({ entries: 1, things: 1 });
  await until(async () => (await redis.otherConnections().catch(() => 0)) === 1);
});

test('a backlog that has filled the memory can be drained and trimmed', async () => {
  const entries = orderEntries(300);
  await redis.add(...entries);
  redis.afterTest(() => redis.client.configSet('maxmemory', '0'));
  await redis.client.configSet('maxmemory', '1');
  await expect(redis.add([])).rejects.toThrow('OOM');

  const job = redis.job(ORDERS);
  expect(await job.status()).toMatchObject({ waiting: 300 });
  expectAsOneProcess(await redis.finish(job, { batchSize: 5 }), ORDERS, entries.flat());
  expect(await job.trim()).toBe(300);
  await job.delete();
});

test('a worker sends each script whole only once', async () => {
  const sent = [];
  const url = await startProxy(redis, (request) => sent.push(request) < 0);
  const worker = redis.watch(redis.job(TIMES, await redis.connect({ url })).work());
  for (let added = 1; added <= 10; added++) {
    await redis.add([added]);
    await until(() => worker.values.length === added);
  }
  for (const script of [RECLAIM, COMMIT]) {
    expect(sent.filter((request) => request.includes(script))).toHaveLength(1);
    expect(sent.filter((request) => runs(request, script)).length).toBeGreaterThan(8);
  }
});

test('a refusal that will not pass is an error', async () => {
  await redis.client.set(redis.stream, 'no stream');
  await expect(firstValueFrom(redis.job(TIMES).work())).rejects.toThrow('WRONGTYPE');
});
