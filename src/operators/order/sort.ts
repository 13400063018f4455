import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkBoolean, checkFunction, readArguments } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { emitAll } from '../../core/stages.js';
import { Sorter, type Compare } from './sorter.js';

export interface SortOptions<K = unknown> {
  /** Greatest first. Equal keys keep their order, and missing ones stay last. */
  readonly reverse?: boolean;
  /** Orders the keys: a comparer as for `Array.prototype.sort`, or an `Intl.Collator`. */
  readonly compare?: ((a: NonNullable<K>, b: NonNullable<K>) => number) | Intl.Collator;
}

/**
 * The things in order of their keys, singly. It is stable both ways, computes each key once, and puts `null`,
 * `undefined` and NaN keys last.
 *
 * @emits On completion.
 * @holds Every thing and its key.
 * @example
 * of(25, null, 4, 100).pipe(sort()); // → 4, 25, 100, null
 * of('fig', 'pear', 'yam').pipe(sort((word) => word.length, { reverse: true })); // → 'pear', 'fig', 'yam'
 */
export function sort<T, K = never>(
  key: (thing: T) => K,
  options?: SortOptions<NoInfer<K>>,
): MonoTypeOperatorFunction<T>;
export function sort<T>(options?: SortOptions<T>): MonoTypeOperatorFunction<T>;
export function sort(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [key, { reverse, compare }] = readArguments<SortOptions>('sort', args, {
    reverse: checkBoolean,
    compare: (operator, name, value) => checkFunction(operator, name, comparerOf(value)),
  });
  return operate(
    (out) => {
      const sorter = new Sorter('sort', comparerOf(compare));
      let index = 0;
      return {
        next: (thing) => sorter.add(thing, key ? key(thing) : thing, index++),
        flush: () => emitAll(out, sorter.sorted(reverse)),
      };
    },
    { role: { kind: 'sort', key, reverse, compare: comparerOf(compare) } },
  );
}

/** A collator's `compare` is bound already. */
function comparerOf(given: unknown): Compare | undefined {
  return (given as { compare?: Compare } | undefined)?.compare ?? (given as Compare | undefined);
}
