import { from, Subject } from 'rxjs';
import type { Observable, ObservableInput, ObservedValueOf, Observer } from 'rxjs';
import type { OperatorFunction as Op, Subscription } from 'rxjs';
import { deepCopy } from '../algorithms/deep-copy.js';
import { checkFunction, countFrom, readOptions } from '../core/arguments.js';
import type { Ending } from '../core/inlet.js';
import { chain } from './subject/chain.js';
import { evaluate } from './subject/evaluate.js';
import { History } from './subject/history.js';
import { subjectChecks, type KnifeSubjectOptions } from './subject/options.js';
import { Padding } from './subject/padding.js';
import { snapshotOf, type Snapshot } from './subject/snapshot.js';
import type { Operator } from './subject/step.js';
import { Store } from './subject/store.js';
import { changesOf, selectionsOf, valuesOf } from './subject/subscriptions.js';
import { thingsOf } from './subject/things.js';

/**
 * A `Subject` with two lists: the values emitted into it, and the steps applied to it. Its things are what the steps
 * would give for the values if the stream ended now, and `undo`, `baseline` and `original` work while values keep
 * coming. It takes values `In`, has things `Out`, and after a rewind may have any of `Had`.
 *
 * @example
 * const feed = KnifeSubject.from([1, 2, 3], { rewind: 'steps' });
 * feed.step(filter((n) => n > 1)).toArray(); // → [2, 3]
 * feed.undo().toArray(); // → [1, 2, 3]
 */
export class KnifeSubject<In = unknown, Out = In, Had = Out> extends Subject<Out> implements Iterable<Out> {
  /** The current snapshot at once, then a new one whenever the state changes. It completes at `unsubscribe()`. */
  readonly snapshots$: Observable<Snapshot<Out>>;
  /** @internal */
  readonly store: Store;
  /** @internal Whether a step waits for a read, rather than run when it is added. */
  lazy?: boolean;
  readonly #copy: boolean;

  constructor(options?: KnifeSubjectOptions) {
    super();
    const given = readOptions('KnifeSubject', options, subjectChecks);
    const { snapshots = 5, rewind = 'all', bufferSize = Infinity, copy = false } = given;
    this.#copy = copy;
    // Subject has no observers of its own here; it is told of the end to keep its public fields true.
    this.store = new Store(new History({ snapshots, rewind, bufferSize }), (ending) => {
      if (!this.closed) void ('error' in ending ? super.error(ending.error) : super.complete());
    });
    this.snapshots$ = changesOf(this.store.delivery, snapshotOf<Out>);
  }

  /** Subscribes a new subject to an input. Values that come during this call are its starting state, not changes. */
  static from<Input extends ObservableInput<unknown>>(
    input: Input,
    options?: KnifeSubjectOptions,
  ): KnifeSubject<ObservedValueOf<Input>> {
    const subject = new this<ObservedValueOf<Input>>(options);
    const { store } = subject;
    const end = (ending: Ending): void => subject.#end((store.sourceEnding = ending));
    const error = (error: unknown): void => end({ error });
    store.source = from(input).subscribe({ next: (value) => subject.next(value), error, complete: () => end({}) });
    store.act(() => store.restart(new History(store.history.settings, store.history.state)));
    return subject;
  }

  /** The state as an immutable snapshot, in O(1). */
  get current(): Snapshot<Out> {
    return snapshotOf(this.store.history);
  }

  /** How many things there are. */
  get length(): number {
    return this.current.length;
  }

  /** Whether `undo` has a change to take back. */
  get canUndo(): boolean {
    return this.current.canUndo;
  }

  /** Whether `redo` has a change to bring back. */
  get canRedo(): boolean {
    return this.current.canRedo;
  }

  /** Whether anything is subscribed to it, to `snapshots$` or to a `select`. */
  override get observed(): boolean {
    return this.store.delivery.listeners.length > 0;
  }

  /** A new array of the things. */
  toArray(): Out[] {
    return this.current.toArray();
  }

  [Symbol.iterator](): Iterator<Out> {
    return this.current[Symbol.iterator]();
  }

  // The first signature takes nothing; it lets a subject whose steps change the type still be a `Subject<Out>`.
  override next(value: never): void;
  override next(value: In): void;
  override next(value: In): void {
    const { store } = this;
    if (this.closed) return super.next(value as never);
    const held = this.#held(value);
    if (store.delivery.busy) this.#emitLater(held);
    else if (!store.ending) store.emit(held);
  }

  override error(error: unknown): void {
    if (this.closed) super.error(error);
    this.#end({ error });
  }

  override complete(): void {
    if (this.closed) super.complete();
    this.#end({});
  }

  /** Releases the source and every subscriber, and completes `snapshots$` and `select`. The things can still be read. */
  override unsubscribe(): void {
    const { source, delivery } = this.store;
    source?.unsubscribe();
    delivery.take(() => {
      super.unsubscribe();
      delivery.close();
    });
  }

