import { defer, map, type Observable } from 'rxjs';
import { deepCopy } from '../../algorithms/deep-copy.js';
import { isObject } from '../../algorithms/kinds.js';
import type { Plan, Stage } from '../stage.js';
import { EachStage } from './each.js';

/** Copies each object once, so that things which were one object still are. */
export function copying(source: Observable<unknown>): Observable<unknown> {
  return defer(() => {
    const copies = new WeakMap<object, object>();
    return source.pipe(map((thing) => deepCopy(thing, copies)));
  });
}

/** As `copying`. A thing that has left and comes back is copied anew, since its first copy may have been changed. */
export const copyPlan: Plan = (input, arena) => {
  const copies = new WeakMap<object, object>();
  const left = new WeakSet<object>();
  const each = new EachStage(input, arena, (thing) => deepCopy(thing, left.has(thing as object) ? undefined : copies));
  const stage: Stage = {
    apply(change) {
      for (const slot of change.removed) {
        const thing = input.things.get(slot);
        if (isObject(thing)) left.add(thing);
      }
      return each.apply(change);
    },
  };
  return { output: { slots: input.slots, things: each.results }, start: () => stage };
};
