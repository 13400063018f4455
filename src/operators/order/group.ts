import { identity, type OperatorFunction } from 'rxjs';
import { keyMap } from '../../algorithms/value-map.js';
import { readArguments, refuseExtra } from '../../core/arguments.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import { operate } from '../../core/kernel.js';
import { naturalOrder } from '../../core/key-order.js';
import { emitAll } from '../../core/stages.js';
import { groupPlugin } from '../../views/plugins/group.js';
import { Sorter } from './sorter.js';

/** The things that share a key, in the order they came. */
export interface Group<K, T> {
  readonly key: K;
  readonly values: T[];
}

/**
 * `{ key, values }` for each key, in key order.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(2.1, 1.3, 2.4).pipe(group(Math.floor)); // → { key: 1, values: [1.3] }, { key: 2, values: [2.1, 2.4] }
 */
export function group<T>(options?: ByValueOptions): OperatorFunction<T, Group<T, T>>;
export function group<T, K>(key: (thing: T) => K, options?: ByValueOptions): OperatorFunction<T, Group<K, T>>;
export function group(...args: unknown[]): OperatorFunction<unknown, Group<unknown, unknown>> {
  refuseExtra('group', args.slice(2));
  const [key = identity, { byValue }] = readArguments('group', args, byValueChecks);
  return operate(
    (out) => {
      const byKey = keyMap<unknown, unknown[]>(byValue);
      const sorter = new Sorter<Group<unknown, unknown>>(naturalOrder('group'));
      let index = -1;
      return {
        next: (thing) => {
          index++;
          const label = key(thing);
          const known = byKey.get(label);
          if (known) {
            known.push(thing);
            return;
          }
          const values = [thing];
          byKey.set(label, values);
          sorter.add({ key: label, values }, label, index);
        },
        flush: () => emitAll(out, sorter.sorted()),
      };
    },
    { role: { kind: 'plugin', plugin: groupPlugin({ key, byValue }) } },
  );
}
