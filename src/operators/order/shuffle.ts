import type { MonoTypeOperatorFunction } from 'rxjs';
import { readRandom, shuffled, type RandomOptions } from '../../core/random.js';
import { collecting } from '../../core/stages.js';

/**
 * The things in a uniformly random order.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(shuffle({ random: () => 0 })); // → 2, 3, 1
 */
export function shuffle<T>(options?: RandomOptions): MonoTypeOperatorFunction<T> {
  const draw = readRandom('shuffle', options);
  return collecting((things) => shuffled(things, draw), { isRandom: true });
}
