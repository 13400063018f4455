import type { OperatorFunction } from 'rxjs';
import type { Callback } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { emitAll } from '../../core/stages.js';
import { iterableAt } from '../../core/things.js';

/** The members still in the running, by key, in first-seen order. */
export type Candidates = Map<unknown, unknown>;

/** Starts from the members of the first thing, lets `sift` thin them by the keys of each later one, and emits the rest. */
export function sifting(
  operator: string,
  key: Callback,
  sift: (candidates: Candidates, keys: Iterable<unknown>) => void,
): OperatorFunction<unknown, unknown> {
  function* keysOf(members: Iterable<unknown>): Iterable<unknown> {
    for (const member of members) yield key(member);
  }
  return operate((out) => {
    const candidates: Candidates = new Map();
    let index = 0;
    return {
      next: (thing) => {
        const members = iterableAt(operator, thing, index);
        if (index++ > 0) return sift(candidates, keysOf(members));
        for (const member of members) {
          const id = key(member);
          if (!candidates.has(id)) candidates.set(id, member);
        }
      },
      flush: () => emitAll(out, candidates.values()),
    };
  });
}
