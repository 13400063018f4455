import { firstErrorLines } from '../support/compile-errors.js';

const PRELUDE = `
  import * as redis from 'redis';
  import * as redis5 from 'redis5';
  import type { RedisClient } from '../src/redis/index.js';`;

const CLIENTS = [
  'redis.createClient()',
  'redis.createCluster({ rootNodes: [] })',
  "redis.createSentinel({ name: 'main', sentinelRootNodes: [] })",
  '{} as redis.RedisClientType',
  '{} as ReturnType<typeof redis.createClient>',
  'redis5.createClient()',
  'redis5.createCluster({ rootNodes: [] })',
];

const errors = firstErrorLines(
  [...CLIENTS, 'redis.createClientPool()'].map((client) => `const client: RedisClient = ${client};`),
  PRELUDE,
);

test.each(CLIENTS)('%s has the type of a client', (client) => expect(errors[CLIENTS.indexOf(client)]).toBeUndefined());

test('a pool has not', () => expect(errors.at(-1)).toContain("Property 'duplicate' is missing"));
