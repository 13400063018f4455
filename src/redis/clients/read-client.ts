import type { Client } from './client.js';
import { fromIoredis, type Ioredis } from './ioredis.js';
import { fromNodeRedis } from './node-redis-links.js';
import type { NodeRedis } from './node-redis.js';

/** Tells by its members which package a client is from, since a job imports neither. */
export function readClient(client: unknown): Client {
  const has = (method: string): boolean => typeof (client as Record<string, unknown> | null)?.[method] === 'function';
  if (has('withTypeMapping')) {
    if (has('duplicate')) return fromNodeRedis(client as NodeRedis);
    throw new TypeError(
      'streamJob: a pool, or a sentinel of version 5, is not supported, since it has no duplicate(). ' +
        "Give a client from createClient, createCluster, or version 6's createSentinel",
    );
  }
  if (has('defineCommand') && has('duplicate')) {
    if (!(client as Ioredis).isCluster) return fromIoredis(client as Ioredis);
    throw new TypeError(
      "streamJob: ioredis's Cluster is not supported. Give a client from the redis package's createCluster",
    );
  }
  // The value is not shown, since it may be the client's options, with a password.
  let got: string = typeof client;
  if (has('then')) got = 'a promise';
  else if (has('duplicate') && has('sendCommand')) got = 'a client of redis 4 or earlier';
  throw new TypeError(
    `streamJob: client must be a client of the redis package or of ioredis, version 5 or later, got ${got}`,
  );
}
