import type { OperatorFunction } from 'rxjs';
import { countFrom } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';

/**
 * Arrays of `n` things, the last padded with `fill` or `undefined`.
 *
 * @emits At every `n`th thing, and any remainder on completion.
 * @holds Up to `n` things.
 * @example
 * of(1, 2, 3).pipe(dice(2, 'x')); // → [1, 2], [3, 'x']
 */
export function dice<T>(n: number): OperatorFunction<T, (T | undefined)[]>;
export function dice<T, F>(n: number, fill: F): OperatorFunction<T, (T | F)[]>;
export function dice(n: number, fill?: unknown): OperatorFunction<unknown, unknown[]> {
  countFrom(1)('dice', 'n', n);
  return operate((out) => {
    let piece: unknown[] = [];
    return {
      next: (thing) => {
        if (piece.push(thing) < n) return;
        out.next(piece);
        piece = [];
      },
      flush: () => {
        if (piece.length > 0) out.next(piece.concat(new Array(n - piece.length).fill(fill)));
      },
    };
  });
}
