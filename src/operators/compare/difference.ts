import { identity, type OperatorFunction } from 'rxjs';
import { checkBoolean, readArguments, type Callback } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { iterableAt, type ElementOf } from '../../core/things.js';
import { sifting } from './sifting.js';

export interface DifferenceOptions {
  /** Give the members that are in an odd number of the things. */
  readonly symmetric?: boolean;
}

/**
 * The members of the first thing that are in none of the others, which are iterables: singly, in first-seen order.
 *
 * @emits On completion.
 * @holds The members of the first thing; with `symmetric`, each distinct member.
 * @example
 * of([1, 2, 3], [2, 9]).pipe(difference()); // → 1, 3
 * of([1, 2, 3], [2, 9]).pipe(difference({ symmetric: true })); // → 1, 3, 9
 */
export function difference<T extends Iterable<unknown>>(
  key?: (member: ElementOf<T>) => unknown,
  options?: DifferenceOptions,
): OperatorFunction<T, ElementOf<T>>;
export function difference<T extends Iterable<unknown>>(options: DifferenceOptions): OperatorFunction<T, ElementOf<T>>;
export function difference(...args: unknown[]): OperatorFunction<unknown, unknown> {
  const checks = { symmetric: checkBoolean };
  const [key = identity, { symmetric }] = readArguments<DifferenceOptions>('difference', args, checks);
  if (symmetric) return symmetricDifference(key);
  return sifting('difference', key, (candidates, keys) => {
    for (const id of keys) candidates.delete(id);
  });
}

function symmetricDifference(key: Callback): OperatorFunction<unknown, unknown> {
  return operate((out) => {
    const seen = new Map<unknown, { readonly member: unknown; odd: boolean; lastIndex: number }>();
    let index = -1;
    return {
      next: (thing) => {
        for (const member of iterableAt('difference', thing, ++index)) {
          const id = key(member);
          const entry = seen.get(id);
          if (!entry) seen.set(id, { member, odd: true, lastIndex: index });
          else if (entry.lastIndex < index) Object.assign(entry, { odd: !entry.odd, lastIndex: index });
        }
      },
      flush: () => {
        for (const { member, odd } of seen.values()) if (odd && !out.closed) out.next(member);
      },
    };
  });
}
