import type { OperatorFunction } from 'rxjs';
import { combinations, countCombinations } from '../../algorithms/combinatorics.js';
import { arranging } from './arranging.js';

/**
 * Each way to choose `n` things, in the order of Python's `itertools.combinations`.
 *
 * @emits Those that start with the first n − 1 things at once; the rest on completion, only as they are wanted.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(combinate(2)); // → [1, 2], [1, 3], [2, 3]
 */
export function combinate<T>(n: number): OperatorFunction<T, T[]> {
  return arranging('combinate', n, combinations, countCombinations);
}
