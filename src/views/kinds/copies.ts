import { defer, map, type Observable } from 'rxjs';
import { deepCopy } from '../../algorithms/deep-copy.js';
import { isObject } from '../../algorithms/kinds.js';
import type { Things } from '../things.js';
import type { View } from '../view.js';
import { eachView } from './each.js';

/** Copies each object once, so that things which were one object still are. */
export function copying(source: Observable<unknown>): Observable<unknown> {
  return defer(() => {
    const copies = new WeakMap<object, object>();
    return source.pipe(map((thing) => deepCopy(thing, copies)));
  });
}

/** The view of `copying`. A thing that has left and comes back is copied anew, as its first copy may be spoilt. */
export class CopiesView implements View {
  readonly #copies = new WeakMap<object, object>();
  readonly #left = new WeakSet<object>();
  #each: View;

  constructor(empty: Things) {
    const copy = (thing: unknown): unknown =>
      deepCopy(thing, this.#left.has(thing as object) ? undefined : this.#copies);
    this.#each = eachView(() => copy)(empty);
  }

  get things(): Things {
    return this.#each.things;
  }

  advance(after: Things, before: Things, exact: boolean): View {
    for (const { thing } of after.changesSince(before).removed) if (isObject(thing)) this.#left.add(thing);
    this.#each = this.#each.advance(after, before, exact) as View;
    return this;
  }
}
