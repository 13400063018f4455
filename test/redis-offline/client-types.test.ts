import { firstErrorLines } from '../support/compile-errors.js';

const PRELUDE = `
  import * as redis from 'redis';
  import * as redis5 from 'redis5';
  import { Redis } from 'ioredis';
  import { Redis as Redis5 } from 'ioredis5';
  import { streamJob, type RedisClient } from '../src/redis/index.js';
  const options = { stream: 's', name: 'n', read: () => [1], window: { time: 1, timestamp: Number }, aggregate: k.sum() };`;

const CLIENTS = [
  'redis.createClient()',
  'redis.createCluster({ rootNodes: [] })',
  "redis.createSentinel({ name: 'main', sentinelRootNodes: [] })",
  '{} as redis.RedisClientType',
  '{} as ReturnType<typeof redis.createClient>',
  'redis5.createClient()',
  'redis5.createCluster({ rootNodes: [] })',
];

const IOREDIS_CLIENTS = ['{} as Redis', "{} as Redis<'resp3'>", '{} as Redis5'];

const errors = firstErrorLines(
  [
    ...CLIENTS.map((client) => `const client: RedisClient = ${client};`),
    ...IOREDIS_CLIENTS.map((client) => `streamJob(${client}, options);`),
    'const client: RedisClient = redis.createClientPool();',
  ],
  PRELUDE,
);

test.each([...CLIENTS, ...IOREDIS_CLIENTS].map((client, i) => [client, errors[i]]))(
  '%s has the type of a client',
  (_, error) => expect(error).toBeUndefined(),
);

test('a pool has not', () => expect(errors.at(-1)).toContain("Property 'duplicate' is missing"));
