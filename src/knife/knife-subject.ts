import { from, map, Subject } from 'rxjs';
import type {
  Observable,
  ObservableInput,
  ObservedValueOf,
  Observer,
  OperatorFunction as Op,
  Subscription,
} from 'rxjs';
import { isIterable, isPlainObject } from '../algorithms/kinds.js';
import { keepKey } from '../algorithms/same-data.js';
import { checkFunction, checkString, countFrom } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { NO_CONTROLS } from '../views/engine.js';
import { valuesOf } from '../views/query.js';
import type { Operator } from '../views/part.js';
import { readBatchOptions, type BatchOptions, type Gesture } from './batch.js';
import { Controls, type Control, type ControlOptions } from './control.js';
import { INSPECT, showThings, type Inspect } from './inspect.js';
import type { Model } from './model.js';
import { readSubjectOptions, type KnifeSubjectOptions } from './options.js';
import { changesOf, type Changes } from './outputs/changes.js';
import type { Cause } from './outputs/delivery.js';
import { select, selectAll, type Selectable } from './outputs/select.js';
import { streamOf } from './outputs/subscribe.js';
import { atBaselineOf } from './outputs/watching.js';
import type { Eight, Five, Four, Nine, Seven, Six, Three, Two } from './pipes.js';
import type { SavedSubject, SaveOptions } from './saving/format.js';
import { readSaved } from './saving/restore.js';
import { save } from './saving/save.js';
import type { Snapshot } from './snapshot.js';
import { Store } from './store.js';

/** @internal For `Knife` and `leftJoin`, which work on the insides of subjects. */
export let storeOf: (subject: object) => Store;

/**
 * A `Subject` that holds the values you send it, keeps totals and lists of them current, and can undo. With the `key`
 * option it is a table, in which a new row replaces the one that has its key. Read it with `select` and `selectAll`,
 * and filter it with `control`. To undo a single value, `UndoSubject` is far smaller.
 *
 * It takes values of type `In`. What its controls and steps make of them are its _things_, of type `Out`, or after a
 * rewind any of `Had`. `Key` is never inferred; where it is given, `key`, `delete`, `lookup` and `changes$` are typed
 * by it.
 *
 * @example
 * const orders = new KnifeSubject({ key: (order) => order.id, initial: [{ id: 'a', price: 20 }] });
 * orders.next({ id: 'b', price: 150 });
 * orders.select(sum((order) => order.price)); // → 170
 * orders.undo().values(); // → [{ id: 'a', price: 20 }]
 */
