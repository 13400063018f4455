import type { OperatorFunction } from 'rxjs';
import { checkFunction, checkPlainObject, readOptions, refuseExtra } from '../../core/arguments.js';
import type { Known } from '../../core/overloads.js';
import { inEventTime } from './in-event-time.js';
import { eventTimeChecks, type EventTimeOptions } from './options.js';
import type { ScanAnswer } from './scan-answer.js';
import { ScanLogic, type ScanCalls } from './scan-logic.js';

interface ScanByKeyOptions<T, K> extends EventTimeOptions<T> {
  /** Keeps states apart by key, arrays and dates by value. All keys share one stream time. */
  readonly key: (thing: T) => K;
}

type OptionalAnswer<S, R> = ScanAnswer<S, R> | undefined | void;

/** Any value. Naming a string literal makes the compiler keep others, so that `state: 'up'` fits a union of names. */
type KeptLiteral = '' | NonNullable<unknown> | null | undefined | { readonly [name: string]: KeptLiteral };
type AnyAnswer = OptionalAnswer<KeptLiteral, KeptLiteral>;

type StrayField<A> = A extends object ? Exclude<keyof A, keyof ScanAnswer<unknown, unknown>> : never;

/** The compiler does not look for misspelt fields in a type that it infers whole. */
type NoStrayField<A> = [StrayField<A>] extends [never] ? unknown : { readonly 'has the unknown field': StrayField<A> };

type CheckedAnswer<A, S> = A & OptionalAnswer<Known<S>, unknown> & NoStrayField<A>;

/** Each callback's whole answer is inferred, so that two of its returns may emit different types. */
interface ScanCallbacks<T, S, Next, Expire> {
  /** The state of a key that is not held. It alone decides the state's type, so annotate an empty one: `(): number[] => []`. */
  readonly initial: () => S;
  /** Gets each thing with its key's state, in order of time. */
  readonly next: (state: Known<S>, thing: T, time: number) => CheckedAnswer<Next, S>;
  /** Runs once time has passed a key's deadline, or with `ended` true on completion. */
  readonly expire?: (state: Known<S>, until: number, ended: boolean) => CheckedAnswer<Expire, S>;
}

type EmittedBy<A> = A extends { readonly emit?: infer List } ? (List extends readonly (infer R)[] ? R : never) : never;

/**
 * Keeps a state and a deadline for each key, such as a user's failed logins or a device's last heartbeat. It sees values
 * in order of time, and emits `[key, result]` for each result that its callbacks give.
 *
 * `next(state, value, time)` gets values as `reorder` would emit them, and a key that is not held has `initial()`. It
 * answers with nothing, or with any of `state`, `until` (a deadline), `emit` (an array) and `done`. What it leaves out
 * stays as it was. A key is held from the first answer with `state` or `until`, and `done: true` forgets it. A deadline
 * before `time` counts as `time`, and `Infinity` is none. Any other answer is a `TypeError`.
 *
 * `expire(state, until, ended)` runs after every value up to and at the deadline, and before any later one. Equal
 * deadlines run in the order in which they were last given. It answers likewise, but the key is forgotten unless the
 * answer has `state` or `until`, and a new deadline that is no later is a `RangeError`. One that always sets a new
 * deadline runs once for each period of a gap in the stream. With no `expire`, the key is just forgotten.
 *
 * On completion the waiting values are given, and the deadlines that stream time has passed run as usual. Then each
 * other deadline runs once with `ended` true, and only its `emit` counts. A checkpoint keeps the keys that have no
 * deadline, and drops a value or a deadline whose callback threw.
 *
 * @emits When stream time, less `grace`, reaches a value's time or has passed a deadline; the rest on completion.
 * @holds The values of the last `grace` ms, and the state of each key until it is forgotten.
 * @example
 * const beats = of({ id: 'a', at: 0 }, { id: 'b', at: 9 });
 * const silence = scanByKey({ key: (beat: { id: string; at: number }) => beat.id, timestamp: (beat) => beat.at }, {
 *   initial: () => null,
 *   next: (_, beat, time) => ({ until: time + 5 }),
 *   expire: (_, until, ended) => ({ emit: ended ? [] : [`silent at ${until}`] }),
 * });
 * beats.pipe(silence); // → ['a', 'silent at 5']
 */
export function scanByKey<T, K, S, Next extends AnyAnswer, Expire extends AnyAnswer = undefined>(
  options: ScanByKeyOptions<Known<T>, K>,
  callbacks: ScanCallbacks<Known<T>, S, Next, Expire>,
): OperatorFunction<T, [key: K, value: EmittedBy<Next> | EmittedBy<Expire>]>;
// Inside `pipe` the stream says what the things are, even if a callback needs less; outside it, the callbacks do.
export function scanByKey<T, K, S, Next extends AnyAnswer, Expire extends AnyAnswer = undefined>(
  options: ScanByKeyOptions<T, K>,
  callbacks: ScanCallbacks<T, S, Next, Expire>,
): OperatorFunction<T, [key: K, value: EmittedBy<Next> | EmittedBy<Expire>]>;
export function scanByKey<T>(
  given: ScanByKeyOptions<T, unknown>,
  callbacks: unknown,
  ...extra: unknown[]
): OperatorFunction<T, [key: unknown, value: unknown]> {
  refuseExtra('scanByKey', extra);
  const options = readOptions<typeof given>('scanByKey', given, { key: checkFunction, ...eventTimeChecks });
  checkFunction('scanByKey', 'key', options.key);
  checkPlainObject('scanByKey', 'the callbacks', callbacks);
  const checks = { initial: checkFunction, next: checkFunction, expire: checkFunction };
  const calls = readOptions<ScanCalls<T>>('scanByKey', callbacks, checks);
  checkFunction('scanByKey', 'initial', calls.initial);
  checkFunction('scanByKey', 'next', calls.next);
  return inEventTime({ operator: 'scanByKey', bounds: {} }, options, () => new ScanLogic(options.key, calls));
}
