import type { ObservableInput } from 'rxjs';
import { partial, perWindow, size, type Aggregate } from '../index.js';
import { messageOf, type RedisClient } from './connection.js';
import { Grid } from './grid.js';
import { keysOf, type JobKeys } from './keys.js';
import { resultOf } from './synchronous.js';

export interface StreamJobOptions<T, R, K = undefined> {
  /** The key of the Redis stream, which any producer writes with `XADD`. */
  readonly stream: string;
  /** The name of the consumer group, and part of each key of the job. */
  readonly name: string;
  /** The things of one entry, as any synchronous input: an array, a generator, an observable. */
  readonly read: (fields: Record<string, string>) => ObservableInput<T>;
  /** `time`, `timestamp`, and if wanted `every`, `offset`, `grace` and `key`, all as in `perWindow`. */
  readonly window: JobWindowOptions<NoInfer<T>, K>;
  /** What to work out for each window. */
  readonly aggregate: Aggregate<NoInfer<T>, R>;
}

export interface JobWindowOptions<T, K = undefined> {
  /** The length of a window, in milliseconds. */
  readonly time: number;
  /** How far apart windows start. By default `time`. */
  readonly every?: number;
  /** Windows start at this plus multiples of `every`. By default 0. */
  readonly offset?: number;
  /** How far things may be out of order, in milliseconds. By default 0. */
  readonly grace?: number;
  /** Each thing's own time. */
  readonly timestamp: (thing: T) => number | Date;
  /** Gives each key its own windows. A key is a primitive other than a symbol, a date, or an array of keys. */
  readonly key?: (thing: T) => K;
}

export interface WorkOptions {
  /** The most entries to take at a time. By default 200. */
  readonly batchSize?: number;
  /** Takes over entries that another worker has held for this many ms. By default 30,000. */
  readonly reclaimAfter?: number;
  /** An entry that was delivered this many times and is still not done goes to `rejects`. By default 20. */
  readonly maxDeliveries?: number;
}

/** A job's options, checked and with their defaults. */
export interface Job {
  readonly stream: string;
  readonly name: string;
  readonly read: (fields: Record<string, string>) => ObservableInput<unknown>;
  readonly timestamp: (thing: unknown) => unknown;
  readonly key: (thing: unknown) => unknown;
  readonly aggregate: Aggregate<unknown, unknown>;
  readonly grid: Grid;
  readonly keys: JobKeys;
  readonly settings: Settings;
}

/** What all users of a stored job must agree on. */
export interface Settings {
  readonly format: number;
  readonly stream: string;
  readonly window: { time: number; every: number; offset: number; grace: number | 'Infinity'; keyed: boolean };
  /** Its kind, options and members, as its partials name them. */
  readonly aggregate: string;
}

export function checkClient(client: RedisClient): void {
  const isClient = typeof client?.duplicate === 'function' && typeof client.withTypeMapping === 'function';
  demand(isClient, 'client', 'a client of the redis package, version 5 or later', client);
}

export function readJob(options: StreamJobOptions<unknown, unknown, unknown>): Job {
  checkNames('options', options, ['stream', 'name', 'read', 'window', 'aggregate']);
  const { stream, name, read, window, aggregate } = options;
  demand(typeof stream === 'string' && stream !== '', 'stream', 'a string that is not empty', stream);
  demand(typeof name === 'string' && name !== '', 'name', 'a string that is not empty', name);
  demand(typeof read === 'function', 'read', 'a function', read);
  checkNames('window', window, ['time', 'every', 'offset', 'grace', 'timestamp', 'key']);
  demand(typeof window.timestamp === 'function', 'window.timestamp', 'a function', window.timestamp);
  checkAs('window', () => perWindow(window, size()));
  checkAs('aggregate', () => partial(aggregate));

  const { time, every = time, grace = 0, timestamp, key } = window;
  const offset = (window.offset ?? 0) % every;
  return {
    stream,
    name,
    read,
    timestamp,
    key: key ?? (() => undefined),
    aggregate,
    grid: new Grid(time, every, offset, grace),
    keys: keysOf(stream, name),
    settings: {
      format: 1,
      stream,
      window: { time, every, offset, grace: grace === Infinity ? 'Infinity' : grace, keyed: key !== undefined },
      aggregate: resultOf([], partial(aggregate)).aggregate,
    },
  };
}

export function readWorkOptions(options: WorkOptions = {}): Required<WorkOptions> {
  checkNames('the options of work', options, ['batchSize', 'reclaimAfter', 'maxDeliveries']);
  const { batchSize = 200, reclaimAfter = 30_000, maxDeliveries = 20 } = options;
  for (const [name, value] of Object.entries({ batchSize, reclaimAfter, maxDeliveries })) {
    const Kind = typeof value === 'number' ? RangeError : TypeError;
    demand(Number.isSafeInteger(value) && value >= 1, name, 'a whole number from 1', value, Kind);
  }
  // An entry's last delivery must be alone, or it would take its whole batch with it to the rejects.
  return { batchSize: maxDeliveries === 1 ? 1 : batchSize, reclaimAfter, maxDeliveries };
}

export function readId(after = '0'): string {
  demand(typeof after === 'string' && /^\d+(-\d+)?$/.test(after), 'after', 'an id such as "1700000000000-0"', after);
  return after;
}

export function demand(holds: boolean, name: string, expected: string, value: unknown, Kind = TypeError): void {
  if (!holds) throw new Kind(`streamJob: ${name} must be ${expected}, got ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null && !(value instanceof Date)) return 'an object';
  return String(value);
}

/** An unknown option is refused: a misspelt one would change results. */
function checkNames(name: string, options: object, known: string[]): void {
  demand(typeof options === 'object' && options !== null, name, 'an object', options);
  const unknown = Object.keys(options).find((option) => !known.includes(option));
  if (unknown === undefined) return;
  throw new TypeError(`streamJob: unknown option "${unknown}" in ${name}; it takes ${known.join(', ')}`);
}

/** Lets an operator check what it shares with a job, and puts the option's name in place of the operator's. */
function checkAs(name: string, build: () => unknown): void {
  try {
    build();
  } catch (error) {
    const Kind = error instanceof RangeError ? RangeError : TypeError;
    throw new Kind(messageOf(error).replace(/^\w+:/, `streamJob: in ${name},`));
  }
}
