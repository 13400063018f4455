import { asyncScheduler, type SchedulerLike } from 'rxjs';
import { isIterable } from '../algorithms/kinds.js';
import { sameData } from '../algorithms/same-data.js';
import { checkBoolean, checkFunction, limitFrom, numberThat, oneOf, readOptions } from '../core/arguments.js';
import type { Checks } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { historyChecks } from './undo/options.js';

/** The options for values of type `T`. With no type argument, those that suit a subject of any type. */
export interface KnifeSubjectOptions<T = unknown, Initial = unknown extends T ? never : T, Key = unknown> {
  /** How many changes `undo` can take back: 5 by default. 0 and `Infinity` work. */
  readonly snapshots?: number;
  /**
   * What counts as a change. Under `'all'` (the default) each emitted value does, and a rewind restores the exact
   * earlier state. Under `'steps'` only steps and controls do, and a rewind never drops a value.
   */
  readonly rewind?: 'all' | 'steps';
  /** Keep only this many values. The first in order is the one to go. */
  readonly bufferSize?: number;
  /** Deep-copy values on the way in, and let steps work on copies. By default things are held by reference. */
  readonly copy?: boolean;
  /** Starting values. They are not changes. */
  readonly initial?: Iterable<Initial>;
  /** A value replaces the buffered one with the same key, in its place. Arrays and dates are compared by value. */
  readonly key?: (value: T) => Key;
  /** With `key`: a value that passes this test deletes its key, and is not buffered. `subscribe` still hears it. */
  readonly tombstone?: (value: T) => unknown;
  /**
   * With `key`: a value that equals the buffered one of its key is no change. The old object stays, no subscriber hears
   * of it, and only its age is renewed. `true` compares arrays, dates, plain objects, sets and maps by their contents.
   * Emit new objects, since the buffered one equals itself though it was changed in place.
   */
  readonly equals?: boolean | ((a: T, b: T) => boolean);
  /**
   * A value leaves once it is this many ms old, counted from its latest emission. That is no change, and no rewind
   * brings it back. Reads are always up to date; the timer runs only while `snapshots$`, `changes$`, a select or a join
   * is watching, and setting the system clock back does not stop it.
   */
  readonly windowTime?: number;
  /** With `windowTime`: a value's own time, from which its age counts. Values may come in any order of time. */
  readonly timestamp?: (value: T) => number | Date;
  /**
   * Changes less than this many ms apart are one for `undo`, if they set one control, emit values (of one key), or are
   * batches with `coalesce` and one label. Any
   * other change, a rewind or `snapshot()` ends the run. With `equals`, a run that ends where it began leaves no trace.
   */
  readonly coalesce?: number;
  /** The clock of `windowTime` and `coalesce`: `asyncScheduler` by default. */
  readonly scheduler?: SchedulerLike;
  /** For tests and development: each read is also worked out from scratch, and a difference is an error. */
  readonly verify?: boolean;
}

type GivenSubjectOptions = KnifeSubjectOptions<unknown, unknown>;
type CallbackName = 'key' | 'tombstone' | 'timestamp';

/** The options, checked and with their defaults. */
export interface Rules
  extends
    Required<Omit<GivenSubjectOptions, CallbackName | 'initial' | 'equals'>>,
    Pick<GivenSubjectOptions, CallbackName> {
  readonly equals: ((a: unknown, b: unknown) => boolean) | undefined;
  /** Whether rows have keys. Those of a derived subject come with theirs, so it has no `key`. */
  readonly isKeyed: boolean;
  /** Whether values can leave. A total must then be exact, or it would depend on those that have left. */
  readonly dropsValues: boolean;
  /** Whether a value is a change, which a rewind takes back: `rewind` is `'all'`. */
  readonly rewindsValues: boolean;
}

export const subjectChecks: Checks<GivenSubjectOptions> = {
  snapshots: historyChecks.snapshots,
  rewind: /* @__PURE__ */ oneOf('all', 'steps'),
  bufferSize: /* @__PURE__ */ limitFrom(1),
  copy: checkBoolean,
  initial: (operator, name, value) => {
    if (!isIterable(value)) throw badArgument(operator, name, 'an iterable', value);
  },
  key: checkFunction,
  tombstone: checkFunction,
  equals: historyChecks.equals,
  windowTime: /* @__PURE__ */ numberThat('a number above 0', (ms) => ms > 0),
  timestamp: checkFunction,
  coalesce: historyChecks.coalesce,
  scheduler: historyChecks.scheduler,
  verify: checkBoolean,
};

/** What a derived subject gives its constructor in place of options. */
export class GivenRules {
  constructor(readonly rules: Rules) {}
}

export function readSubjectOptions(options: unknown): { initial?: Iterable<unknown>; rules: Rules } {
  if (options instanceof GivenRules) return options;
  const { initial, ...given } = readOptions('KnifeSubject', options, subjectChecks);
  if (given.tombstone && !given.key) throw new TypeError('KnifeSubject: tombstone needs the key option');
  if (given.timestamp && !given.windowTime) throw new TypeError('KnifeSubject: timestamp needs the windowTime option');
  if (given.equals && !given.key) throw new TypeError('KnifeSubject: equals needs the key option');
  const { snapshots = 5, rewind = 'all', bufferSize = Infinity, copy = false, verify = false } = given;
  const { windowTime = Infinity, coalesce = 0, scheduler = asyncScheduler } = given;
  const equals = given.equals === true ? sameData : given.equals || undefined;
  const dropsValues = bufferSize < Infinity || given.key !== undefined || windowTime < Infinity;
  const defaulted = { snapshots, rewind, bufferSize, copy, verify, windowTime, coalesce, scheduler };
  const implied = { equals, isKeyed: given.key !== undefined, dropsValues, rewindsValues: rewind === 'all' };
  return { initial, rules: { ...given, ...defaulted, ...implied } };
}
