// A job that was stored in any format must go on in every later version, so the samples never change.
import { readFileSync } from 'node:fs';
import { firstValueFrom } from 'rxjs';
import { approxDistinct, max, size, sum, summary } from '../../src/index.js';
import { expectAsOneProcess, until, useRedis, withoutIds } from './support.js';

const redis = useRedis();

const JOB = {
  stream: 'orders',
  read({ things }) {
    if (things === 'bad') throw new Error('bad entry');
    return JSON.parse(things);
  },
  window: { time: 10, grace: 2, timestamp: (t) => t, key: () => ['a', 7n] },
  aggregate: summary({ n: size(), total: sum() }),
};

/** The entries `1-0` to `7-0`. A worker that died holds the fifth, and the last is committed but not yet combined. */
const ENTRIES = ['[1,2]', '[13]', '[3]', 'bad', '[14]', '[25]', '[26]'];

const FORMAT_1 = {
  job: {
    settings:
      '{"format":1,"stream":"orders","window":{"time":10,"every":10,"offset":0,"grace":2,"keyed":true},"aggregate":"summary(n=size(), total=sum())"}',
    done: '6',
    checked: '6-0',
    progress: '{"cursor":"1-0","opened":2,"closed":0,"written":0,"marks":[{"entry":"6-0","closes":1}]}',
  },
  cells: {
    '1 1 ["a",{"bigint":"7"}]': String.raw`{"first":1,"last":1,"key":"[\"a\",{\"bigint\":\"7\"}]","entry":"2-0","partial":{"format":1,"aggregate":"summary(n=size(), total=sum())","state":{"n":{"count":1},"total":{"total":13}}}}`,
    '2 2 ["a",{"bigint":"7"}]': String.raw`{"first":2,"last":2,"key":"[\"a\",{\"bigint\":\"7\"}]","entry":"6-0","partial":{"format":1,"aggregate":"summary(n=size(), total=sum())","state":{"n":{"count":1},"total":{"total":25}}}}`,
  },
  panes: [
    { value: '1 1 ["a",{"bigint":"7"}]', score: 1 },
    { value: '2 2 ["a",{"bigint":"7"}]', score: 2 },
  ],
  log: [
    String.raw`{"batch":{"lastEntry":"7-0","latest":26,"cells":[{"first":2,"last":2,"key":"[\"a\",{\"bigint\":\"7\"}]","entry":"7-0","partial":{"format":1,"aggregate":"summary(n=size(), total=sum())","state":{"n":{"count":1},"total":{"total":26}}}}]},"oldestPending":"5-0"}`,
  ],
  results: [
    String.raw`{"start":0,"end":10,"key":"[\"a\",{\"bigint\":\"7\"}]","partial":{"format":1,"aggregate":"summary(n=size(), total=sum())","state":{"n":{"count":2},"total":{"total":3}}}}`,
  ],
  rejects: [
    String.raw`{"reason":"late","start":0,"end":10,"key":"[\"a\",{\"bigint\":\"7\"}]","partial":{"format":1,"aggregate":"summary(n=size(), total=sum())","state":{"n":{"count":1},"total":{"total":3}}}}`,
    '{"reason":"unreadable","entry":"4-0","message":"bad entry"}',
  ],
};

/** The other keys are as in format 1. */
const FORMAT_2 = {
  ...FORMAT_1,
  log: [
    {
      json: String.raw`{"batch":{"firstEntry":"7-0","lastEntry":"7-0","latest":26,"partial":{"format":1,"aggregate":"summary(n=size(), total=sum())"},"rows":[[2,2,"[\"a\",{\"bigint\":\"7\"}]",{"n":{"count":1},"total":{"total":26}}]]}}`,
      oldestPending: '5-0',
    },
  ],
  job: {
    settings:
      '{"format":2,"stream":"orders","window":{"time":10,"every":10,"offset":0,"grace":2,"keyed":true},"aggregate":"summary(n=size(), total=sum())"}',
    id: '0b0e8c1e-6f0a-4a55-9c43-5d1f6f2f7a10',
    done: '6',
    checked: '6-0',
    delivered: '7-0',
    pending: '1',
    'has:cells': '2',
    'has:log': '1',
    'has:results': '1',
    'has:rejects': '1',
    progress: '{"cursor":"1-0","opened":2,"closed":0,"written":0,"marks":[{"entry":"6-0","closes":1}]}',
  },
};

