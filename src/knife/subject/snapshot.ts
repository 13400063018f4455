import { observable, type Observable } from 'rxjs';
import { evaluate } from './evaluate.js';
import type { History } from './history.js';
import { arrayOf, replayOf, thingsOf, type Outcome, type Things } from './things.js';

/** A subject's state at one moment. It never changes, and its things are worked out when first read. */
export interface Snapshot<T> extends Iterable<T> {
  readonly length: number;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** The thing at an index, negative from the end. */
  at(index: number): T | undefined;
  /** A new array of the things. */
  toArray(): T[];
  /** The things, as an observable that completes. */
  replay(): Observable<T>;
}

export function snapshotOf<T>(history: History): Snapshot<T> {
  return (history.snapshot ??= new StateSnapshot(history)) as Snapshot<T>;
}

class StateSnapshot implements Snapshot<unknown> {
  readonly #outcome: () => Outcome;
  readonly canUndo: boolean;
  readonly canRedo: boolean;

  constructor({ state: { values, steps }, past, future }: History) {
    this.#outcome = () => evaluate(values, steps);
    this.canUndo = past.length > 0;
    this.canRedo = !!future?.length;
    Object.freeze(this);
  }

  get length(): number {
    return this.#things().length;
  }

  at(index: number): unknown {
    const things = this.#things();
    const place = Math.trunc(index) + (index <= -1 ? things.length : 0);
    return place >= 0 && place < things.length ? things.at(place) : undefined;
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
    const things = this.#things();
    for (let index = 0; index < things.length; index++) yield things.at(index);
  }

  #things(): Things {
    return thingsOf(this.#outcome());
  }
}
