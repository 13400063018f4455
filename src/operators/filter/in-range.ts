import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { keepKey } from '../../algorithms/same-data.js';
import { checkFunction, checkPlainObject, refuseExtra, type Callback } from '../../core/arguments.js';
import { badArgument, badThing } from '../../core/errors.js';
import { comparable, isMissing, kindOf, ORDERED_KINDS } from '../../core/order.js';
import { isTooHigh, isTooLow, type Range } from '../../core/range.js';
import { keepIndexed } from '../../core/stages.js';

/** The value of an `inRange` control. A bound that is absent, `undefined` or `null` is open. */
export interface Bounds<K = number> {
  /** The least key that passes. */
  readonly min?: K | null;
  /** The greatest key that passes. */
  readonly max?: K | null;
  /** The least key that is too great, as a histogram's upper edge is. */
  readonly below?: K | null;
}

/**
 * Gives a function from bounds to a filter, which is what a control takes. Moving that control costs only the rows
 * that cross a bound. Keys are ordered as in `sort`. A key that is `null`, `undefined` or NaN passes only if all bounds
 * are open.
 *
 * @emits For each thing whose key is in the range.
 * @holds Nothing.
 * @example
 * of(1, 2, 3, 4).pipe(inRange<number>()({ min: 2, below: 4 })); // → 2, 3
 */
export function inRange<T, K>(key: (thing: T) => K): (bounds: Bounds<NonNullable<K>>) => MonoTypeOperatorFunction<T>;
export function inRange<T>(): (bounds: Bounds<NonNullable<T>>) => MonoTypeOperatorFunction<T>;
export function inRange(key: Callback = identity, ...extra: unknown[]): (bounds: never) => unknown {
  refuseExtra('inRange', extra);
  checkFunction('inRange', 'key', key);
  return (bounds) => {
    const range = readBounds(bounds);
    const passes = (thing: unknown, index: number): boolean => {
      const given = key(thing);
      if (range.kind === undefined) return true;
      if (isMissing(given)) return false;
      if (kindOf(given) !== range.kind) throw badThing('inRange', range.kind, index, given);
      const ordered = comparable(given);
      return !isTooLow(range, ordered, index) && !isTooHigh(range, ordered, index);
    };
    return keepIndexed(passes, { by: 'range', key, range });
  };
}

const NAMES = ['min', 'max', 'below'];

function readBounds(bounds: object): Range {
  checkPlainObject('inRange', 'the bounds', bounds);
  const range: Record<string, unknown> = {};
  let kind: string | undefined;
  for (const [name, bound] of Object.entries(bounds)) {
    if (!NAMES.includes(name)) throw new TypeError(`inRange: unknown bound "${name}"; it takes ${NAMES.join(', ')}`);
    if (bound === undefined || bound === null) continue;
    kind ??= kindOf(bound);
    if (kind === undefined || kindOf(bound) !== kind || isMissing(bound)) {
      throw badArgument('inRange', name, kind ?? ORDERED_KINDS, bound);
    }
    range[name] = keepKey(comparable(bound));
  }
  return { min: range.min, max: range.max, below: range.below, kind };
}
