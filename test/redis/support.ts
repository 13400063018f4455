import { execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect, isDeepStrictEqual, promisify } from 'node:util';
import { lastValueFrom, takeWhile, toArray } from 'rxjs';
import { kill, startServer } from '../../examples/redis/server.js';
import { perWindow, sort, sum } from '../../src/index.js';
import { streamJob } from '../../src/redis/index.js';
import { record, run, SEED, seeded } from '../support/run.js';
import CLIENTS from './clients.cjs';
import { GRACE, ordersJob } from './orders.js';

/** The kind of client that jobs are given in this run of a file. `jest.config.js` chooses it. */
export const APP = CLIENTS[globalThis.CLIENT];
/** The kind that tests use to look at a server, and to give it orders. */
export const ADMIN = CLIENTS['redis 6'];

/** Waits for a condition. The limit is only there to name what never happened. */
export async function until(condition) {
  for (const deadline = Date.now() + 120_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
  }
}

/** Starts a server. Another test may take its free port first, so a failure gets a second try. */
export const retried = (start) => start().catch(start);

/** `worker.js`, as `bundle-worker.js` leaves it. */
const WORKER = 'node_modules/.cache/redis-worker.cjs';

export const node = (...args) => promisify(execFile)(process.execPath, args, { timeout: 100_000 });

/** Things that are their own times, summed in windows of ten. */
export const TIMES = {
  read: (fields) => JSON.parse(fields.things),
  window: { time: 10, timestamp: (t) => t },
  aggregate: sum(),
};

export const ORDERS = ordersJob();

/** Entries of ten orders each, out of order but within the grace. */
export function orderEntries(length) {
  const random = seeded(SEED);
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

export function withoutIds(outputs) {
  expect(outputs.filter(({ id }) => !/^\d+-\d+$/.test(id))).toEqual([]);
  return outputs.map((output) => Object.fromEntries(Object.entries(output).filter(([name]) => name !== 'id')));
}

export const rows = (windows) => windows.map(({ start, end, value }) => [start, end, value]);

/** The results are in order of `end`, and are those of one process. Windows that end together may be in any order. */
export function expectAsOneProcess(results, { window, aggregate }, things) {
  const ends = results.map(({ end }) => end);
  expect(ends).toEqual(ends.toSorted((a, b) => a - b));
  const expected = run(things, perWindow(window, aggregate));
  expect(expected.length).toBeGreaterThan(0);
  const sorted = (windows) =>
    run(
      windows,
      sort(({ end, key }) => [end, inspect(key)]),
    );
  const [actual, wanted] = [sorted(withoutIds(results)), sorted(expected)];
  // Jest's comparison is slow, so it is only asked to judge a difference.
  if (!isDeepStrictEqual(actual, wanted)) expect(actual).toStrictEqual(wanted);
}

/** A server for the tests of a file, and for each test a new stream. What a test starts is stopped after it. */
export function useRedis(settings = {}) {
  let streams = 0;
  let cleanUps = [];
  const redis = {
    server: undefined,
    /** The test's own client, and the one that jobs get. They are one if they are of one kind. */
    client: undefined,
    app: undefined,
    stream: undefined,
    afterTest: (cleanUp) => cleanUps.push(cleanUp),
    key: (suffix) => `{${redis.stream}}:job:${suffix}`,
    job: (definition, client = redis.app) => streamJob(client, { stream: redis.stream, name: 'job', ...definition }),
    pending: async () => (await redis.client.xPending(redis.stream, 'job')).pending,

    /** How many connections the server has besides those of `client` and `app`. */
    otherConnections: async () => (await redis.client.clientList()).length - new Set([redis.client, redis.app]).size,

    async connect(options = {}, kind = APP) {
      const client = await kind.connect({ url: redis.server.url, ...options });
      redis.afterTest(() => kind.close(client));
      return client;
    },

    /** Adds an entry for each list of things, and gives their ids. */
    add: (...lists) =>
      Promise.all(lists.map((things) => APP.add(redis.app, redis.stream, { things: JSON.stringify(things) }))),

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
    spawn(options, harm = undefined, url = redis.server.url) {
      const setUp = JSON.stringify({ kind: globalThis.CLIENT, url, stream: redis.stream, options, harm });
      const child = spawn(process.execPath, [WORKER, setUp], { stdio: ['pipe', 'pipe', 'inherit'] });
      const lines = [];
      createInterface(child.stdout).on('line', (line) => lines.push(line));
      redis.afterTest(() => kill(child));
      return Object.assign(child, { lines });
    },
  };

  beforeAll(async () => {
    redis.server = await retried(() => startServer(settings));
    redis.client = await ADMIN.connect({ url: redis.server.url });
    redis.app = APP === ADMIN ? redis.client : await APP.connect({ url: redis.server.url });
  });
  beforeEach(() => {
    redis.stream = `stream${++streams}`;
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    cleanUps = [];
  });
  afterAll(async () => {
    if (redis.app) APP.close(redis.app);
    if (redis.client) ADMIN.close(redis.client);
    await redis.server?.stop();
  });
  return redis;
}
