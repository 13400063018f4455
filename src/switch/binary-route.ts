import type { OperatorFunction } from 'rxjs';
import { checkFunction } from '../core/arguments.js';
import type { Failing, Passing, Resolve } from './block.js';
import { routing } from './route.js';

/**
 * An if/else whose branches are operators: `route` by the truthiness of `test(item)`. A type guard narrows both sides.
 *
 * @emits What the branches emit, as they emit it.
 * @holds What the branches hold.
 * @example
 * of(1, 2, 3, 4).pipe(binaryRoute((n) => n % 2 === 0, map((n) => n * 10), running(sum()))); // → 1, 20, 4, 40
 */
export function binaryRoute<T, Test extends (item: T) => unknown, A, B>(
  test: Test,
  whenTrue: OperatorFunction<NoInfer<Passing<T, Test>>, A>,
  whenFalse: OperatorFunction<NoInfer<Failing<T, Test>>, B>,
): OperatorFunction<T, A | B>;
export function binaryRoute<T, Test extends (item: T) => unknown, A, B>(
  test: Test & ((item: T) => unknown),
  whenTrue: OperatorFunction<NoInfer<Passing<T, Test>>, A>,
  whenFalse: OperatorFunction<NoInfer<Failing<T, Test>>, B>,
): OperatorFunction<T, A | B>;
export function binaryRoute(test: Resolve, whenTrue: unknown, whenFalse: unknown): OperatorFunction<unknown, unknown> {
  checkFunction('binaryRoute', 'test', test);
  checkFunction('binaryRoute', 'whenTrue', whenTrue);
  checkFunction('binaryRoute', 'whenFalse', whenFalse);
  return routing('binaryRoute', (item) => !!test(item), [{ values: [true], target: whenTrue }, { target: whenFalse }]);
}
