import { from, tap, type ObservableInput, type ObservedValueOf, type OperatorFunction as Op } from 'rxjs';
import { keepKey } from '../algorithms/same-data.js';
import { checkFunction, checkString, countFrom } from '../core/arguments.js';
import type { Operator } from '../views/parts.js';
import { controlOf, type Control } from './control.js';
import { reportUnhandled } from './delivery/turns.js';
import type { Declaration } from './history/setting.js';
import type { Model } from './model.js';
import { readSubjectOptions, type KnifeSubjectOptions } from './options.js';
import type { Eight, Five, Four, Nine, Seven, Six, Three, Two } from './pipes.js';
import { ReadableSubject } from './readable-subject.js';
import type { SavedSubject, SaveOptions } from './saving/format.js';
import { readSaved } from './saving/restore.js';
import { save } from './saving/save.js';
import type { Store } from './store.js';

/** Counted across subjects, since a knife that is piped into another brings its controls along. */
let controlsDeclared = 0;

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
export class KnifeSubject<In = unknown, Out = In, Had = Out> extends ReadableSubject<Out> {
  readonly #store: Store = ReadableSubject.storeOf(this as never);
  readonly #controls = new Map<string, Declaration>();

  // Options that suit any values must not make `In` unknown: it then comes from where the subject goes.
  constructor(options?: KnifeSubjectOptions<NoInfer<In>, never>);
  constructor(options?: KnifeSubjectOptions<In, In>);
  constructor(options?: KnifeSubjectOptions<In, In>) {
    const { initial, rules } = readSubjectOptions(options);
    super(rules);
    if (initial === undefined) return;
    for (const value of initial) this.#store.next(value);
    this.#store.markStart();
  }

  /** Subscribes a new subject to an input. Values that come during this call are its starting state, not changes. */
  static from<Input extends ObservableInput<unknown>>(
    input: Input,
    options?: KnifeSubjectOptions<ObservedValueOf<Input>, ObservedValueOf<Input>>,
  ): KnifeSubject<ObservedValueOf<Input>> {
    const subject = new this<ObservedValueOf<Input>>(options);
    subject.#store.endWith(from(input).pipe(tap((value) => subject.#nextFromSource(value))));
    subject.#store.markStart();
    return subject;
  }

  // The first signature takes nothing; it lets a subject whose steps change the type still be a `Subject<Out>`.
  override next(value: never): void;
  override next(value: In): void;
  override next(value: In): void {
    if (this.closed) super.next(value as never);
    else this.#store.next(value);
  }

  /** With the `key` option: removes the value that has this key, if there is one. */
  delete(key: unknown): this {
    if (!this.#store.model.rules.key) throw new TypeError('delete: the subject needs the key option');
    this.#store.delete(keepKey(key));
    return this;
  }

  /** Adds synchronous operators, as one change. If they throw on the present things or do not finish, they are refused. */
  step<A>(a: Op<Out, A>): KnifeSubject<In, A, Had | A>;
  step<A, B>(...all: Two<Out, A, B>): KnifeSubject<In, B, Had | B>;
  step<A, B, C>(...all: Three<Out, A, B, C>): KnifeSubject<In, C, Had | C>;
  step<A, B, C, D>(...all: Four<Out, A, B, C, D>): KnifeSubject<In, D, Had | D>;
  step<A, B, C, D, E>(...all: Five<Out, A, B, C, D, E>): KnifeSubject<In, E, Had | E>;
  step<A, B, C, D, E, F>(...all: Six<Out, A, B, C, D, E, F>): KnifeSubject<In, F, Had | F>;
  step<A, B, C, D, E, F, G>(...all: Seven<Out, A, B, C, D, E, F, G>): KnifeSubject<In, G, Had | G>;
  step<A, B, C, D, E, F, G, H>(...all: Eight<Out, A, B, C, D, E, F, G, H>): KnifeSubject<In, H, Had | H>;
  step<A, B, C, D, E, F, G, H, I>(...all: Nine<Out, A, B, C, D, E, F, G, H, I>): KnifeSubject<In, I, Had | I>;
  step(...operators: Op<Out, Out>[]): this;
  step(...operators: Op<never, unknown>[]): KnifeSubject<In, unknown, unknown>;
  step(...operators: Op<never, unknown>[]): unknown {
    return this.#jump((model) => model.addStep(operators as Operator[], this.checksSteps()));
  }

  /** A step whose things stay last. */
  append<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number]> {
    return this.#pad(things, false);
  }