const addEntry = (index) => redis.client.xAdd('orders', `${index + 1}-0`, { things: ENTRIES[index] });

beforeEach(async () => {
  redis.stream = 'orders';
  await redis.client.flushAll();
});

async function restore(sample) {
  const { client } = redis;
  for (const index of ENTRIES.keys()) await addEntry(index);
  await client.xGroupCreate('orders', 'job', '0');
  await redis.hold(7);
  await client.xAck('orders', 'job', ['1-0', '2-0', '3-0', '4-0', '6-0', '7-0']);
  await client.hSet('{orders}:job:job', sample.job);
  await client.hSet('{orders}:job:cells', sample.cells);
  await client.zAdd('{orders}:job:panes', sample.panes);
  for (const name of ['log', 'results', 'rejects']) {
    for (const record of sample[name]) {
      await client.xAdd(`{orders}:job:${name}`, '*', typeof record === 'string' ? { json: record } : record);
    }
  }
}

test.each([
  [1, FORMAT_1],
  [2, FORMAT_2],
])('a job that is stored in format %i goes on', async (_, sample) => {
  await restore(sample);
  const job = redis.job(JOB);
  expect(await job.status()).toEqual({ waiting: 0, pending: 1, workers: 0, closedUntil: 10 });
  expect(await firstValueFrom(job.results())).toMatchObject({ start: 0, value: { n: 2, total: 3 } });
  expect(await redis.client.hGetAll(redis.key('job'))).toEqual(sample.job);

  const key = ['a', 7n];
  expect(withoutIds(await redis.finish(job, { reclaimAfter: 1 }))).toEqual([
    { start: 0, end: 10, key, value: { n: 2, total: 3 } },
    { start: 10, end: 20, key, value: { n: 2, total: 27 } },
    { start: 20, end: 30, key, value: { n: 2, total: 51 } },
  ]);
  expect(withoutIds(await redis.stored(job, 'rejects'))).toEqual([
    { reason: 'late', start: 0, end: 10, key, value: { n: 1, total: 3 } },
    { reason: 'unreadable', entry: '4-0', message: 'bad entry' },
  ]);
});

describe('a job of format 2 goes on after the last task that was saved', () => {
  const withProgress = (changes) => ({
    ...FORMAT_2.job,
    progress: JSON.stringify({ ...JSON.parse(FORMAT_2.job.progress), ...changes }),
  });
  const totals = async () => (await redis.finish(redis.job(JOB), { reclaimAfter: 1 })).map(({ value }) => value.total);

  test('of a merge', async () => {
    await restore({ ...FORMAT_2, job: withProgress({ merging: { upTo: '2-0', done: 1 } }), log: [] });
    await redis.client.xAdd(redis.key('log'), '2-0', FORMAT_2.log[0]);
    // The record's one cell counts as merged, so its 26 is not added.
    expect(await totals()).toEqual([3, 27, 25]);
  });

  test('of a window', async () => {
    const job = { ...withProgress({ closed: 1, writtenKey: '["a",{"bigint":"7"}]' }), 'has:cells': '1' };
    const cells = Object.fromEntries(Object.entries(FORMAT_2.cells).slice(1));
    await restore({ ...FORMAT_2, job, cells, panes: FORMAT_2.panes.slice(1), log: [] });
    await redis.client.xAdd(redis.key('log'), '1-0', { json: '{}' });
    await redis.client.xAdd(redis.key('log'), '2-0', FORMAT_2.log[0]);
    expect(await totals()).toEqual([3, 51]);
  });
});

