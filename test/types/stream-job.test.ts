import { expectTypeOf } from 'expect-type';
import type { createClient, createCluster, RedisClientType } from 'redis';
import { from, type Observable, type ObservedValueOf } from 'rxjs';
import { approxDistinct, filter, median, size, sum, summary } from '../../src/index.js';
import { streamJob, type RedisClient } from '../../src/redis/index.js';

interface Order {
  at: Date;
  country: string;
  price: number;
  user: string;
  test: boolean;
}

const client: RedisClient = { isOpen: true, duplicate: () => {}, withTypeMapping: () => {} };
const place = { stream: 'orders', name: 'sales' };

test('the clients of the redis package fit', () => {
  expectTypeOf<ReturnType<typeof createClient>>().toExtend<RedisClient>();
  expectTypeOf<ReturnType<typeof createCluster>>().toExtend<RedisClient>();
  expectTypeOf<RedisClientType>().toExtend<RedisClient>();
});

test('a job infers its things from read, and its results from the key and the aggregate', () => {
  const job = streamJob(client, {
    ...place,
    read: (fields) => from(JSON.parse(fields.orders) as Order[]).pipe(filter((o) => !o.test)),
    window: { time: 60_000, grace: 5_000, timestamp: (o) => o.at, key: (o) => o.country },
    aggregate: summary({ total: sum((o) => o.price), buyers: approxDistinct((o) => o.user) }),
  });
  type Result = ObservedValueOf<ReturnType<typeof job.results>>;
  expectTypeOf<Result['key']>().toEqualTypeOf<string>();
  expectTypeOf<Result['value']>().toEqualTypeOf<{ total: number; buyers: number }>();
  expectTypeOf(job.flush).returns.toEqualTypeOf<Promise<void>>();

  type Late = Extract<ObservedValueOf<ReturnType<typeof job.rejects>>, { reason: 'late' }>;
  expectTypeOf<Late['value']>().toEqualTypeOf<{ total: number; buyers: number }>();
});

test('late things may have no result where the aggregate may have none', () => {
  const job = streamJob(client, {
    ...place,
    read: (fields) => [Number(fields.at)],
    window: { time: 10, timestamp: (t) => t },
    aggregate: median(),
  });
  expectTypeOf(job.results).returns.toExtend<Observable<{ value: number; key: undefined }>>();
  type Late = Extract<ObservedValueOf<ReturnType<typeof job.rejects>>, { reason: 'late' }>;
  expectTypeOf<Late['value']>().toEqualTypeOf<number | undefined>();
});

test('mistakes do not compile', () => {
  const read = (): Order[] => [];
  const window = { time: 10, timestamp: (o: Order) => o.at };
  // @ts-expect-error An order has no such member.
  streamJob(client, { ...place, read, window, aggregate: sum((o) => o.cost) });
  // @ts-expect-error A job has no clock of its own.
  expect(() => streamJob(client, { ...place, read, window: { time: 10 }, aggregate: size() })).toThrow();
});
