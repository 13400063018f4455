import type { MonoTypeOperatorFunction } from 'rxjs';
import { Queue } from '../../algorithms/queue.js';
import { operate, type Input } from '../../core/kernel.js';
import { emitAll } from '../../core/stages.js';
import { checkHowMany } from './how-many.js';
import { slice } from './slice.js';

/**
 * The last thing, or the last `n`. Unlike RxJS's, it takes no predicate, and empty input is no error.
 *
 * @emits On completion.
 * @holds `n` things.
 * @example
 * of(5, 4, 3).pipe(last(2)); // → 4, 3
 */
export function last<T>(n = 1): MonoTypeOperatorFunction<T> {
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
