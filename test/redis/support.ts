import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import * as redis6 from 'redis';
import * as redis5 from 'redis5';
import { lastValueFrom, takeWhile, toArray } from 'rxjs';
import { kill, startServer } from '../../examples/redis/server.js';
import { perWindow, sum } from '../../src/index.js';
import { streamJob } from '../../src/redis/index.js';
import { record, run, seeded } from '../support/run.js';
import { GRACE, ordersJob } from './orders.js';

/** The versions of the client that the peer range promises. */
export const VERSIONS = [
  [5, redis5],
  [6, redis6],
];

/** Waits for a condition. The limit is only there to name what never happened. */
export async function until(condition) {
  for (const deadline = Date.now() + 120_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
  }
}

/** Things that are their own times, summed in windows of ten. */
export const TIMES = {
  read: (fields) => JSON.parse(fields.things),
  window: { time: 10, timestamp: (t) => t },
  aggregate: sum(),
};

export const ORDERS = ordersJob();

/** Entries of ten orders each, out of order but within the grace. */
export function orderEntries(length) {
  const random = seeded(Number(process.env.SEED ?? 1));
  const below = (limit) => Math.floor(random() * limit);
  const order = (serial) => ({
    serial,
    at: serial * 2 - below(GRACE),
    shop: below(3),
    cents: below(9999),
    user: below(200),
  });
  return Array.from({ length }, (_, entry) => Array.from({ length: 10 }, (_, i) => order(entry * 10 + i)));
}

export const withoutIds = (outputs) => outputs.map(({ id, ...rest }) => (expect(id).toMatch(/^\d+-\d+$/), rest));
export const rows = (windows) => windows.map(({ start, end, value }) => [start, end, value]);

/** The results are in order of `end`, and are those of one process. Windows that end together may be in any order. */
export function expectAsOneProcess(results, { window, aggregate }, things) {
  const ends = results.map(({ end }) => end);
  expect(ends).toEqual(ends.toSorted((a, b) => a - b));
  const expected = run(things, perWindow(window, aggregate));
  expect(expected.length).toBeGreaterThan(0);
  const sorted = (windows) => windows.toSorted((a, b) => a.end - b.end || inspect(a.key).localeCompare(inspect(b.key)));
  expect(sorted(withoutIds(results))).toStrictEqual(sorted(expected));
}

/** A server for the tests of a file, and for each test a new stream. What a test starts is stopped after it. */
export function useRedis(settings = {}) {
  let streams = 0;
  let cleanUps = [];
  const redis = {
    server: undefined,
    client: undefined,
    stream: undefined,
    afterTest: (cleanUp) => cleanUps.push(cleanUp),
    key: (suffix) => `{${redis.stream}}:job:${suffix}`,
    job: (definition, client = redis.client) => streamJob(client, { stream: redis.stream, name: 'job', ...definition }),
    pending: async () => (await redis.client.xPending(redis.stream, 'job')).pending,

    async connect(options = {}, version = redis6) {
      const client = await connect({ url: redis.server.url, ...options }, version);
      redis.afterTest(() => client.isOpen && client.destroy());
      return client;
    },

    /** Adds an entry for each list of things, and gives their ids. */
    add: (...lists) =>
      Promise.all(lists.map((things) => redis.client.xAdd(redis.stream, '*', { things: JSON.stringify(things) }))),

    watch(observable) {
      const log = record(observable);
      redis.afterTest(log.stop);
      return log;
    },

    /** Takes entries as a worker would, and never finishes them. */
    async hold(count) {
      await redis.client.xReadGroup('job', 'ghost', { key: redis.stream, id: '>' }, { COUNT: count });
    },

    /** All that `results` or `rejects` has now. */
    async stored(job, output = 'results') {
      const [last] = await redis.client.xRevRange(redis.key(output), '+', '-', { COUNT: 1 });
      if (!last) return [];
      return lastValueFrom(
        job[output]().pipe(
          takeWhile(({ id }) => id !== last.id, true),
          toArray(),
        ),
      );
    },

    /** Works and flushes, and gives the results. */
    async finish(job, options = undefined) {
      const worker = job.work(options);
      await new Promise((resolve, reject) => {
        const subscription = worker.subscribe({ error: reject });
        job
          .flush()
          .then(resolve, reject)
          .finally(() => subscription.unsubscribe());
        redis.afterTest(() => subscription.unsubscribe());
      });
      return redis.stored(job);
    },

    /** A worker process of the job `ORDERS`, with the lines that it has printed. */
    spawn(options, harm = undefined) {
      const setUp = JSON.stringify({ url: redis.server.url, stream: redis.stream, options, harm });
      const child = spawn(process.execPath, ['test/redis/worker.js', setUp], { stdio: ['pipe', 'pipe', 'inherit'] });
      const lines = [];
      createInterface(child.stdout).on('line', (line) => lines.push(line));
      redis.afterTest(() => kill(child));
      return Object.assign(child, { lines });
    },
  };

  beforeAll(async () => {
    redis.server = await startServer(settings);
    redis.client = await connect({ url: redis.server.url }, redis6);
  });
  beforeEach(() => {
    redis.stream = `stream${++streams}`;
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    cleanUps = [];
  });
  afterAll(async () => {
    redis.client?.destroy();
    await redis.server?.stop();
  });
  return redis;
}

const connect = (options, { createClient }) =>
  createClient(options)
    .on('error', () => {})
    .connect();