test('a job of format 1 with overlapping windows, whose workers were killed, is finished exactly', async () => {
  // These are the keys as a release that wrote format 1 left them.
  const sample = JSON.parse(readFileSync('test/redis/format-1.json', 'utf8'));
  const { client } = redis;
  redis.stream = 'visits';
  for (const [id, things] of Object.entries(sample.stream)) await client.xAdd('visits', id, { things });
  await client.xGroupCreate('visits', 'job', sample.group.lastDelivered);
  await client.xClaim('visits', 'job', 'killed', 0, sample.group.pending, { FORCE: true });
  for (const name of ['job', 'cells']) await client.hSet(redis.key(name), sample[name]);
  await client.zAdd(redis.key('panes'), sample.panes);
  for (const name of ['log', 'results']) {
    for (const [id, json] of Object.entries(sample[name])) await client.xAdd(redis.key(name), id, { json });
  }

  const definition = {
    read: ({ things }) => JSON.parse(things),
    window: { time: 20, every: 10, grace: 5, timestamp: (v) => v.at, key: (v) => v.page },
    aggregate: summary({ users: approxDistinct((v) => v.user), last: max((v) => new Date(v.at)), n: size() }),
  };
  const job = redis.job(definition);
  const visits = Object.values(sample.stream).flatMap((things) => JSON.parse(things));
  expectAsOneProcess(await redis.finish(job, { reclaimAfter: 1 }), definition, visits);
  expect(await redis.stored(job, 'rejects')).toEqual([]);
});

test.each([
  ['has lost its key ending in ":cells"', () => redis.client.del(redis.key('cells'))],
  ['has lost its key ending in ":panes"', () => redis.client.del(redis.key('panes'))],
  ['was moved back', () => redis.client.xGroupSetId('orders', 'job', '0')],
])('a damaged job of format 1 says that it %s', async (problem, damage) => {
  await restore(FORMAT_1);
  await damage();
  await expect(firstValueFrom(redis.job(JOB).work())).rejects.toThrow(problem);
});

test('a reader of a job of format 1 goes on when that is converted, and fails when it is deleted', async () => {
  await restore(FORMAT_1);
  const reader = redis.watch(redis.job(JOB).results());
  await until(() => reader.values.length === 1);
  await redis.finish(redis.job(JOB), { reclaimAfter: 1 });
  await until(() => reader.values.length === 3 || reader.ending);
  expect(reader.ending).toBeUndefined();
  await redis.job(JOB).delete();
  await until(() => reader.ending);
  expect(reader.ending.error.message).toContain('has been deleted');
});

test.each([
  [1, FORMAT_1],
  [2, FORMAT_2],
])('the status of a job of format %i has the entries that it lost', async (_, sample) => {
  await restore({ ...sample, job: { ...sample.job, lost: '2' } });
  expect(await redis.job(JOB).status()).toMatchObject({ lost: 2 });
});

test('a job of format 1 can be trimmed and deleted', async () => {
  await restore(FORMAT_1);
  expect(await redis.job(JOB).trim()).toBe(4);
  await redis.job(JOB).delete();
  expect(await redis.client.keys('*')).toEqual(['orders']);
});

test('this version writes format 2', async () => {
  const { client } = redis;
  const job = redis.job(JOB);
  for (const index of ENTRIES.keys()) {
    await addEntry(index);
    if (index === 4) await redis.hold(1);
    else if (index === 6) await firstValueFrom(job.work());
    else {
      const worker = redis.watch(job.work());
      await until(async () => worker.values.length === 1 && (await client.xLen(redis.key('log'))) === 0);
      worker.stop();
      await until(async () => (await client.clientList()).length === 1);
    }
  }

  const recordsOf = async (name) => (await client.xRange(redis.key(name), '-', '+')).map(({ message }) => message.json);
  const all = Object.entries(await client.hGetAll(redis.key('job')));
  const fields = Object.fromEntries(all.filter(([name]) => !name.startsWith('worker:')));
  expect(fields.id).toMatch(/^[\da-f-]{36}$/);
  expect({
    // The cursor is an id of the log, which Redis makes from the time.
    job: { ...fields, id: FORMAT_2.job.id, progress: fields.progress.replace(/\d+-\d+/, '1-0') },
    cells: await client.hGetAll(redis.key('cells')),
    panes: await client.zRangeWithScores(redis.key('panes'), 0, -1),
    log: (await client.xRange(redis.key('log'), '-', '+')).map(({ message }) => message),
    results: await recordsOf('results'),
    rejects: await recordsOf('rejects'),
  }).toEqual(FORMAT_2);
});
