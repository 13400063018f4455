// What of rxjs-knife/redis needs no server. The rest is in test/redis.
import { Cluster } from 'ioredis';
import { Cluster as Cluster5 } from 'ioredis5';
import * as redis6 from 'redis';
import * as redis5 from 'redis5';
import { toArray } from 'rxjs';
import { sum } from '../../src/index.js';
import { streamJob } from '../../src/redis/index.js';

const refuse = () => {
  throw new Error('the client was used');
};
const client = { isOpen: true, duplicate: refuse, withTypeMapping: refuse };
const window = { time: 10, timestamp: (t) => t };
const options = { stream: 'orders', name: 'sales', read: () => [], window, aggregate: sum() };
const sentinel = { name: 'main', sentinelRootNodes: [] };
const jobWith = (changes) => streamJob(client, { ...options, ...changes });
const windowWith = (changes) => jobWith({ window: { ...window, ...changes } });

test('nothing is sent before a subscription', () => {
  const job = jobWith({});
  expect(() => [job.work(), job.results('5-1'), job.results('$'), job.rejects('0')]).not.toThrow();
});

test('a server that is too old is named as the cause', async () => {
  const refusal = "ERR Error compiling script (new function): user_script:1: unexpected symbol near '#'";
  const old = { ...client, withCommandOptions: () => ({ eval: () => Promise.reject(new Error(refusal)) }) };
  await expect(streamJob(old, options).flush()).rejects.toThrow('streamJob needs Redis 7.0 or later');
});

test.each([
  [() => streamJob(undefined, options), TypeError, 'client must be a client of the redis package'],
  [() => streamJob(Promise.resolve(client), options), TypeError, 'client must be a client of the redis package'],
  [() => streamJob({ password: 'secret' }, options), TypeError, /version 5 or later, got object$/],
  [() => streamJob(redis6.createClientPool(), options), TypeError, 'Give a client from createClient, createCluster'],
  [() => streamJob(redis5.createClientPool(), options), TypeError, 'a pool, or a sentinel of version 5, is not'],
  [() => streamJob(redis5.createSentinel(sentinel), options), TypeError, "or version 6's createSentinel"],
  [() => streamJob(new Cluster([], { lazyConnect: true }), options), TypeError, "ioredis's Cluster is not supported"],
  [() => streamJob(new Cluster5([], { lazyConnect: true }), options), TypeError, "ioredis's Cluster is not supported"],
  [() => streamJob(client), TypeError, 'options must be an object, got undefined'],
  [() => jobWith({ group: 'a' }), TypeError, 'unknown option "group"'],
  [() => jobWith({ stream: '' }), TypeError, 'stream must be a string that is not empty, got ""'],
  [() => jobWith({ stream: 'a{}b' }), RangeError, 'no key can share the slot of "a{}b"'],
  [() => jobWith({ name: 7 }), TypeError, 'name must be a string that is not empty, got 7'],
  [() => jobWith({ read: undefined }), TypeError, 'read must be a function'],
  [() => jobWith({ binary: 'yes' }), TypeError, 'binary must be'],
  [() => jobWith({ start: 'later' }), RangeError, 'start must be "now", got "later"'],
  [() => jobWith({ start: 0 }), TypeError, 'start must be "now", got 0'],
  [() => jobWith({ window: 1000 }), TypeError, 'window must be an object, got 1000'],
  [() => jobWith({ aggregate: toArray() }), TypeError, 'must be an aggregate'],
  [() => windowWith({ timestamp: undefined }), TypeError, 'window.timestamp must be a function'],
  [() => windowWith({ idle: 5 }), TypeError, 'unknown option "idle" in window'],
  [() => jobWith({ window: { calendar: 'day', timestamp: Number } }), TypeError, 'unknown option "calendar" in window'],
  [() => windowWith({ timeZone: 'UTC' }), TypeError, 'unknown option "timeZone" in window'],
  [() => windowWith({ empty: 1 }), TypeError, 'unknown option "empty" in window'],
  [() => windowWith({ early: 0 }), TypeError, 'unknown option "early" in window'],
  [() => windowWith({ checkpoint: {} }), TypeError, 'unknown option "checkpoint" in window'],
  [() => windowWith({ maxAhead: -1 }), RangeError, 'window.maxAhead must be a number from 0, got -1'],
  [() => windowWith({ maxAhead: NaN }), RangeError, 'window.maxAhead must be'],
  [() => windowWith({ maxAhead: '5' }), TypeError, 'window.maxAhead must be'],
  [() => windowWith({ key: 'shop' }), TypeError, 'in window, key must be a function'],
  [() => windowWith({ time: 0 }), RangeError, 'in window, time must be'],
  [() => windowWith({ every: 20 }), RangeError, 'every'],
  [() => windowWith({ grace: -1 }), RangeError, 'in window, grace must be'],
  [() => jobWith({}).work({ batch: 5 }), TypeError, 'unknown option "batch"'],
  [() => jobWith({}).work({ batchSize: 0 }), RangeError, 'batchSize must be a whole number from 1, got 0'],
  [() => jobWith({}).work({ reclaimAfter: '5' }), TypeError, 'reclaimAfter must be a whole number from 1, got "5"'],
  [() => jobWith({}).work({ maxDeliveries: NaN }), RangeError, 'maxDeliveries must be'],
  [() => jobWith({}).results('>'), TypeError, 'after must be an id'],
  [() => jobWith({}).rejects(5), TypeError, 'after must be an id'],
])('%s is refused at once', (build, Kind, message) => {
  expect(build).toThrow(Kind);
  expect(build).toThrow(/^streamJob: /);
  expect(build).toThrow(message);
});
