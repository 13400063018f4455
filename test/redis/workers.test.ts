import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { kill } from '../../examples/redis/server.js';
import { numbers, SEED, seeded } from '../support/run.js';
import { expectAsOneProcess, orderEntries, ORDERS, until, useRedis, withoutIds } from './support.js';

const redis = useRedis();
const random = seeded(SEED);
const commits = (worker) => worker.lines.filter((line) => line.startsWith('committed'));

/** A worker says that it is harmed just before it stops, so one signal might come too soon. */
const wake = (sleeper, line) => until(() => sleeper.kill('SIGCONT') && sleeper.lines.includes(line));

async function expectExact(job, entries) {
  expectAsOneProcess(await redis.finish(job, { reclaimAfter: 100 }), ORDERS, entries.flat());
  expect(await redis.stored(job, 'rejects')).toEqual([]);
}

test('workers killed at random moments lose nothing and repeat nothing', async () => {
  const job = redis.job(ORDERS);
  const live = redis.watch(job.results());
  const entries = orderEntries(2000);
  let added = 0;
  const killOneAfterAnother = async () => {
    while (added < entries.length) {
      const worker = redis.spawn({ batchSize: 4, reclaimAfter: 150 });
      await until(() => worker.lines.includes('started'));
      await redis.add(...entries.slice(added, (added += 125)));
      await until(() => commits(worker).length > 0 || added >= entries.length);
      await sleep(random() * 60);
      await kill(worker);
    }
  };
  await Promise.all([killOneAfterAnother(), killOneAfterAnother()]);

  await expectExact(job, entries);
  const stored = await redis.stored(job);
  await until(() => live.values.length >= stored.length);
  expect(live.values).toEqual(stored);
});

test.each(['read', 'merge'])('so do workers killed in the middle of a %s', async (during) => {
  const entries = orderEntries(1000);
  await redis.add(...entries);
  for (const call of [1, 7, 18]) {
    const worker = redis.spawn({ batchSize: 10, reclaimAfter: 100 }, { during, call, signal: 'SIGKILL' });
    expect(await once(worker, 'exit')).toEqual([null, 'SIGKILL']);
  }
  await expectExact(redis.job(ORDERS), entries);
});

test('a worker that is paused past reclaimAfter cannot commit when it wakes', async () => {
  const entries = orderEntries(101);
  await redis.add(...entries.slice(0, 100));
  const sleeper = redis.spawn({ batchSize: 10 }, { during: 'read', call: 5, signal: 'SIGSTOP' });
  await until(() => sleeper.lines.includes('harmed'));

  const job = redis.job(ORDERS);
  const other = redis.watch(job.work({ reclaimAfter: 100 }));
  await until(() => other.values.reduce((n, { entries }) => n + entries, 0) === 100);
  other.stop();

  await redis.add(entries[100]);
  await wake(sleeper, 'committed 1');
  expect(commits(sleeper)).toEqual(['committed 1']);
  await expectExact(job, entries);
});

test('nor when only a part of its batch was taken over', async () => {
  const entries = orderEntries(10);
  const ids = await redis.add(...entries);
  const sleeper = redis.spawn({ batchSize: 10 }, { during: 'read', signal: 'SIGSTOP' });
  await until(() => sleeper.lines.includes('harmed'));
  await redis.client.xClaim(redis.stream, 'job', 'ghost', 0, ids[4]);

  await wake(sleeper, 'committed 9');
  expect(commits(sleeper)).toEqual(['committed 9']);
  await expectExact(redis.job(ORDERS), entries);
});

test('a worker that is paused while it combines saves nothing when it wakes', async () => {
  const entries = orderEntries(301);
  await redis.add(...entries.slice(0, 300));
  const sleeper = redis.spawn({ batchSize: 10 }, { during: 'merge', signal: 'SIGSTOP' });
  await until(() => sleeper.lines.includes('harmed'));

  const job = redis.job(ORDERS);
  const other = redis.watch(job.work());
  await until(async () => (await redis.client.hGet(redis.key('job'), 'done')) === '300');
  await until(async () => (await redis.client.xLen(redis.key('log'))) === 0);
  other.stop();

  await redis.add(entries[300]);
  await wake(sleeper, 'committed 1');
  await expectExact(job, entries);
});

test.each([1, 2, 4])(
  'an entry that kills every worker is rejected alone after %i deliveries',
  async (maxDeliveries) => {
    const entries = orderEntries(120);
    await redis.add(...entries.slice(0, 5));
    const entry = await redis.client.xAdd(redis.stream, '*', { poison: 'yes' });
    await redis.add(...entries.slice(5));

    const options = { batchSize: 10, reclaimAfter: 100, maxDeliveries };
    for (const death of numbers(maxDeliveries)) {
      expect([death, await once(redis.spawn(options), 'exit')]).toEqual([death, [null, 'SIGKILL']]);
    }
    const job = redis.job(ORDERS);
    const survivor = redis.spawn(options);
    // Windows close again with no flush to force them.
    await until(async () => (await redis.client.xLen(redis.key('results'))) >= 9);
    await job.flush();

    expect(survivor.signalCode).toBeNull();
    expectAsOneProcess(await redis.stored(job), ORDERS, entries.flat());
    expect(withoutIds(await redis.stored(job, 'rejects'))).toEqual([
      {
        reason: 'unreadable',
        entry,
        message: `the entry was delivered ${maxDeliveries} times, and no worker finished it`,
      },
    ]);
  },
);

test('workers take no more entries while the combining is far behind', async () => {
  const job = redis.job(ORDERS);
  await job.flush();
  const entries = orderEntries(400);
  await redis.add(...entries);
  await redis.client.set(redis.key('lease'), 'a slow worker');
  const worker = redis.watch(job.work({ batchSize: 1 }));
  await until(() => worker.values.length >= 256);
  // Each round of the worker runs two scripts, so this gives it three more chances to take an entry.
  await redis.client.configResetStat();
  await until(async () => /cmdstat_evalsha:calls=([6-9]|\d\d)/.test(await redis.client.info('commandstats')));
  expect(worker.values).toHaveLength(256);

  await redis.client.del(redis.key('lease'));
  await expectExact(job, entries);
});