export class KnifeSubject<In = unknown, Out = In, Had = Out, Key = unknown>
  extends Subject<Out>
  implements Iterable<Out>
{
  /**
   * The whole state, for drawing a screen: the rows that pass the filters, `canUndo`, `canRedo` and more. It emits now,
   * and a new `Snapshot` after each change. It completes at `unsubscribe()`.
   *
   * @example
   * const prices = new KnifeSubject({ initial: [20] });
   * prices.next(150);
   * prices.snapshots$.pipe(map(({ length, canUndo }) => ({ length, canUndo }))); // → { length: 2, canUndo: true }
   */
  readonly snapshots$: Observable<Snapshot<Out>>;
  /** `atBaseline` at once, then whenever the answer flips. It never fails, and completes at `unsubscribe()`. */
  readonly atBaseline$: Observable<boolean>;
  /**
   * With the `key` option: which keys differ, and why, whenever the values change. It emits once for a call or a batch,
   * and not on subscription. It keeps the expiry timer running, outlives the source, and completes at `unsubscribe()`.
   */
  readonly changes$: Observable<Changes<In, Key>>;
  readonly #store: Store;
  readonly #controls: Controls;

  static {
    storeOf = (subject) => (subject as KnifeSubject).#store;
  }

  // Options that suit any values must not make `In` unknown: it then comes from where the subject goes.
  constructor(options?: KnifeSubjectOptions<NoInfer<In>, never, NoInfer<Key>>);
  constructor(options?: KnifeSubjectOptions<In, In, NoInfer<Key>>);
  constructor(options?: KnifeSubjectOptions<In, In>) {
    const { initial, rules } = readSubjectOptions(options);
    super();
    // Subject has no observers of its own here. It is told of the end to keep its public fields true.
    const store = (this.#store = new Store(rules, (ending) => {
      if (this.closed) return;
      if ('error' in ending) super.error(ending.error);
      else super.complete();
    }));
    this.#controls = new Controls(store);
    this.snapshots$ = store.publisher.moments.pipe(map(({ snapshot }) => snapshot as Snapshot<Out>));
    this.atBaseline$ = atBaselineOf(store.delivery, store.publisher.timer);
    this.changes$ = changesOf(store.delivery, store.publisher.timer) as Observable<Changes<In, Key>>;
    if (initial === undefined) return;
    store.intake.load(initial);
    store.markStart();
  }

  /**
   * A subject that is fed by an observable, such as a WebSocket, or by an array or a promise. Each value becomes one
   * row, so for a source of whole lists use `replaceAll`. Values that come during this call are the starting state, and
   * cannot be undone. Once the input completes, the subject takes no more values.
   *
   * @example
   * const prices = KnifeSubject.from(of(20, 150), { rewind: 'steps' });
   * prices.select(sum()); // → 170
   */
  static from<Input extends ObservableInput<unknown>, Key = unknown>(
    input: Input,
    options?: KnifeSubjectOptions<ObservedValueOf<Input>, ObservedValueOf<Input>, NoInfer<Key>>,
  ): KnifeSubject<ObservedValueOf<Input>, ObservedValueOf<Input>, ObservedValueOf<Input>, Key> {
    type Value = ObservedValueOf<Input>;
    const subject = new this<Value, Value, Value, Key>(options);
    const store = subject.#store;
    // A subclass may have its own `next`, and its constructor may have subscribed or ended it.
    const isUnwatched = subject.next === KnifeSubject.prototype.next && !subject.observed && store.lifetime.isLive;
    if (Array.isArray(input) && isUnwatched && store.intake.takesListsWhole) {
      store.intake.load(input);
      store.markStart();
      store.endFromSource({});
    } else {
      store.endWith(from(input).pipe(store.intake.feeding((value) => subject.next(value))));
      store.markStart();
    }
    return subject;
  }

  // Values

  // The first signature takes nothing; it lets a subject whose steps change the type still be a `Subject<Out>`.
  override next(value: never): void;
  /**
   * Adds a value, which the subject then holds. With the `key` option, it replaces the row that has the same key. Send
   * a new object each time, and never change one in place.
   *
   * @example
   * const orders = new KnifeSubject({ key: (order) => order.id, initial: [{ id: 'a', price: 20 }] });
   * orders.next({ id: 'a', price: 70 });
   * orders.values(); // → [{ id: 'a', price: 70 }]
   */
  override next(value: In): void;
  override next(value: In): void {
    if (this.closed) super.next(value as never);
    else this.#store.intake.next(value);
  }

  /**
   * With the `key` option: removes the value that has this key, if there is one. It is a change where an emitted value
   * is one, and does nothing after the end.
   */
  delete(key: NoInfer<Key>): this {
    this.#needKey('delete');
    this.#store.intake.submit({ kind: 'deletion', key: keepKey(key) });
    return this;
  }

  /**
   * Changes some fields of one row, and leaves the others. It emits a copy of the row, so the old object is untouched
   * and `undo` brings it back. A field given as `undefined` is removed. Nothing happens if the key is absent or no field
   * differs. It needs the `key` option, and rows that are plain objects.
   *
   * In an outside batch, only the fields that differ from the present ones hold in every state, so the user's edits of
   * other fields can still be undone. A state that lacks the key stays without it.
   *
   * @example
   * const todos = new KnifeSubject({ key: (todo) => todo.id, initial: [{ id: 7, text: 'Milk', done: false }] });
   * todos.patch(7, { done: true }).lookup(7); // → { id: 7, text: 'Milk', done: true }
   */
  patch(key: NoInfer<Key>, fields: Partial<In>): this {
    this.#needKey('patch');
    if (!isPlainObject(fields)) throw badArgument('patch', 'the fields', 'a plain object', fields);
    this.#store.intake.patch(keepKey(key), Object.entries(fields));
    return this;
  }

  /**
   * Replaces all the rows by those of a list, in its order: for a store or a server that sends whole lists. Controls,
   * steps and history stay, and `undo` takes it back as it would a `next`.
   *
   * Of a repeated key, the last value takes the first one's place. `subscribe` hears each value, as from `next`. If the
   * list or a callback throws, nothing changes. It does nothing after the end.
   *
   * @example
   * new KnifeSubject({ initial: [1, 2] }).replaceAll([7]).values(); // → [7]
   */
  replaceAll(values: Iterable<In>): this {
    if (!isIterable(values)) throw badArgument('replaceAll', 'the values', 'an iterable', values);
    this.#store.intake.replaceAll(values);
    return this;
  }

  /** A new array of all the values that the subject holds, whatever the controls and steps hide. */
  values(): In[] {
    return valuesOf(this.#store.catchUp().state.values.readable()).slice(0, Infinity) as In[];
  }

  /** With the `key` option: the buffered value that has this key, whatever the controls hide. */
  lookup(key: NoInfer<Key>): In | undefined {
    this.#needKey('lookup');
    const { values } = this.#store.catchUp().state;
    return this.#store.model.buffer.find(values.readable(), key)?.thing as In | undefined;
  }

  // Steps and controls

  /**
   * Applies operators to all the subject's values, old and new, as one change that `undo` takes back. They work as if
   * the stream ended now, so `sort` and `sum` need not wait. If they change the type, go on with the subject that this
   * returns.
   *
   * Operators that are asynchronous, or that throw on the present values, are refused with an error.
   *
   * @example
   * const scores = new KnifeSubject({ initial: [40, 90] }).step(filter((score) => score > 50));
   * scores.next(70);
   * scores.toArray(); // → [90, 70]
   */
  step<A>(a: Op<Out, A>): KnifeSubject<In, A, Had | A, Key>;
  step<A, B>(...all: Two<Out, A, B>): KnifeSubject<In, B, Had | B, Key>;
  step<A, B, C>(...all: Three<Out, A, B, C>): KnifeSubject<In, C, Had | C, Key>;
  step<A, B, C, D>(...all: Four<Out, A, B, C, D>): KnifeSubject<In, D, Had | D, Key>;
  step<A, B, C, D, E>(...all: Five<Out, A, B, C, D, E>): KnifeSubject<In, E, Had | E, Key>;
  step<A, B, C, D, E, F>(...all: Six<Out, A, B, C, D, E, F>): KnifeSubject<In, F, Had | F, Key>;
  step<A, B, C, D, E, F, G>(...all: Seven<Out, A, B, C, D, E, F, G>): KnifeSubject<In, G, Had | G, Key>;
  step<A, B, C, D, E, F, G, H>(...all: Eight<Out, A, B, C, D, E, F, G, H>): KnifeSubject<In, H, Had | H, Key>;
  step<A, B, C, D, E, F, G, H, I>(...all: Nine<Out, A, B, C, D, E, F, G, H, I>): KnifeSubject<In, I, Had | I, Key>;
  step(...operators: Op<Out, Out>[]): this;
  step(...operators: Op<never, unknown>[]): KnifeSubject<In, unknown, unknown, Key>;
  step(...operators: Op<never, unknown>[]): unknown {
    return this.#jump('step', (model) => model.addStep(operators as Operator[], this.checksSteps()));
  }

  /** A step whose things stay last. */
  append<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number], Key> {
    const held = this.#store.model.held(things);
    return this.#jump('append', (model) => model.addPadding(held, false));
  }

  /** A step whose things stay first. */
  prepend<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number], Key> {
    const held = this.#store.model.held(things);
    return this.#jump('prepend', (model) => model.addPadding(held, true));
  }

  /**
   * Declares a filter or an order that the user can adjust. `make` builds an operator from the control's value, such as
   * a slider's position. Calling the control's `set` applies it to all rows, as a change that `undo` takes back.
   *
   * Controls act in the order declared, before all steps. Declaring is no change, and a name that is used twice is a
   * `TypeError`.
   *
   * @example
   * const prices = new KnifeSubject({ initial: [20, 150] });
   * const lowest = prices.control('lowest', (least: number) => filter((price) => price >= least));
   * lowest.set(100);
   * prices.toArray(); // → [150]
   */
  control<V>(
    name: string,
    make: (value: V) => Op<In, In>,
    options: { readonly initial: Initial<V> },
  ): Control<V, never>;
  control<V>(name: string, make: (value: V) => Op<In, In>, options?: ControlOptions<NoInfer<V>>): Control<V>;
  control(name: string, make: (value: never) => Op<In, In>, options?: ControlOptions<unknown>): Control<unknown> {
    return this.#controls.declare(name, make, options, this.checksSteps());
  }

  // History

  /**
   * Takes back the last change, if there is one: an edit, a step or the setting of a control. Under `rewind: 'steps'`,
   * it leaves the values alone. Only 5 changes are kept, unless you set the option `snapshots`.
   *
   * Given `n`, it takes back that many, and an `n` past the history is a `RangeError`.
   *
   * @example
   * const numbers = new KnifeSubject({ initial: [1] });
   * numbers.next(2);
   * numbers.undo().values(); // → [1]
   * numbers.redo().values(); // → [1, 2]
   */
  undo(n = 0): KnifeSubject<In, Had, Had, Key> {
    countFrom(0)('undo', 'n', n);
    return this.#jump('undo', ({ timeline }) => timeline.travel('undo', n), 'undo');
  }

  /** Brings back what `undo` took, until the next change. */
  redo(n = 0): KnifeSubject<In, Had, Had, Key> {
    countFrom(0)('redo', 'n', n);
    return this.#jump('redo', ({ timeline }) => timeline.travel('redo', n), 'redo');
  }

  /**
   * Marks the present state as saved. `atBaseline` is then true until the next edit, and `baseline()` returns here. It
   * ends an open gesture. It gives no `Snapshot`: for that, read `current`.
   *
   * After a save that took time, pass the `current` that was sent, so that later edits stay unsaved. That state is
   * marked with the outside changes since. It is a `RangeError` if those are of too many keys to remember, which is
   * never fewer than 50,000. Any other argument is ignored.
   *
   * @example
   * const words = new KnifeSubject<string>();
   * words.next('saved');
   * words.snapshot().next('unsaved');
   * words.atBaseline; // → false
   * words.baseline().values(); // → ['saved']
   */
  snapshot(earlier?: unknown): this {
    this.#store.transactions.jump(({ timeline }) => timeline.markBaseline(earlier));
    return this;
  }

  /** Returns to the marked state, or to the starting state, however far back it is. */
  baseline(): KnifeSubject<In, Had, Had, Key> {
    return this.#jump('baseline', ({ timeline }) => timeline.goToBaseline());
  }

  /** Drops every step, and resets every control. */
  original(): KnifeSubject<In, In, Had, Key> {
    return this.#jump('original', (model) => model.dropRecipe());
  }

  /**
   * Makes several edits one change: subscribers see only the outcome, and one `undo` takes it back. If `fn` throws,
   * none of it happened, but under `rewind: 'steps'` the values that it added stay.
   *
   * @example
   * const numbers = new KnifeSubject({ initial: [1] });
   * numbers.batch(() => [2, 3].forEach((n) => numbers.next(n)), { label: 'Paste' });
   * numbers.undoLabel; // → 'Paste'
   * numbers.undo().values(); // → [1]
   */
  batch(fn: () => void, options: BatchOptions | undefined): this;
  batch(fn: () => void): this;
  batch(fn: () => void, options?: unknown): this {
    checkFunction('batch', 'fn', fn);
    this.#store.transactions.batch(fn, readBatchOptions(options));
    return this;
  }

  /**
   * Until the gesture ends, all changes are one change, though each is shown at once. `undo`, `redo`, `snapshot`,
   * `clear`, `restore` or another gesture ends it first. One that ends where it began is as if cancelled, but without
   * `equals` an emitted value always differs.
   */
  gesture(label?: string): Gesture {
    if (label !== undefined) checkString('gesture', 'the label', label);
    return this.#store.transactions.gesture(label);
  }

  /** Forgets values, steps, history and baseline, and resets every control. The subject stays live. */
  clear(): KnifeSubject<In, In, In, Key> {
    return this.#jump('clear', (model) => model.clear(), 'reset');
  }

  /** Values, controls' values, history and baseline, as plain data. A step other than a control cannot be saved. */
  save(options?: SaveOptions): SavedSubject<In> {
    return save(this.#store.catchUp(), options) as SavedSubject<In>;
  }

  /** Replaces values, steps, history and baseline by what `save` gave. Bad data is an error, and changes nothing. */
  restore(saved: unknown): KnifeSubject<In, In, In, Key> {
    const putInPlace = readSaved(saved, this.#store.model, this.#controls.byName, this.checksSteps());
    return this.#jump('restore', putInPlace, 'reset');
  }

  // Reading

  /** The state as an immutable snapshot, in O(1). */
  get current(): { values(): In[] } & Snapshot<Out> {
    return this.#store.catchUp().snapshot as never;
  }

  /** How many rows pass the controls and steps. */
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

  /** The label of the change that `undo` would take back, if it has one. */
  get undoLabel(): string | undefined {
    return this.current.undoLabel;
  }

  /** The label of the change that `redo` would bring back, if it has one. */
  get redoLabel(): string | undefined {
    return this.current.redoLabel;
  }

  /** For a history panel: the label of each change that `undo` can take back, the nearest first. `undo(i + 1)` takes back entry `i`. */
  get undoLabels(): readonly (string | undefined)[] {
    return this.current.undoLabels;
  }

  /** The label of each change that `redo` can bring back, the nearest first, and `undefined` for one that has none. */
  get redoLabels(): readonly (string | undefined)[] {
    return this.current.redoLabels;
  }

  /**
   * Whether `baseline()` would change nothing: the opposite of a dirty flag. Under `'all'` and without `equals`, even
   * an equal value leaves the baseline. Expiry and outside changes never do. With `key`, a row that was added and
   * has gone again leaves no difference.
   */
  get atBaseline(): boolean {
    return this.#store.catchUp().atBaseline;
  }

  /** A new array of the rows that pass the controls and steps. For all the rows, as for a save, use `values()`. */
  toArray(): Out[] {
    return this.current.toArray();
  }

  [Symbol.iterator](): Iterator<Out> {
    return this.current[Symbol.iterator]();
  }

  /** @internal */
  [INSPECT](...how: Parameters<Inspect>): string {
    return showThings(this.constructor.name, this.current, ...how);
  }

  /**
   * A live result, such as a total. It runs the operators over the rows that pass the controls and steps, and emits now
   * and again after every change. It does not alter the subject. For a list, use `selectAll`.
   *
   * The result is the last value that the operators give, or `undefined` if they give none.
   *
   * @example
   * const orders = new KnifeSubject({ initial: [{ price: 20 }, { price: 150 }] });
   * orders.select(sum((order) => order.price)); // → 170
   */
  select<A>(a: Op<Out, A>): Observable<A | undefined>;
  select<A, B>(...all: Two<Out, A, B>): Observable<B | undefined>;
  select<A, B, C>(...all: Three<Out, A, B, C>): Observable<C | undefined>;
  select<A, B, C, D>(...all: Four<Out, A, B, C, D>): Observable<D | undefined>;
  select<A, B, C, D, E>(...all: Five<Out, A, B, C, D, E>): Observable<E | undefined>;
  select<A, B, C, D, E, F>(...all: Six<Out, A, B, C, D, E, F>): Observable<F | undefined>;
  select<A, B, C, D, E, F, G>(...all: Seven<Out, A, B, C, D, E, F, G>): Observable<G | undefined>;
  select<A, B, C, D, E, F, G, H>(...all: Eight<Out, A, B, C, D, E, F, G, H>): Observable<H | undefined>;
  select<A, B, C, D, E, F, G, H, I>(...all: Nine<Out, A, B, C, D, E, F, G, H, I>): Observable<I | undefined>;
  select(...operators: Op<Out, Out>[]): Observable<Out | undefined>;
  select(...operators: Op<never, unknown>[]): Observable<unknown>;
  select(...operators: Op<never, unknown>[]): Observable<unknown> {
    return select(this.#selectable(NO_CONTROLS), operators as Operator[]);
  }

  /**
   * A live list, such as a sorted page. It runs the operators over the rows that pass the controls and steps, and emits
   * all that they give as an array: now, and again whenever that list differs. It does not alter the subject.
   *
   * An object that was just emitted again counts as different. One that a change did not touch stays the same object,
   * but under `copy` a new step or control value works on new copies.
   *
   * @example
   * const prices = new KnifeSubject({ initial: [150, 20, 70] });
   * prices.selectAll(sort(), first(2)); // → [20, 70]
   */
  selectAll<A>(a: Op<Out, A>): Observable<readonly A[]>;
  selectAll<A, B>(...all: Two<Out, A, B>): Observable<readonly B[]>;
  selectAll<A, B, C>(...all: Three<Out, A, B, C>): Observable<readonly C[]>;
  selectAll<A, B, C, D>(...all: Four<Out, A, B, C, D>): Observable<readonly D[]>;
  selectAll<A, B, C, D, E>(...all: Five<Out, A, B, C, D, E>): Observable<readonly E[]>;
  selectAll<A, B, C, D, E, F>(...all: Six<Out, A, B, C, D, E, F>): Observable<readonly F[]>;
  selectAll<A, B, C, D, E, F, G>(...all: Seven<Out, A, B, C, D, E, F, G>): Observable<readonly G[]>;
  selectAll<A, B, C, D, E, F, G, H>(...all: Eight<Out, A, B, C, D, E, F, G, H>): Observable<readonly H[]>;
  selectAll<A, B, C, D, E, F, G, H, I>(...all: Nine<Out, A, B, C, D, E, F, G, H, I>): Observable<readonly I[]>;
  selectAll(...operators: Op<Out, Out>[]): Observable<readonly Out[]>;
  selectAll(...operators: Op<never, unknown>[]): Observable<readonly unknown[]>;
  selectAll(...operators: Op<never, unknown>[]): Observable<readonly unknown[]> {
    return selectAll(this.#selectable(NO_CONTROLS), operators as Operator[]);
  }

  /** Selects that work as if these controls were not there: a facet that ignores its own filter. Steps still apply. */
  without(...controls: Control<unknown>[]): Pick<KnifeSubject<unknown, Out>, 'select' | 'selectAll'> {
    const ignored = this.#controls.declarationsOf(controls);
    return {
      select: (...operators: unknown[]) => select(this.#selectable(ignored), operators as Operator[]) as never,
      selectAll: (...operators: unknown[]) => selectAll(this.#selectable(ignored), operators as Operator[]) as never,
    };
  }

  // As a Subject

  /** Whether anything is subscribed to it, or to one of its observables. */
  override get observed(): boolean {
    return this.#store.delivery.isObserved;
  }

  /**
   * Gives each value as an event, as a `ReplaySubject` piped through the steps would. After a change, later values take
   * the new steps, and nothing is sent again. To show data that follows filters and undo, use `selectAll`.
   */
  override subscribe(observerOrNext?: Partial<Observer<Out>> | ((value: Out) => void)): Subscription;
  /** @deprecated As in RxJS: pass an observer. */
  override subscribe(
    next?: ((value: Out) => void) | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription;
  override subscribe(...args: unknown[]): Subscription {
    if (this.closed) return super.subscribe(...(args as []));
    return streamOf(this.#store.delivery, this.#store.views).subscribe(...(args as []));
  }

  /** Sends an error to every subscriber, and releases the source. The things can still be read. */
  override error(error: unknown): void {
    if (this.closed) super.error(error);
    this.#store.end({ error });
  }

  /** Takes no more values, and releases the source. Selects go on, since steps and rewinds still work. */
  override complete(): void {
    if (this.closed) super.complete();
    this.#store.end({});
  }

  /** Releases the source and every subscriber, and completes its other observables. The things can still be read. */
  override unsubscribe(): void {
    this.#store.close(() => super.unsubscribe());
  }

  /** @internal Whether a step is run when it is added, and refused if it fails. */
  protected checksSteps(): boolean {
    return true;
  }

  #needKey(name: string): void {
    if (!this.#store.model.rules.isKeyed) throw new TypeError(`${name}: the subject needs the key option`);
  }

  #selectable(ignored: ReadonlySet<object>): Selectable {
    const { publisher, views, model } = this.#store;
    return { moments: publisher.moments, views, copy: model.rules.copy, ignored };
  }

  /** A step or a rewind. */
  #jump<Retyped>(name: string, change: (model: Model) => void, cause?: Cause): Retyped {
    this.#store.transactions.rewind(name, change, cause);
    return this as never;
  }
}

/** `V` is inferred from an initial value only where `make` does not say what it is. */
type Initial<V> = (V & {}) | (NoInfer<V> & null);