  /** A step whose things stay first. */
  prepend<Added extends unknown[]>(...things: Added): KnifeSubject<In, Out | Added[number], Had | Added[number]> {
    return this.#pad(things, true);
  }

  /** Declares a control: a step that `make` builds from a value. Controls act in the order declared, before all steps. */
  control<V>(name: string, make: (value: V) => Op<In, In>): Control<V> {
    checkString('control', 'the name', name);
    checkFunction('control', 'make', make);
    if (this.#controls.has(name)) throw new TypeError(`control: "${name}" is declared already`);
    const declaration = { name, rank: controlsDeclared++, make } as Declaration;
    this.#controls.set(name, declaration);
    return controlOf(this.#store, declaration, this.checksSteps()) as Control<V>;
  }

  /** Takes back `n` changes; with no `n`, one if there is one. An `n` past the history is a `RangeError`. */
  undo(n = 0): KnifeSubject<In, Had, Had> {
    countFrom(0)('undo', 'n', n);
    return this.#jump((model) => model.travel('undo', n));
  }

  /** Brings back what `undo` took, until the next change. */
  redo(n = 0): KnifeSubject<In, Had, Had> {
    countFrom(0)('redo', 'n', n);
    return this.#jump((model) => model.travel('redo', n));
  }

  /** Marks the state for `baseline`. For a `Snapshot` of the state, read `current`. */
  snapshot(): this {
    return this.#jump((model) => model.markBaseline());
  }

  /** Returns to the marked state, or to the starting state, however far back it is. */
  baseline(): KnifeSubject<In, Had, Had> {
    return this.#jump((model) => model.goToBaseline());
  }

  /** Drops every step, and resets every control. */
  original(): KnifeSubject<In, In, Had> {
    return this.#jump((model) => model.dropRecipe());
  }

  /** Makes all that `fn` does one change. If it throws, none of it happened; under `'steps'`, emitted values stay. */
  batch(fn: () => void): this {
    checkFunction('batch', 'fn', fn);
    this.#store.batch(fn);
    return this;
  }

  /** Forgets values, steps, history and baseline, and resets every control. The subject stays live. */
  clear(): KnifeSubject<In> {
    return this.#jump((model) => model.clear());
  }

  /** Values, controls' values, history and baseline, as plain data. A step other than a control cannot be saved. */
  save(options?: SaveOptions): SavedSubject<In> {
    return save(this.#store.model, options) as SavedSubject<In>;
  }

  /** Replaces values, steps, history and baseline by what `save` gave. Bad data is an error, and changes nothing. */
  restore(saved: unknown): KnifeSubject<In> {
    return this.#jump(readSaved(saved, this.#store.model, this.#controls, this.checksSteps()));
  }

  /** @internal Whether a step is run when it is added, and refused if it fails. */
  protected checksSteps(): boolean {
    return true;
  }

  /** A value that is refused fails the subject. A throw after it was accepted is a subscriber's, and that one's affair. */
  #nextFromSource(value: In): void {
    const { accepted } = this.#store;
    try {
      this.next(value);
    } catch (error) {
      if (this.#store.accepted === accepted) throw error;
      reportUnhandled(error);
    }
  }

  #pad<Retyped>(things: unknown[], atFront: boolean): Retyped {
    const held = this.#store.model.held(things);
    return this.#jump((model) => model.addPadding(held, atFront));
  }

  #jump<Retyped>(change: (model: Model) => void): Retyped {
    this.#store.jump(change);
    return this as never;
  }
}
