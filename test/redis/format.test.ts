// A job that was stored in format 1 must go on in every later version, so the sample never changes.
import { firstValueFrom } from 'rxjs';
import { size, sum, summary } from '../../src/index.js';
import { until, useRedis, withoutIds } from './support.js';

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

const SAMPLE = {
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

const addEntry = (index) => redis.client.xAdd('orders', `${index + 1}-0`, { things: ENTRIES[index] });

beforeEach(async () => {
  redis.stream = 'orders';
  await redis.client.flushAll();
});

test('a job that is stored in format 1 goes on', async () => {
  const { client } = redis;
  for (const index of ENTRIES.keys()) await addEntry(index);
  await client.xGroupCreate('orders', 'job', '0');
  await redis.hold(7);
  await client.xAck('orders', 'job', ['1-0', '2-0', '3-0', '4-0', '6-0', '7-0']);
  await client.hSet('{orders}:job:job', SAMPLE.job);
  await client.hSet('{orders}:job:cells', SAMPLE.cells);
  await client.zAdd('{orders}:job:panes', SAMPLE.panes);
  for (const name of ['log', 'results', 'rejects']) {
    for (const json of SAMPLE[name]) await client.xAdd(`{orders}:job:${name}`, '*', { json });
  }

  const job = redis.job(JOB);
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

test('this version writes format 1', async () => {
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
  const fields = await client.hGetAll(redis.key('job'));
  expect({
    // The cursor is an id of the log, which Redis makes from the time.
    job: { ...fields, progress: fields.progress.replace(/\d+-\d+/, '1-0') },
    cells: await client.hGetAll(redis.key('cells')),
    panes: await client.zRangeWithScores(redis.key('panes'), 0, -1),
    log: await recordsOf('log'),
    results: await recordsOf('results'),
    rejects: await recordsOf('rejects'),
  }).toEqual(SAMPLE);
});
