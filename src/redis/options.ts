import type { ObservableInput } from 'rxjs';
import { tagOf } from '../algorithms/kinds.js';
import { checkBoolean, checkFunction, numberThat, oneOf } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { partial, perWindow, size, type Aggregate } from '../index.js';
import { Grid } from '../operators/event-time/windows/grid.js';
import type { Entry } from './clients/client.js';
import { messageOf } from './errors.js';
import { keysOf, type JobKeys } from './keys.js';
import type { EntryFields, Read } from './read.js';
import type { Settings } from './records.js';
import { resultOf } from './synchronous.js';

export interface StreamJobOptions<T, R, K = undefined, Binary extends boolean = false> {
  /** The key of the Redis stream, which any producer writes with `XADD`. */
  readonly stream: string;
  /** The name of the consumer group, and part of each key of the job. */
  readonly name: string;
  /**
   * The things of one entry, as any synchronous input: an array, a generator, an observable. It gets the entry's
   * fields and, if it declares a second parameter with no default, the entry's id. `parseInt(id)` is the time at which
   * Redis added the entry.
   */
  readonly read: Read<T, EntryFields<NoInfer<Binary>>>;
  /**
   * Gives `read` each field as a `Uint8Array`. Otherwise fields are decoded as UTF-8, which changes other bytes. It is
   * not a stored setting.
   */
  readonly binary?: Binary;
  /** `time`, `timestamp`, and if wanted `every`, `offset`, `grace` and `key`, all as in `perWindow`, and `maxAhead`. */
  readonly window: JobWindowOptions<NoInfer<T>, K>;
  /** What to work out for each window. */
  readonly aggregate: Aggregate<NoInfer<T>, R>;
  /** With `'now'`, a new job begins after the stream's last entry, not at its oldest. A job that exists ignores it. */
  readonly start?: 'now';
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
  /** An entry with a thing more than this many ms ahead of its id's time is unreadable. By default there is no limit. */
  readonly maxAhead?: number;
}

export interface WorkOptions {
  /** The most entries to take at a time: 200 by default. Their things are in memory together. */
  readonly batchSize?: number;
  /**
   * Takes over entries that another worker has held for this many ms: 30,000 by default. No window closes past a dead
   * worker's entries until then. Keep it well above the time of a batch, or workers take entries from each other until
   * they are rejected.
   */
  readonly reclaimAfter?: number;
  /**
   * An entry that was delivered this many times and is still not done goes to `rejects`: 20 by default. The third and
   * later deliveries, and the last, are of that entry alone, so that an entry that kills workers takes no other with it.
   */
  readonly maxDeliveries?: number;
}

/** A job's options, checked and with their defaults. */
export interface Job {
  readonly stream: string;
  readonly name: string;
  readonly start: 'now' | undefined;
  readonly binary: boolean;
  readonly read: (entry: Entry) => ObservableInput<unknown>;
  readonly timestamp: (thing: unknown) => unknown;
  readonly key: (thing: unknown) => unknown;
  readonly aggregate: Aggregate<unknown, unknown>;
  readonly grid: Grid;
  readonly grace: number;
  readonly maxAhead: number;
  readonly keys: JobKeys;
  readonly settings: Settings;
}

const FORMAT = 2;

const checkMaxAhead = numberThat('a number from 0', (ms) => ms >= 0);
const checkCount = numberThat('a whole number from 1', (n) => Number.isSafeInteger(n) && n >= 1);

export function readJob(options: StreamJobOptions<unknown, unknown, unknown, boolean>): Job {
  checkNames('options', options, ['stream', 'name', 'read', 'binary', 'window', 'aggregate', 'start']);
  const { stream, name, read, binary = false, window, aggregate, start } = options;
  demand(typeof stream === 'string' && stream !== '', 'stream', 'a string that is not empty', stream);
  demand(typeof name === 'string' && name !== '', 'name', 'a string that is not empty', name);
  checkFunction('streamJob', 'read', read);
  checkBoolean('streamJob', 'binary', binary);
  if (start !== undefined) oneOf('now')('streamJob', 'start', start);
  checkNames('window', window, ['time', 'every', 'offset', 'grace', 'timestamp', 'key', 'maxAhead']);
  const { time, every = time, grace = 0, timestamp, key, maxAhead = Infinity } = window;
  checkFunction('streamJob', 'window.timestamp', timestamp);
  checkMaxAhead('streamJob', 'window.maxAhead', maxAhead);
  checkAs('window', () => perWindow({ time, every, offset: window.offset, grace, timestamp, key }, size()));
  checkAs('aggregate', () => partial(aggregate));

  const offset = (window.offset ?? 0) % every;
  const fieldsOf = binary ? copyOfBytes : ({ message }: Entry) => message;
  return {
    stream,
    name,
    start,
    binary,
    read: read.length >= 2 ? (entry) => read(fieldsOf(entry), entry.id) : (entry) => read(fieldsOf(entry)),
    timestamp,
    key: key ?? (() => undefined),
    aggregate,
    grid: new Grid(time, every, offset),
    grace,
    maxAhead,
    keys: keysOf(stream, name),
    settings: {
      format: FORMAT,
      stream,
      window: { time, every, offset, grace: grace === Infinity ? 'Infinity' : grace, keyed: key !== undefined },
      aggregate: resultOf([], partial(aggregate)).aggregate,
    },
  };
}

/** A client's buffers share their memory with other replies, and an entry may be read twice, so `read` gets its own. */
function copyOfBytes({ message }: Entry): Record<string, Uint8Array> {
  return Object.fromEntries(
    Object.entries(message).map(([name, bytes]) => [name, new Uint8Array(bytes as Uint8Array)]),
  );
}

export function readWorkOptions(options: WorkOptions = {}): Required<WorkOptions> {
  checkNames('the options of work', options, ['batchSize', 'reclaimAfter', 'maxDeliveries']);
  const { batchSize = 200, reclaimAfter = 30_000, maxDeliveries = 20 } = options;
  for (const [name, value] of Object.entries({ batchSize, reclaimAfter, maxDeliveries })) {
    checkCount('streamJob', name, value);
  }
  // An entry's last delivery must be alone, or it would take its whole batch with it to the rejects.
  return { batchSize: maxDeliveries === 1 ? 1 : batchSize, reclaimAfter, maxDeliveries };
}

export function readId(after = '0'): string {
  const isId = typeof after === 'string' && /^(\d+(-\d+)?|\$)$/.test(after);
  demand(isId, 'after', 'an id such as "1700000000000-0", or "$"', after);
  return after;
}

/** `flush` is often handed to what calls it with an argument of its own, so anything but a signal is ignored. */
export function readSignal(options: unknown): AbortSignal | undefined {
  const signal = (options as { signal?: unknown } | null | undefined)?.signal;
  return tagOf(signal) === 'AbortSignal' ? (signal as AbortSignal) : undefined;
}

export function demand(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw badArgument('streamJob', name, expected, value);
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
