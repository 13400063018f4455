import { identity } from 'rxjs';
import { HyperLogLog, RemovableHyperLogLog } from '../../algorithms/statistics/hyper-log-log.js';
import { hashKey } from '../../algorithms/statistics/key-hash.js';
import { SlidingByRemoval } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { numberThat, readArguments, type Callback } from '../../core/arguments.js';
import type { Reader } from '../../core/definition.js';
import { badThing } from '../../core/errors.js';
import type { UnlessCallback } from '../../core/overloads.js';

export interface ApproxDistinctOptions {
  /** There are 2 to this power of registers, a byte each: from 4 to 18, and by default 14. */
  readonly precision?: number;
}

/**
 * The number of distinct keys, by HyperLogLog: with a standard error of about 0.8% by default, and all but exact up to
 * a thousand keys. Keys are primitives, dates or arrays of them, and are compared by value.
 *
 * The standard error is 1.04 over the square root of the number of registers. Up to a sixteenth as many keys as
 * registers, it counts their hashes. The result does not depend on the order in which things come or partials merge.
 *
 * @emits On completion; 0 for no things.
 * @holds About 16 kB by default, and less while there are few keys.
 * @example
 * of('ann', 'bob', 'ann').pipe(approxDistinct()); // → 2
 */
export function approxDistinct<T>(
  key?: (thing: T) => unknown,
  options?: ApproxDistinctOptions,
): DefiniteAggregate<T, number>;
export function approxDistinct<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options: ApproxDistinctOptions]>
): DefiniteAggregate<T, number>;
export function approxDistinct(...args: unknown[]): Aggregate<unknown, number> {
  const [key = identity, { precision = 14 }] = readArguments<ApproxDistinctOptions>('approxDistinct', args, {
    precision: numberThat('a whole number from 4 to 18', (bits) => Number.isInteger(bits) && bits >= 4 && bits <= 18),
  });
  const removable = (): RemovableHyperLogLog => new RemovableHyperLogLog(precision);
  return aggregate({
    kind: 'approxDistinct',
    options: { precision },
    read: readHashes(key),
    create: () => new HyperLogLog(precision),
    removable,
    sliding: () => new SlidingByRemoval(removable()),
  });
}

function readHashes(key: Callback): Reader<unknown, number> {
  return (into, unread) => {
    let index = -1;
    // An object or a symbol has nothing but its identity, which means nothing to another process.
    const refuse = (element: unknown): never => {
      const expected = 'a string, number, bigint, boolean, null, undefined, date or array of them';
      throw badThing('approxDistinct', expected, index + (unread?.() ?? 0), element);
    };
    return (thing) => {
      index++;
      into.add(hashKey(key(thing), refuse));
      return true;
    };
  };
}
