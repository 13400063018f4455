import type { MonoTypeOperatorFunction } from 'rxjs';
import { refuseExtra } from '../../core/arguments.js';
import { perThing } from '../../core/kernel.js';

/**
 * All things but the last.
 *
 * @emits Each thing when the next one comes.
 * @holds One thing.
 * @example
 * of(5, 4, 3).pipe(initial()); // → 5, 4
 */
export function initial<T>(): MonoTypeOperatorFunction<T>;
export function initial<T>(...extra: unknown[]): MonoTypeOperatorFunction<T> {
  refuseExtra('initial', extra);
  return perThing(({ next }) => {
    let started = false;
    let held: T;
    return (thing) => {
      if (started) next(held);
      started = true;
      held = thing;
    };
  });
}
