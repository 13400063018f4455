import { observable, type Observable } from 'rxjs';
import { arrayOf, pagesOf, replayOf, thingsOf, type Outcome, type Things } from '../views/things.js';
import type { History } from './history/history.js';
import type { Recipe } from './history/recipe.js';
import { INSPECT, showThings, type Inspect } from './inspect.js';

/** A subject's state at one moment. It never changes, and its things are worked out when first read. */
export interface Snapshot<T> extends Iterable<T> {
  readonly length: number;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** The value of each control that is set. */
  readonly controls: Readonly<Record<string, unknown>>;
  /** The thing at an index, negative from the end. */
  at(index: number): T | undefined;
  /** As an array's `slice`, at a cost that follows the length of the result: a page of a table. */
  slice(start?: number, end?: number): T[];
  /** A new array of the things. */
  toArray(): T[];
  /** The things, as an observable that completes. */
  replay(): Observable<T>;
}

export class LazySnapshot implements Snapshot<unknown> {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly #outcome: () => Outcome;
  readonly #recipe: Recipe;

  constructor({ state, past, future }: History, outcome: () => Outcome) {
    this.canUndo = past.size > 0;
    this.canRedo = future.size > 0;
    this.#outcome = outcome;
    this.#recipe = state.recipe;
    Object.freeze(this);
  }

  get length(): number {
    return this.#things().size;
  }

  get controls(): Snapshot<unknown>['controls'] {
    return this.#recipe.controls;
  }

  at(index: number): unknown {
    const things = this.#things();
    return things.at(fromEitherEnd(index, things))?.thing;
  }

  slice(start = 0, end = Infinity): unknown[] {
    const things = this.#things();
    return arrayOf(things.slice(fromEitherEnd(start, things) || 0, fromEitherEnd(end, things) || 0));
  }

  toArray(): unknown[] {
    return arrayOf(this.#things());
  }

  replay(): Observable<unknown> {
    return replayOf(this.#outcome);
  }

  // Without this, RxJS's `from` would see `length`, take a snapshot for an array, and index it.
  [observable](): Observable<unknown> {
    return this.replay();
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const page of pagesOf(this.#things())) yield* page;
  }

  [INSPECT](...how: Parameters<Inspect>): string {
    return showThings('Snapshot', this, ...how);
  }

  #things(): Things {
    return thingsOf(this.#outcome());
  }
}

function fromEitherEnd(index: number, { size }: Things): number {
  return Math.trunc(index) + (index <= -1 ? size : 0);
}