  /** As a `ReplaySubject` piped through the steps. After a change, later values take the new steps. */
  override subscribe(observerOrNext?: Partial<Observer<Out>> | ((value: Out) => void)): Subscription;
  /** @deprecated As in RxJS: pass an observer. */
  override subscribe(
    next?: ((value: Out) => void) | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription;
  override subscribe(...args: unknown[]): Subscription {
    return this.closed ? super.subscribe(...(args as [])) : valuesOf(this.store.delivery).subscribe(...(args as []));
  }

  /** Adds synchronous operators, as one change. If they throw on the present things or do not finish, they are refused. */
  step<A>(a: Op<Out, A>): KnifeSubject<In, A, Had | A>;
  step<A, B>(a: Op<Out, A>, b: Op<A, B>): KnifeSubject<In, B, Had | B>;
  step<A, B, C>(a: Op<Out, A>, b: Op<A, B>, c: Op<B, C>): KnifeSubject<In, C, Had | C>;
  step<A, B, C, D>(a: Op<Out, A>, b: Op<A, B>, c: Op<B, C>, d: Op<C, D>): KnifeSubject<In, D, Had | D>;
  step(...operators: Op<Out, Out>[]): this;
  step(...operators: Op<never, unknown>[]): KnifeSubject<In, unknown, unknown>;
  step(...operators: Op<never, unknown>[]): unknown {
    return this.#change((history) => {
      const { values, steps: earlier } = history.state;
      const steps = chain(earlier, operators as Operator[], this.#copy);
      if (!this.lazy) thingsOf(evaluate(values, steps));
      return history.change({ values, steps });
    });
  }

  /** A step whose things stay last. */
  append<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number]> {
    return this.#pad(things, false);
  }

  /** A step whose things stay first. */
  prepend<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number]> {
    return this.#pad(things, true);
  }

  /** Takes back `n` changes; with no `n`, one if there is one. An `n` past the history is a `RangeError`. */
  undo(n = 0): KnifeSubject<In, Had, Had> {
    return this.#travel('undo', n);
  }

  /** Brings back what `undo` took, until the next change. */
  redo(n = 0): KnifeSubject<In, Had, Had> {
    return this.#travel('redo', n);
  }

  /** Marks the state for `baseline`. */
  snapshot(): this {
    const { store } = this;
    store.act(() => (store.mark = store.history.state));
    return this;
  }

  /** Returns to the marked state, or to the starting state, however far back it is. */
  baseline(): KnifeSubject<In, Had, Had> {
    return this.#change((history) => history.reach(history.recall(this.store.mark)));
  }

  /** Drops every step. */
  original(): KnifeSubject<In, In, Had> {
    return this.#change((history) => history.reach({ values: history.state.values, steps: undefined }));
  }

  /** Makes all that `fn` does one change. If it throws, none of it happened; under `'steps'`, emitted values stay. */
  batch(fn: () => void): this {
    checkFunction('batch', 'fn', fn);
    this.store.batch(fn);
    return this;
  }

  /** Forgets values, steps, history and baseline. The subject stays live. */
  clear(): KnifeSubject<In> {
    const { store } = this;
    store.act(() => store.restart(new History(store.history.settings)));
    return this as never;
  }

  /** At once and after each change, the last value that the operators give for the things. They are not steps. */
  select<A>(a: Op<Out, A>): Observable<A | undefined>;
  select<A, B>(a: Op<Out, A>, b: Op<A, B>): Observable<B | undefined>;
  select<A, B, C>(a: Op<Out, A>, b: Op<A, B>, c: Op<B, C>): Observable<C | undefined>;
  select<A, B, C, D>(a: Op<Out, A>, b: Op<A, B>, c: Op<B, C>, d: Op<C, D>): Observable<D | undefined>;
  select(...operators: Op<Out, Out>[]): Observable<Out | undefined>;
  select(...operators: Op<never, unknown>[]): Observable<unknown>;
  select(...operators: Op<never, unknown>[]): Observable<unknown> {
    return selectionsOf(this.store.delivery, chain(undefined, operators as Operator[], this.#copy));
  }

  // Apart from `next`, so that the closure costs the usual path nothing.
  #emitLater(value: In): void {
    const { store } = this;
    store.act(() => store.ending ?? store.emit(value));
  }

  #held<T>(value: T): T {
    return this.#copy ? deepCopy(value) : value;
  }

  #end(ending: Ending): void {
    this.store.act(() => (this.store.ending ??= ending));
  }

  #pad<Retyped>(things: unknown[], atFront: boolean): Retyped {
    const held = this.#held(things);
    return this.#change((history) => {
      const { values, steps } = history.state;
      return history.change({ values, steps: new Padding(steps, held, atFront) });
    });
  }

  #travel<Retyped>(direction: 'undo' | 'redo', n: number): Retyped {
    countFrom(0)(direction, 'n', n);
    return this.#change((history) => history.travel(direction, n));
  }

  #change<Retyped>(next: (history: History) => History): Retyped {
    const { store } = this;
    store.act(() => (store.history = next(store.history)));
    return this as never;
  }
}
