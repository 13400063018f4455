import { defer, type Observable } from 'rxjs';
import { sourceOf } from '../../core/collect.js';
import { evaluate } from './evaluate.js';
import type { History, State } from './history.js';
import { thingsOf, type Things } from './things.js';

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

/** The things of a state, then its failure or completion. */
export function replayOf({ values, steps }: State): Observable<unknown> {
  return defer(() => {
    const { things, failure } = evaluate(values, steps);
    return sourceOf(things, failure);
  });
}

class StateSnapshot implements Snapshot<unknown> {
  readonly #state: State;
  readonly canUndo: boolean;
  readonly canRedo: boolean;

  constructor({ state, past, future }: History) {
    this.#state = state;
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
    const things = this.#things();
    const array = new Array<unknown>(things.length);
    for (let index = 0; index < array.length; index++) array[index] = things.at(index);
    return array;
  }

  replay(): Observable<unknown> {
    return replayOf(this.#state);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#things()[Symbol.iterator]();
  }

  #things(): Things {
    return thingsOf(evaluate(this.#state.values, this.#state.steps));
  }
}
