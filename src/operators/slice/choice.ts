import type { MonoTypeOperatorFunction } from 'rxjs';
import { readRandom, type RandomOptions } from '../../core/random.js';
import { sampling } from './sample.js';

/**
 * One thing, drawn uniformly.
 *
 * @emits On completion, unless there were no things.
 * @holds One thing.
 * @example
 * of(5, 4, 3).pipe(choice({ random: () => 0.99 })); // → 5
 */
export function choice<T>(options?: RandomOptions): MonoTypeOperatorFunction<T> {
  return sampling(1, readRandom('choice', options));
}
