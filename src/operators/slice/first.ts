import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { First } from '../../algorithms/statistics/lists.js';
import { asAggregate, readAll, type Aggregate } from '../../core/aggregate.js';
import { firstPlugin } from '../../views/plugins/lists.js';
import { checkHowMany } from './how-many.js';
import { slice } from './slice.js';

/**
 * The first thing, or the first `n`. Unlike RxJS's, it takes no predicate, and empty input is no error.
 *
 * With no `n` it is also an aggregate, so it can give the first thing of a window. `perList` still gives arrays for it.
 * A variable that holds `first()` and later another operator needs the type `MonoTypeOperatorFunction`.
 *
 * @emits For each of them, and completes with the last.
 * @holds Nothing.
 * @example
 * of(5, 4, 3).pipe(first(2)); // → 5, 4
 * of(5, 4, 3).pipe(moving(2, first())); // → 5, 5, 4
 */
export function first<T>(): Aggregate<T, T> & { readonly 'is first() or last()': true };
export function first<T>(n?: number): MonoTypeOperatorFunction<T>;
export function first<T>(n?: number): MonoTypeOperatorFunction<T> {
  if (n === undefined) {
    const read = readAll<T, T>(identity);
    return asAggregate(first<T>(1), { kind: 'first', read, create: () => new First<T>(), plugin: firstPlugin });
  }
  checkHowMany('first', n);
  return slice(n);
}
