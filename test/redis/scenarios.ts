// What several files put a job through.
import { firstValueFrom } from 'rxjs';
import { APP, expectAsOneProcess, orderEntries, ORDERS, TIMES, until } from './support.js';

/** Takes a job through every command that it has, a take-over included, on text and on bytes. */
export async function expectToWork(redis, client, stream = redis.stream) {
  await expectEveryCommandToWork(redis, client, { ...TIMES, stream });
  const read = ({ things }) => JSON.parse(new TextDecoder().decode(things));
  await expectEveryCommandToWork(redis, client, { ...TIMES, stream, read, binary: true });
}

async function expectEveryCommandToWork(redis, client, definition) {
  const { stream } = definition;
  const job = redis.job(definition, client);
  await job.flush();
  for (const things of ['[1]', '[2]', 'bad']) await APP.add(client, stream, { things });
  const hold = `redis.call('XREADGROUP', 'GROUP', 'job', 'ghost', 'COUNT', 1, 'STREAMS', KEYS[1], '>')`;
  await (APP.isIoredis ? client.eval(hold, 1, stream) : client.eval(hold, { keys: [stream] }));
  const worker = redis.watch(job.work({ reclaimAfter: 50 }));
  await job.flush();
  worker.stop();
  expect(await firstValueFrom(job.results())).toMatchObject({ start: 0, end: 10, value: 3 });
  expect(await firstValueFrom(job.rejects())).toMatchObject({ reason: 'unreadable' });
  expect(await job.status()).toStrictEqual({ waiting: 0, pending: 0, workers: expect.any(Number), closedUntil: 10 });
  expect(await job.trim()).toBe(3);

  const next = firstValueFrom(job.results('$'));
  await APP.add(client, stream, { things: '[14]' });
  const last = redis.watch(job.work());
  await job.flush();
  expect(await next).toMatchObject({ start: 10, value: 14 });
  last.stop();
  await job.delete();
  await client.del(stream);
}

export const ENTRIES = orderEntries(60);

export const addOrders = (redis, { admin }, entries) =>
  Promise.all(entries.map((things) => admin.xAdd(redis.stream, '*', { things: JSON.stringify(things) })));

/** Starts a worker and a reader, and waits until half of the entries are done. */
export async function startHalfway(redis, client, node) {
  const job = redis.job(ORDERS, client);
  const running = {
    job,
    worker: redis.watch(job.work({ batchSize: 5, reclaimAfter: 500 })),
    reader: redis.watch(job.results()),
  };
  await addOrders(redis, node, ENTRIES.slice(0, 30));
  await until(() => running.worker.values.reduce((n, { entries }) => n + entries, 0) === 30);
  // With nothing left to combine, no result is stored that a replica could miss.
  await until(async () => (await node.admin.xLen(redis.key('log'))) === 0);
  return running;
}

/** Adds the other half on the node that is now the primary. */
export async function expectToFinish(redis, { job, worker, reader }, node) {
  await addOrders(redis, node, ENTRIES.slice(30));
  await job.flush();
  const stored = await node.admin.xLen(redis.key('results'));
  await until(() => reader.values.length >= stored || reader.ending);
  expect([worker.ending, reader.ending]).toEqual([undefined, undefined]);
  expectAsOneProcess(reader.values, ORDERS, ENTRIES.flat());
}
