import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkHowMany } from './how-many.js';
import { slice } from './slice.js';

/**
 * The first thing, or the first `n`. Unlike RxJS's, it takes no predicate, and empty input is no error.
 *
 * @emits For each of them, and completes with the last.
 * @holds Nothing.
 * @example
 * of(5, 4, 3).pipe(first(2)); // → 5, 4
 */
export function first<T>(n = 1): MonoTypeOperatorFunction<T> {
  checkHowMany('first', n);
  return slice(n);
}
