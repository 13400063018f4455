import type { OperatorFunction } from 'rxjs';
import type { Arrange } from '../../algorithms/combinatorics.js';
import { countFrom } from '../../core/arguments.js';
import { finish, operate } from '../../core/kernel.js';
import { vastTrait } from '../../views/plugins/vast-limits.js';

/**
 * Emits the arrangements of `n` things. Both orders begin with the first n − 1 things and each later one, so those go
 * out as the things come; the rest must wait for the end.
 */
export function arranging<T>(
  operator: string,
  n: number,
  arrange: Arrange,
  howMany: (size: number, n: number) => number,
): OperatorFunction<T, T[]> {
  countFrom(0)(operator, 'n', n);
  return operate(
    (out, input) => {
      if (n === 0) finish(out, input, []);
      const things: T[] = [];
      let sent = 0;
      return {
        next: (thing) => {
          if (n > 1) things.push(thing);
          if (n > 1 && things.length < n) return;
          sent++;
          out.next([...things.slice(0, n - 1), thing]);
        },
        flush: () => {
          for (const arrangement of arrange(things, n)) {
            if (out.closed) return;
            if (sent-- <= 0) out.next(arrangement);
          }
        },
      };
    },
    { vast: vastTrait((size) => ({ count: howMany(size, n), width: n })) },
  );
}
