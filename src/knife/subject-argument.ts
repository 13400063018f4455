import { isObject } from '../algorithms/kinds.js';
import { badArgument } from '../core/errors.js';
import { KnifeSubject, storeOf } from './knife-subject.js';
import type { Store } from './store.js';

/** The insides of an argument that must be a subject. */
export function storeOfArgument(caller: string, name: string, given: unknown): Store {
  if (given instanceof KnifeSubject) return storeOf(given);
  if (isObject(given) && typeof given.selectAll === 'function' && 'snapshots$' in given) {
    throw new TypeError(
      `${caller}: ${name} is a KnifeSubject of another copy of rxjs-knife. The app has two versions of it, or loads it ` +
        'both as ESM and as CommonJS; use one of them everywhere',
    );
  }
  throw badArgument(caller, name, 'a KnifeSubject', given);
}
