import { asyncScheduler, type OperatorFunction, type SchedulerLike } from 'rxjs';
import { Recent } from '../../algorithms/recent.js';
import { idsFor } from '../../algorithms/value-map.js';
import { checkFunction, limitFrom, readOptions, type Callback } from '../../core/arguments.js';
import { Branches } from '../../core/branches.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import { checkScheduler } from '../../core/clock.js';
import type { Inlet } from '../../core/inlet.js';
import { operate } from '../../core/kernel.js';
import type { Role } from '../../core/traits.js';
import { perKeyPlugin } from '../../views/plugins/per-key-facts.js';
import { checkWait } from './time.js';
import { withTimer } from './timed.js';
import { TimerClock } from './timer-clock.js';

export interface PerKeyOptions extends ByValueOptions {
  /** Past this many keys, the least recently used is completed and forgotten. */
  readonly maxKeys?: number;
  /** A key with no thing for this many ms is completed and forgotten, also one whose operator has ended. */
  readonly idle?: number;
  /** The clock of `idle`, and the source of its one timer. By default `asyncScheduler`. */
  readonly scheduler?: SchedulerLike;
}

interface KeyRun<T> {
  readonly inlet: Inlet<T>;
  /** When the key will have been quiet for `idle` ms. */
  deadline: number;
}

/**
 * Splits a stream by key, such as a user or a route, and runs an operator separately on each key's values. It emits
 * each result as `[key, result]`. Keys complete in the order in which they first came.
 *
 * Once a key's operator has completed, as `first()` does early, that key's later values are dropped. If a key that was
 * forgotten comes again, its operator starts afresh.
 *
 * @emits What the operator emits, as it emits it.
 * @holds What the operator holds, for each key that `maxKeys` and `idle` have not forgotten.
 * @example
 * const sales = of({ shop: 'a', price: 5 }, { shop: 'b', price: 8 }, { shop: 'a', price: 7 });
 * sales.pipe(perKey((sale) => sale.shop, sum((sale) => sale.price))); // → ['a', 12], ['b', 8]
 * of(5, 8, 7).pipe(perKey((n) => n % 2, running(sum()))); // → [1, 5], [0, 8], [1, 12]
 */
export function perKey<T, K, R>(
  key: (thing: T) => K,
  operator: OperatorFunction<NoInfer<T>, R>,
  options?: PerKeyOptions,
): OperatorFunction<T, [key: K, result: R]> {
  checkFunction('perKey', 'key', key);
  checkFunction('perKey', 'operator', operator);
  const checks = { maxKeys: limitFrom(1), idle: checkWait, scheduler: checkScheduler, ...byValueChecks };
  const given = readOptions<PerKeyOptions>('perKey', options, checks);
  const { maxKeys = Infinity, idle = Infinity, scheduler = asyncScheduler, byValue } = given;
  const idOf = idsFor(byValue);
  const readsClock = idle < Infinity;
  const forgets = readsClock || maxKeys < Infinity;
  const role: Role = {
    kind: 'plugin',
    plugin: perKeyPlugin({ key: key as Callback, byValue }, operator),
    withInner: (rewrite) => perKey(key as Callback, rewrite(operator as OperatorFunction<unknown, R>), given),
  };
  return operate(
    (out, input) => {
      const branches = new Branches<[K, R]>('perKey', out);
      const byId = new Recent<unknown, KeyRun<T>>();
      const open = (id: unknown, label: K): KeyRun<T> => {
        if (byId.size === maxKeys) byId.evict().inlet.end();
        const branch = { inlet: branches.open(operator, (result): [K, R] => [label, result]), deadline: Infinity };
        byId.add(id, branch);
        return branch;
      };
      const branchOf = (thing: T): KeyRun<T> => {
        const label = key(thing);
        const id = idOf(label);
        return (forgets ? byId.use(id) : byId.get(id)) ?? open(id, label);
      };
      const complete = (): void => {
        for (const { inlet } of byId.values()) inlet.end();
        branches.seal();
      };
      if (!readsClock) return { next: (thing) => branchOf(thing).inlet.next(thing), complete };

      const clock = new TimerClock(scheduler);
      const wakeTime = (): number => byId.leastRecent?.value.deadline ?? Infinity;
      const expire = (now: number): void => {
        while (wakeTime() <= now && !out.closed) byId.evict().inlet.end();
      };
      const next = (thing: T): void => {
        const now = clock.stamp();
        // The timer cannot fire while a synchronous source keeps the thread busy.
        expire(now);
        if (out.closed) return;
        const branch = branchOf(thing);
        branch.deadline = now + idle;
        branch.inlet.next(thing);
      };
      return withTimer(out, input, clock, { next, wakeTime, wake: () => expire(clock.now()), complete });
    },
    { role: forgets ? undefined : role, inner: [operator], readsClock },
  );
}
