import { observable, type Observable } from 'rxjs';
import type { Stack } from '../algorithms/stack.js';
import { FrozenList } from '../views/frozen-list.js';
import { pagesOf, replayOf, thingsOf, type List, type Outcome } from '../views/list.js';
import { valuesOf, type Query } from '../views/query.js';
import type { Views } from '../views/views.js';
import { nearestFirst, type Label } from './history/side.js';
import { INSPECT, showThings, type Inspect } from './inspect.js';
import type { Lifetime } from './lifetime.js';
import type { LogPosition } from './outside/outside-log.js';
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
  /** For each change that `undo` could take back, the nearest first: its label, or `undefined`. */
  readonly undoLabels: readonly (string | undefined)[];
  /** The same for `redo`. */
  readonly redoLabels: readonly (string | undefined)[];
  /** The value of each control that is set. */
  readonly controls: Readonly<Record<string, unknown>>;
  /** The thing at an index, negative from the end. */
  at(index: number): T | undefined;
  /** As an array's `slice`, at a cost that follows the length of the result: a page of a table. */
  slice(start?: number, end?: number): T[];
  /** A new array of the things. */
  toArray(): T[];
  /**
   * A new array of the values of that state, before any control or step: what to send to be saved. Where a step has
   * changed the type, name that of the values, as in `values<Order>()`.
   */
  values<Value = T>(): NoInfer<Value>[];
  /** The things, as an observable that completes. */
  replay(): Observable<T>;
}

/** An older TypeScript refuses the declaration of a member whose name may be any string or symbol. */
const INTEROP = observable as '@@observable';

/** All that a snapshot holds. It has no history, so one that the app keeps holds no other state alive. */
export interface SnapshotContent {
  readonly state: State;
  readonly query: Query;
  readonly labels: Readonly<Record<'undo' | 'redo', Stack<Label>>>;
  /** From here on, the outside changes are not in its state. */
  readonly position: LogPosition;
  readonly views: Views;
  readonly lifetime: Pick<Lifetime, 'isLive'>;
}

export class LazySnapshot implements Snapshot<unknown> {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly #content: SnapshotContent;
  /** The things, once they have been had in a form that never changes. */
  #kept: Outcome | undefined;
  #length: number | undefined;
  #undoLabels: readonly Label[] | undefined;
  #redoLabels: readonly Label[] | undefined;

  constructor(content: SnapshotContent) {
    this.#content = content;
    this.canUndo = content.labels.undo.size > 0;
    this.canRedo = content.labels.redo.size > 0;
    Object.freeze(this);
  }

  /** What a value shows, if it is a snapshot of the subject that has these views. */
  static contentOf(value: unknown, views: Views): SnapshotContent | undefined {
    return value instanceof LazySnapshot && value.#content.views === views ? value.#content : undefined;
  }

  get undoLabel(): Label {
    return this.#content.labels.undo.top;
  }

  get redoLabel(): Label {
    return this.#content.labels.redo.top;
  }

  get undoLabels(): readonly Label[] {
    return (this.#undoLabels ??= Object.freeze(nearestFirst(this.#content.labels.undo)));
  }

  get redoLabels(): readonly Label[] {
    return (this.#redoLabels ??= Object.freeze(nearestFirst(this.#content.labels.redo)));
  }

  values<Value>(): Value[] {
    return valuesOf(this.#content.state.values.readable()).slice(0, Infinity) as Value[];
  }

  get length(): number {
    return this.#length === undefined || this.#content.query.verify
      ? (this.#length = thingsOf(this.outcome()).size)
      : this.#length;
  }

  get controls(): Snapshot<unknown>['controls'] {
    return this.#content.state.recipe.controls;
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
    if (this.#content.query.steps.length > 0) this.#kept ??= { things: FrozenList.of(things.slice()) };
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
    const { state, query, views, lifetime } = this.#content;
    if (state.recipe.readsClock && lifetime.isLive) throw clockError('KnifeSubject');
    if (state.values.failure) return { things: FrozenList.of([]), failure: state.values.failure };
    if (this.#kept && !query.verify) return this.#kept;
    const outcome = views.read(query);
    if (outcome.things instanceof FrozenList) this.#kept = outcome;
    return outcome;
  }

  /** For a reader that may change the subject between two pages. */
  #lastingOutcome(): Outcome {
    const { things, failure } = this.outcome();
    if (things instanceof FrozenList) return { things, failure };
    return { things: { size: things.size, slice: (start, end) => this.outcome().things.slice(start, end) }, failure };
  }
}

function fromEitherEnd(index: number, { size }: List): number {
  return Math.trunc(index) + (index <= -1 ? size : 0);
}
