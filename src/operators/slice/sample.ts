import type { MonoTypeOperatorFunction } from 'rxjs';
import { limitFrom } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { readRandom, shuffled, type Draw, type RandomOptions } from '../../core/random.js';
import { emitAll } from '../../core/stages.js';

/**
 * Up to `n` things, drawn uniformly without replacement, in random order.
 *
 * @emits On completion.
 * @holds `n` things.
 * @example
 * of(5, 4, 3).pipe(sample(9), sort()); // → 3, 4, 5
 */
export function sample<T>(n: number, options?: RandomOptions): MonoTypeOperatorFunction<T> {
  limitFrom(0)('sample', 'n', n);
  return sampling(n, readRandom('sample', options));
}

/** Reservoir sampling: each thing takes a place with the chance that leaves all so far equally likely. */
export function sampling<T>(n: number, draw: Draw): MonoTypeOperatorFunction<T> {
  return operate(
    (out) => {
      const reservoir: T[] = [];
      let seen = 0;
      return {
        next: (thing) => {
          const place = ++seen <= n ? reservoir.length : draw(seen);
          if (place < n) reservoir[place] = thing;
        },
        flush: () => emitAll(out, shuffled(reservoir, draw)),
      };
    },
    { isRandom: true },
  );
}
