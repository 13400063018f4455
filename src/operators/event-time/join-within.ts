import type { OperatorFunction } from 'rxjs';
import { checkFunction, readOptions, refuseExtra } from '../../core/arguments.js';
import type { Passed, ThingTest } from '../../core/guards.js';
import type { Known } from '../../core/overloads.js';
import { checkGap } from '../live/time.js';
import { inEventTime } from './in-event-time.js';
import { JoinLogic, type JoinWithinResult } from './join-logic.js';
import { eventTimeChecks, type EventTimeOptions } from './options.js';

interface JoinWithinOptions<T, Left, Right, Joined, K> extends EventTimeOptions<T> {
  /** Whether a thing is on the left. A type guard narrows both sides. */
  readonly left: Left & ThingTest<T>;
  /** Whether any other thing is on the right: by default all are. The rest only move time on, and are never late. */
  readonly right?: Right & ThingTest<T>;
  /** What partners have in common, arrays and dates by value. `null` and `undefined` pair with nothing. */
  readonly key: (thing: Known<Joined>) => K;
  /** A right thing may be up to this many ms later than its left. */
  readonly after: number;
  /** It may be up to this many ms earlier: 0 by default. */
  readonly before?: number;
}

/** What is left of a union. A guard for a part of one type takes nothing from it. */
type Rest<T, L> = [Exclude<T, L>] extends [never] ? T : Exclude<T, L>;

type OnRight<T, Left, Right> = Passed<T, Right, Rest<T, Passed<T, Left, never>>>;
type OnEither<T, Left, Right> = Passed<T, Left> | OnRight<T, Left, Right>;

/**
 * Pairs values that have the same key and are close in time, such as an order and its payment. It reads one stream, so
 * `merge` two live ones first. A right value pairs with each left one that it follows by at most `after` ms, or leads
 * by at most `before`.
 *
 * It emits `{ kind: 'pair', key, left, right }` for each pair. For a value that had no partner, it emits
 * `{ kind: 'left', key, left, ended }` or `{ kind: 'right', key, right, ended }`. `ended` is true if the stream completed
 * while a partner could still have come. A value costs O(log n) plus its pairs, however busy its key is.
 *
 * @emits A pair as the second of the two arrives, with partners in order of arrival. A value with no partner when stream time, less `grace`, has passed its time plus `after` (a left) or `before` (a right), ahead of the pairs of the value that moved time; the rest on completion.
 * @holds Each value until that moment.
 * @example
 * const calls = of({ id: 1, at: 0, asks: true }, { id: 2, at: 1, asks: true }, { id: 1, at: 4, asks: false });
 * calls.pipe(joinWithin({ left: (c) => c.asks, key: (c) => c.id, after: 10, timestamp: (c) => c.at }), attrs('kind', 'key')); // → ['pair', 1], ['left', 2]
 */
export function joinWithin<T, K, Left extends ThingTest<T>, Right extends ThingTest<T> = ThingTest<T>>(
  options: JoinWithinOptions<Known<T>, Left, Right, OnEither<T, Left, Right>, K>,
): OperatorFunction<T, JoinWithinResult<K, Passed<T, Left>, OnRight<T, Left, Right>>>;
// Inside `pipe` the stream says what the things are, even if a callback needs less; outside it, the callbacks do.
export function joinWithin<T, K, Left extends ThingTest<T>, Right extends ThingTest<T> = ThingTest<T>>(
  options: JoinWithinOptions<T, Left, Right, OnEither<T, Left, Right>, K>,
): OperatorFunction<T, JoinWithinResult<K, Passed<T, Left>, OnRight<T, Left, Right>>>;
export function joinWithin<T>(
  given: JoinWithinOptions<T, unknown, unknown, T, unknown>,
  ...extra: unknown[]
): OperatorFunction<T, JoinWithinResult<unknown, unknown, unknown>> {
  refuseExtra('joinWithin', extra);
  const options = readOptions<typeof given>('joinWithin', given, {
    left: checkFunction,
    right: checkFunction,
    key: checkFunction,
    after: checkGap,
    before: checkGap,
    ...eventTimeChecks,
  });
  const { left, right, key, after, before = 0 } = options;
  checkFunction('joinWithin', 'left', left);
  checkFunction('joinWithin', 'key', key);
  checkGap('joinWithin', 'after', after);
  const rules = { left, right, key: key as ThingTest<T>, after, before };
  return inEventTime({ operator: 'joinWithin', bounds: { after, before } }, options, () => new JoinLogic(rules));
}
