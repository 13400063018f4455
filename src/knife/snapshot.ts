import { observable, type Observable } from 'rxjs';
import { FrozenList } from '../views/frozen-list.js';
import { pagesOf, replayOf, thingsOf, type List, type Outcome } from '../views/list.js';
import type { Query } from '../views/query.js';
import type { Views } from '../views/views.js';
import { INSPECT, showThings, type Inspect } from './inspect.js';
import type { Lifetime } from './lifetime.js';
import type { History } from './state/history.js';
import { clockError } from './state/replayable.js';
import type { State } from './state/state.js';

/** A subject's state at one moment. It never changes, and its things are worked out when first read. */
export interface Snapshot<T> extends Iterable<T> {
  /** How many things there are. */
  readonly length: number;
  /** Whether `undo` had a change to take back. */
  readonly canUndo: boolean;
  /** Whether `redo` had a change to bring back. */
  readonly canRedo: boolean;
  /** The label of the change that `undo` would take back, if it has one. */
  readonly undoLabel?: string | undefined;
  /** The label of the change that `redo` would bring back, if it has one. */
  readonly redoLabel?: string | undefined;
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

/** An older TypeScript refuses the declaration of a member whose name may be any string or symbol. */
const INTEROP = observable as '@@observable';

/** What the undo and redo buttons show. */
export type Buttons = Pick<Snapshot<unknown>, 'canUndo' | 'canRedo' | 'undoLabel' | 'redoLabel'>;

export function buttonsOf(history: History): Buttons {
  const { past, future } = history.closed();
  const canUndo = past.size > 0;
  const canRedo = future.size > 0;
  return {
    canUndo,
    canRedo,
    undoLabel: canUndo ? past.top.label : undefined,
    redoLabel: canRedo ? future.top.label : undefined,
  };
}

interface Surroundings {
  readonly lifetime: Pick<Lifetime, 'isLive'>;
  readonly views: Views;
  readonly outside: { readonly count: number };
}

/** It holds the state alone: a snapshot that the app keeps does not keep the history alive. */
export class LazySnapshot implements Snapshot<unknown> {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly #buttons: Buttons;
  readonly #state: State;
  readonly #query: Query;
  readonly #views: Views;
  readonly #lifetime: Surroundings['lifetime'];
  /** How many outside batches there had been. */
  readonly #outsideCount: number;
  /** The things, once they have been had in a form that never changes. */
  #kept: Outcome | undefined;
  #length: number | undefined;

  constructor(history: History, query: Query, { views, lifetime, outside }: Surroundings) {
    this.#buttons = buttonsOf(history);
    this.canUndo = this.#buttons.canUndo;
    this.canRedo = this.#buttons.canRedo;
    this.#state = history.state;
    this.#query = query;
    this.#views = views;
    this.#lifetime = lifetime;
    this.#outsideCount = outside.count;
    Object.freeze(this);
  }

  /** What a value shows, if it is a snapshot of the subject that has these views. */
  static contentOf(value: unknown, views: Views): { state: State; outsideCount: number } | undefined {
    if (!(value instanceof LazySnapshot) || value.#views !== views) return undefined;
    return { state: value.#state, outsideCount: value.#outsideCount };
  }

  get undoLabel(): string | undefined {
    return this.#buttons.undoLabel;
  }

  get redoLabel(): string | undefined {
    return this.#buttons.redoLabel;
  }

  get length(): number {
    return this.#length === undefined || this.#query.verify
      ? (this.#length = thingsOf(this.outcome()).size)
      : this.#length;
  }

  get controls(): Snapshot<unknown>['controls'] {
    return this.#state.recipe.controls;
  }

  at(index: number): unknown {
    const things = thingsOf(this.outcome());
    const position = fromEitherEnd(index, things);
    return position >= 0 && position < things.size ? things.slice(position, position + 1)[0] : undefined;
  }

  slice(start = 0, end = Infinity): unknown[] {
    const things = thingsOf(this.outcome());
    const [from, to] = [start, end].map((bound) => Math.max(fromEitherEnd(bound, things) || 0, 0));
    return from < Math.min(to, things.size) ? things.slice(from, to) : [];
  }

  toArray(): unknown[] {
    const things = thingsOf(this.outcome()).slice(0, Infinity);
    // It would be worked out again later, when an object may have been changed in place.
    if (this.#query.steps.length > 0) this.#kept ??= { things: FrozenList.of(things) };
    return things;
  }

  replay(): Observable<unknown> {
    return replayOf(() => this.#lastingOutcome());
  }

  // Without this, RxJS's `from` would see `length`, take a snapshot for an array, and index it.
  [INTEROP](): Observable<unknown> {
    return this.replay();
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const page of pagesOf(thingsOf(this.#lastingOutcome()))) yield* page;
  }

  [INSPECT](...how: Parameters<Inspect>): string {
    return showThings('Snapshot', this, ...how);
  }

  /** Read its things at once. */
  outcome(): Outcome {
    if (this.#state.recipe.readsClock && this.#lifetime.isLive) throw clockError('KnifeSubject');
    if (this.#kept && !this.#query.verify) return this.#kept;
    const outcome = this.#views.read(this.#query);
    if (outcome.things instanceof FrozenList) this.#kept = outcome;
    return outcome;
  }

  /** For a reader that may change the subject between two pages. */
  #lastingOutcome(): Outcome {
    const { things, failure } = this.outcome();
    return { things: { size: things.size, slice: (start, end) => this.outcome().things.slice(start, end) }, failure };
  }
}

function fromEitherEnd(index: number, { size }: List): number {
  return Math.trunc(index) + (index <= -1 ? size : 0);
}
