import type { OperatorFunction } from 'rxjs';
import { Recent } from '../../algorithms/recent.js';
import { idsFor } from '../../algorithms/value-map.js';
import { checkFunction, limitFrom, readOptions, type Callback } from '../../core/arguments.js';
import { Branches } from '../../core/branches.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import type { Inlet } from '../../core/inlet.js';
import { operate } from '../../core/kernel.js';
import type { Role } from '../../core/traits.js';

export interface PerKeyOptions extends ByValueOptions {
  /** Past this many keys, the least recently used is completed and forgotten. */
  readonly maxKeys?: number;
}

/**
 * Runs any operator once per key, and gives `[key, result]`. Keys complete in first-seen order.
 *
 * @emits What the operator emits, as it emits it.
 * @holds What the operator holds, for each key or for `maxKeys` of them.
 * @example
 * of(5, 8, 7).pipe(perKey((n) => n % 2, running(sum()))); // → [1, 5], [0, 8], [1, 12]
 */
export function perKey<T, K, R>(
  key: (thing: T) => K,
  operator: OperatorFunction<NoInfer<T>, R>,
  options?: PerKeyOptions,
): OperatorFunction<T, [key: K, result: R]> {
  checkFunction('perKey', 'key', key);
  checkFunction('perKey', 'operator', operator);
  const { maxKeys = Infinity, byValue } = readOptions<PerKeyOptions>('perKey', options, {
    maxKeys: limitFrom(1),
    ...byValueChecks,
  });
  const idOf = idsFor(byValue);
  const role: Role | undefined =
    maxKeys === Infinity ? { kind: 'perKey', key: key as Callback, byValue, operator } : undefined;
  return operate(
    (out) => {
      const branches = new Branches<[K, R]>('perKey', out);
      const inlets = new Recent<unknown, Inlet<T>>();
      const open = (id: unknown, label: K): Inlet<T> => {
        if (inlets.size === maxKeys) inlets.evict().end();
        const inlet = branches.open(operator, (result): [K, R] => [label, result]);
        inlets.add(id, inlet);
        return inlet;
      };
      return {
        next: (thing) => {
          const label = key(thing);
          const id = idOf(label);
          ((maxKeys === Infinity ? inlets.get(id) : inlets.use(id)) ?? open(id, label)).next(thing);
        },
        complete: () => {
          for (const inlet of inlets.values()) inlet.end();
          branches.seal();
        },
      };
    },
    { role, inner: [operator] },
  );
}
