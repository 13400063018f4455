import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { Recent } from '../../algorithms/recent.js';
import { idsFor } from '../../algorithms/value-map.js';
import { limitFrom, readArguments } from '../../core/arguments.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import { perThing } from '../../core/kernel.js';

export interface UniqueOptions extends ByValueOptions {
  /** Remember only this many of the most recently seen keys. */
  readonly limit?: number;
}

/**
 * The first thing of each key.
 *
 * @emits For each thing whose key is new.
 * @holds Each distinct key, or `limit` of them.
 * @example
 * of(1, 2, 1, 3).pipe(unique()); // → 1, 2, 3
 * of('a', 'b', 'c', 'a', 'c').pipe(unique({ limit: 2 })); // → 'a', 'b', 'c', 'a'
 */
export function unique<T>(key?: (thing: T) => unknown, options?: UniqueOptions): MonoTypeOperatorFunction<T>;
export function unique<T>(options: UniqueOptions): MonoTypeOperatorFunction<T>;
export function unique(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [key = identity, { limit = Infinity, byValue }] = readArguments<UniqueOptions>('unique', args, {
    limit: limitFrom(1),
    ...byValueChecks,
  });
  const idOf = idsFor(byValue);
  return perThing(
    ({ next }) => {
      const isNew = limit === Infinity ? newEver() : newLately(limit);
      return (thing) => {
        if (isNew(idOf(key(thing)))) next(thing);
      };
    },
    limit === Infinity ? { kind: 'unique', key, byValue } : undefined,
  );
}

/** A test that passes each key once. */
export function newEver(): (key: unknown) => boolean {
  const seen = new Set();
  return (key) => seen.size < seen.add(key).size;
}

function newLately(limit: number): (key: unknown) => boolean {
  const seen = new Recent<unknown, true>();
  return (key) => {
    if (seen.use(key)) return false;
    if (seen.size === limit) seen.evict();
    seen.add(key, true);
    return true;
  };
}
