import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkBoolean, checkFunction, readArguments } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { comparerOf, keyOrder } from '../../core/key-order.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { emitAll } from '../../core/stages.js';
import { Sorter } from './sorter.js';

export interface SortOptions<K = unknown> {
  /**
   * Greatest first. Equal keys keep their order, and missing ones stay last. For keys that are arrays, it may be an
   * array too: the direction of each column, in which a missing value is last either way.
   */
  readonly reverse?: boolean | readonly boolean[];
  /**
   * Orders the keys: a comparer as for `Array.prototype.sort`, or an `Intl.Collator`. A collator orders array keys
   * column by column, wherever one of the two values is a string.
   */
  readonly compare?: ((a: NonNullable<K>, b: NonNullable<K>) => number) | Intl.Collator;
}

/**
 * Waits for the stream to complete, and then emits its values one by one, from the least to the greatest. For objects,
 * give it a function that picks the key to sort by. In a subject's `selectAll`, it keeps a live list in order.
 *
 * It is stable both ways, computes each key once, and puts `null`, `undefined` and NaN keys last.
 *
 * @emits On completion.
 * @holds Every value and its key.
 * @example
 * of(25, null, 4, 100).pipe(sort()); // → 4, 25, 100, null
 * of('fig', 'pear', 'yam').pipe(sort((word) => word.length, { reverse: true })); // → 'pear', 'fig', 'yam'
 * of(['b', 1], ['a', 1], ['a', 2]).pipe(sort({ reverse: [false, true] })); // → ['a', 2], ['a', 1], ['b', 1]
 */
export function sort<T, K = never>(
  key: (thing: T) => K,
  options?: SortOptions<NoInfer<K>>,
): MonoTypeOperatorFunction<T>;
export function sort<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: SortOptions<T>]>
): MonoTypeOperatorFunction<T>;
export function sort(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [key, { reverse, compare }] = readArguments<SortOptions>('sort', args, {
    reverse: (operator, name, value) => {
      for (const direction of Array.isArray(value) ? value : [value]) checkBoolean(operator, name, direction);
    },
    compare: (operator, name, value) => checkFunction(operator, name, comparerOf(value)),
  });
  const order = keyOrder('sort', reverse, compare);
  return operate(
    (out) => {
      const sorter = new Sorter(order);
      let index = 0;
      return {
        next: (thing) => sorter.add(thing, key ? key(thing) : thing, index++),
        flush: () => emitAll(out, sorter.sorted()),
      };
    },
    { role: { kind: 'sort', key, order } },
  );
}
