import { expectTypeOf } from 'expect-type';
import { from, type Observable, type ObservedValueOf } from 'rxjs';
import { approxDistinct, filter, median, size, sum, summary } from '../../src/index.js';
import { streamJob, type JobWindowOptions, type RedisClient, type StreamJobOptions } from '../../src/redis/index.js';

interface Order {
  at: Date;
  country: string;
  price: number;
  user: string;
  test: boolean;
}

const client: RedisClient = { isOpen: true, duplicate: () => {}, withTypeMapping: () => {} };
const place = { stream: 'orders', name: 'sales' };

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

test('read may take the id, or have an optional second parameter of its own', () => {
  const rest = { ...place, window: { time: 10, timestamp: (t: number) => t }, aggregate: sum() };
  const scaled = (fields: Record<string, string>, scale = 2) => [Number(fields.at) * scale];
  const parsed = (fields: Record<string, string>, radix?: number) => [parseInt(fields.at, radix)];
  streamJob(client, { ...rest, read: scaled });
  streamJob(client, { ...rest, read: parsed });
  streamJob(client, {
    ...place,
    read: (fields, scale = 2) => [Number(fields.at) * scale],
    window: { time: 10, timestamp: (t) => t },
    aggregate: size(),
  });
  streamJob(client, { ...rest, read: (_: object, id: string) => [parseInt(id)] });
  const job = streamJob(client, {
    ...place,
    start: 'now',
    read: (fields, id) => [{ id, page: fields.page }],
    window: { time: 10, maxAhead: 5, timestamp: (visit) => parseInt(visit.id), key: (visit) => visit.id },
    aggregate: size(),
  });
  expectTypeOf(job.results).returns.toExtend<Observable<{ key: string }>>();

  const options: StreamJobOptions<number, number> = { ...rest, read: (_, id) => [parseInt(id ?? '1')] };
  expect([options.read({}), options.read({}, '5-0')]).toEqual([[1], [5]]);
  // @ts-expect-error An id is a string.
  streamJob(client, { ...rest, read: (_: object, id: number) => [id] });
});

test('fields are text, and bytes under binary', () => {
  const rest = { ...place, window: { time: 10, timestamp: (t: number) => t }, aggregate: sum() };
  streamJob(client, {
    ...place,
    read: (fields) => [fields.n],
    window: { time: 10, timestamp: (text) => (expectTypeOf(text).toEqualTypeOf<string>(), 1) },
    aggregate: size(),
  });
  const job = streamJob(client, {
    ...place,
    read: (fields, id) => [{ id, bytes: fields.n }],
    binary: true,
    window: { time: 10, timestamp: (packet) => packet.bytes[0], key: (packet) => packet.id },
    aggregate: sum((packet) => (expectTypeOf(packet.bytes).toEqualTypeOf<Uint8Array>(), packet.bytes[1])),
  });
  expectTypeOf(job.results).returns.toExtend<Observable<{ key: string; value: number }>>();
  expectTypeOf(job.status).returns.resolves.toHaveProperty('lost').toEqualTypeOf<number | undefined>();

  const readText = (fields: Record<string, string>) => [Number(fields.n)];
  const readBytes = (fields: Record<string, Uint8Array>) => [fields.n[0]];
  // @ts-expect-error The fields are bytes.
  streamJob(client, { ...rest, binary: true, read: readText });
  // @ts-expect-error The fields are text.
  streamJob(client, { ...rest, read: readBytes });
});

test('flush takes a signal, and can be handed to what passes it anything', () => {
  const job = streamJob(client, {
    ...place,
    read: () => [1],
    window: { time: 10, timestamp: (t) => t },
    aggregate: sum(),
  });
  expectTypeOf(() => job.flush({ signal: AbortSignal.timeout(5) })).returns.toEqualTypeOf<Promise<void>>();
  expectTypeOf(() => Promise.resolve(5).then(job.flush)).returns.toEqualTypeOf<Promise<void>>();
  expectTypeOf(() => ['SIGTERM'].map(job.flush)).returns.toEqualTypeOf<Promise<void>[]>();
  expectTypeOf(job.trim).returns.resolves.toEqualTypeOf<number>();
  expectTypeOf(job.status).returns.resolves.toHaveProperty('closedUntil').toEqualTypeOf<number | undefined>();
});

test('a window has only the options that a job takes', () => {
  expectTypeOf<keyof JobWindowOptions<Order>>().toEqualTypeOf<
    'time' | 'every' | 'offset' | 'grace' | 'timestamp' | 'key' | 'maxAhead'
  >();
});

test('mistakes do not compile', () => {
  const read = (): Order[] => [];
  const window = { time: 10, timestamp: (o: Order) => o.at };
  // @ts-expect-error An order has no such member.
  streamJob(client, { ...place, read, window, aggregate: sum((o) => o.cost) });
  // @ts-expect-error A job has no clock of its own.
  expect(() => streamJob(client, { ...place, read, window: { time: 10 }, aggregate: size() })).toThrow();
});
