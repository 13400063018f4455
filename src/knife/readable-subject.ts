import { map, Subject, type Observable, type Observer, type OperatorFunction as Op, type Subscription } from 'rxjs';
import type { Operator } from '../views/parts.js';
import { allThings, lastThings, selectorOf, type Selector } from './delivery/selection.js';
import { streamOf } from './delivery/stream.js';
import { factOf } from './delivery/watching.js';
import { INSPECT, showThings, type Inspect } from './inspect.js';
import type { Rules } from './options.js';
import type { Eight, Five, Four, Nine, Seven, Six, Three, Two } from './pipes.js';
import type { Snapshot } from './snapshot.js';
import { Store } from './store.js';

/** The half of `KnifeSubject` that reads and watches its things, and that ends as a `Subject` does. */
export abstract class ReadableSubject<Out> extends Subject<Out> implements Iterable<Out> {
  /** The current snapshot at once, then a new one whenever the state changes. It completes at `unsubscribe()`. */
  readonly snapshots$: Observable<Snapshot<Out>>;
  /** `atBaseline` at once, then whenever the answer flips. It completes at `unsubscribe()`. */
  readonly atBaseline$: Observable<boolean>;
  readonly #store: Store;

  /** @internal */
  protected constructor(rules: Rules) {
    super();
    // Subject has no observers of its own here. It is told of the end to keep its public fields true.
    this.#store = new Store(rules, (ending) => {
      if (this.closed) return;
      if ('error' in ending) super.error(ending.error);
      else super.complete();
    });
    this.snapshots$ = this.#store.moments.pipe(map(({ snapshot }) => snapshot as Snapshot<Out>));
    this.atBaseline$ = factOf(this.#store.delivery, ({ atBaseline }) => atBaseline);
  }

  /** @internal */
  protected static storeOf(subject: ReadableSubject<unknown>): Store {
    return subject.#store;
  }

  /** The state as an immutable snapshot, in O(1). */
  get current(): Snapshot<Out> {
    return this.#store.model.now.snapshot as Snapshot<Out>;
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

  /** Whether `baseline()` would change nothing: the opposite of a dirty flag. */
  get atBaseline(): boolean {
    return this.#store.model.now.atBaseline;
  }

  /** Whether anything is subscribed to it, or to one of its observables. */
  override get observed(): boolean {
    return this.#store.delivery.isObserved;
  }

  /** A new array of the things. */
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

  /** At once and after each change, the last value that the operators give for the things. They are not steps. */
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
    return lastThings(this.#store.moments, this.#selector('select', operators));
  }

  /** All that the operators give for the things: at once, then whenever that list differs. They are not steps. */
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
    return allThings(this.#store.moments, this.#selector('selectAll', operators));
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
    return this.closed ? super.subscribe(...(args as [])) : streamOf(this.#store.delivery).subscribe(...(args as []));
  }

  override error(error: unknown): void {
    if (this.closed) super.error(error);
    this.#store.end({ error });
  }

  override complete(): void {
    if (this.closed) super.complete();
    this.#store.end({});
  }

  /** Releases the source and every subscriber, and completes its other observables. The things can still be read. */
  override unsubscribe(): void {
    this.#store.close(() => super.unsubscribe());
  }

  #selector(name: string, operators: Op<never, unknown>[]): Selector {
    return selectorOf(name, operators as Operator[], this.#store.model.rules.copy);
  }
}
