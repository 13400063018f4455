import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { keepKey } from '../../algorithms/same-data.js';
import { checkFunction, checkPlainObject, refuseExtra, type Callback } from '../../core/arguments.js';
import { badArgument, badThing } from '../../core/errors.js';
import { comparable, isMissing, kindOf, ORDERED_KINDS } from '../../core/order.js';
import { isTooHigh, isTooLow, type Range } from '../../core/range.js';
import { keepIndexed } from '../../core/stages.js';
import { rangeLookup } from '../../views/plugins/range-index.js';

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
 * A filter for a range slider, to give to a subject's `control`. `key` picks the number, date or text of each row, and
 * the control then takes bounds such as `{ min: 10, max: 100 }`. Moving it costs only the rows that cross a bound.
 *
 * It gives a function from the bounds to an operator, so it works in a pipe too. Keys are ordered as in `sort`. A key
 * that is `null`, `undefined` or NaN passes only if all bounds are open.
 *
 * @emits For each value whose key is in the range.
 * @holds Nothing.
 * @example
 * const orders = new KnifeSubject({ initial: [{ price: 20 }, { price: 150 }] });
 * orders.control('price', inRange((order) => order.price)).set({ min: 100 });
 * orders.toArray(); // → [{ price: 150 }]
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
    return keepIndexed(passes, rangeLookup(key, range));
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
