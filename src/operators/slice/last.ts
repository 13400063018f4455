import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { Queue } from '../../algorithms/queue.js';
import { Last } from '../../algorithms/statistics/lists.js';
import { asAggregate, readAll, type Aggregate } from '../../core/aggregate.js';
import { operate, type Input } from '../../core/kernel.js';
import { emitAll } from '../../core/stages.js';
import { lastPlugin } from '../../views/plugins/lists.js';
import { checkHowMany } from './how-many.js';
import { slice } from './slice.js';

/**
 * The last thing, or the last `n`. Unlike RxJS's, it takes no predicate, and empty input is no error.
 *
 * With no `n` it is also an aggregate, so it can give the last thing of a window. `perList` still gives arrays for it.
 * A variable that holds `last()` and later another operator needs the type `MonoTypeOperatorFunction`.
 *
 * @emits On completion.
 * @holds `n` things.
 * @example
 * of(5, 4, 3).pipe(last(2)); // → 4, 3
 * of(5, 4, 3).pipe(moving(2, last())); // → 5, 4, 3
 */
export function last<T>(): Aggregate<T, T> & { readonly 'is first() or last()': true };
export function last<T>(n?: number): MonoTypeOperatorFunction<T>;
export function last<T>(n?: number): MonoTypeOperatorFunction<T> {
  if (n === undefined) {
    const read = readAll<T, T>(identity);
    return asAggregate(last<T>(1), { kind: 'last', read, create: () => new Last<T>(), plugin: lastPlugin });
  }
  checkHowMany('last', n);
  if (n === 0) return slice(0);
  return operate((out) => keepLast(n, (things) => emitAll(out, things.toArray())), { role: { kind: 'last', n } });
}

/** An input that keeps the last `n` things for `conclude`. */
export function keepLast<T>(n: number, conclude: (things: Queue<T>) => void): Input<T> {
  const things = new Queue<T>();
  return {
    next: (thing) => {
      if (things.length === n) things.shift();
      things.push(thing);
    },
    flush: () => conclude(things),
  };
}
