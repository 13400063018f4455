import type { OperatorFunction } from 'rxjs';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { withIterator } from '../../core/things.js';

/** The result of `duality`. It also iterates, as `[true, false]`. */
export interface Duality<Yes, No = Yes> extends Iterable<Yes[] | No[]> {
  readonly true: Yes[];
  readonly false: No[];
}

/**
 * The things that pass the test and those that fail it, or with no test the truthy and the falsy.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(duality((n) => n % 2 === 0)); // → { true: [2], false: [1, 3] }
 */
export function duality<T, S extends T>(
  test: (thing: NoInfer<T>) => thing is S,
): OperatorFunction<T, Duality<S, Exclude<T, S>>>;
// Outside `pipe` nothing says what the things are, so the guard does.
export function duality<T, S extends T>(test: (thing: T) => thing is S): OperatorFunction<T, Duality<S, Exclude<T, S>>>;
export function duality<T>(test?: (thing: T) => unknown): OperatorFunction<T, Duality<T>>;
export function duality<T>(
  test: (thing: T) => unknown = Boolean,
  ...extra: unknown[]
): OperatorFunction<T, Duality<T>> {
  refuseExtra('duality', extra);
  checkFunction('duality', 'test', test);
  return operate((out) => {
    const sides = { true: [] as T[], false: [] as T[] };
    return {
      next: (thing) => (test(thing) ? sides.true : sides.false).push(thing),
      flush: () => out.next(withIterator(sides)),
    };
  });
}
