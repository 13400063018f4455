import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { tagOf } from '../../algorithms/kinds.js';
import { valueId } from '../../algorithms/value-map.js';
import { checkFunction, refuseExtra, type Callback } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import { keepIndexed } from '../../core/stages.js';

/**
 * Gives a function from an array or a `Set` of keys to a filter, which is what a control takes. Changing that control
 * costs only the rows of the keys that come or go. Arrays and dates are compared by value, and no keys pass nothing.
 *
 * @emits For each thing whose key is among the keys.
 * @holds The keys.
 * @example
 * of('fig', 'pear', 'yam').pipe(oneOf((word: string) => word[0])(['f', 'y'])); // → 'fig', 'yam'
 */
export function oneOf<T, K>(key: (thing: T) => K): (keys: readonly K[] | ReadonlySet<K>) => MonoTypeOperatorFunction<T>;
export function oneOf<T>(): (keys: readonly T[] | ReadonlySet<T>) => MonoTypeOperatorFunction<T>;
export function oneOf(key: Callback = identity, ...extra: unknown[]): (keys: never) => unknown {
  refuseExtra('oneOf', extra);
  checkFunction('oneOf', 'key', key);
  return (keys: Iterable<unknown>) => {
    if (!Array.isArray(keys) && tagOf(keys) !== 'Set')
      throw badArgument('oneOf', 'the keys', 'an array or a Set', keys);
    const ids = new Set(Array.from(keys, valueId));
    return keepIndexed((thing) => ids.has(valueId(key(thing))), { by: 'keys', key, ids });
  };
}
