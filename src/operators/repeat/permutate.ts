import type { OperatorFunction } from 'rxjs';
import { countPermutations, permutations } from '../../algorithms/combinatorics.js';
import { arranging } from './arranging.js';

/**
 * Each way to line up `n` things, in the order of Python's `itertools.permutations`.
 *
 * @emits Those that start with the first n − 1 things at once; the rest on completion, only as they are wanted.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(permutate(2), first(4)); // → [1, 2], [1, 3], [2, 1], [2, 3]
 */
export function permutate<T>(n: number): OperatorFunction<T, T[]> {
  return arranging('permutate', n, permutations, countPermutations);
}
