import { asyncScheduler, BehaviorSubject, distinctUntilChanged, map, Observable, Subject } from 'rxjs';
import type { Observer, SchedulerLike, Subscription } from 'rxjs';
import { sameData } from '../../algorithms/same-data.js';
import { checkFunction, checkString, countFrom, readOptions } from '../../core/arguments.js';
import { Turns } from '../../core/turns.js';
import { historyChecks, type UndoSubjectOptions } from './options.js';
import type { Draft, HistoryNode, ValueRun } from './state.js';

/** What an editor's buttons show. Each field is as the subject's member of that name. */
export interface UndoStatus {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly undoLabel: string | undefined;
  readonly redoLabel: string | undefined;
  readonly atBaseline: boolean;
}

/**
 * A `BehaviorSubject` with a history, for one value: a form, the settings, a document. It emits whenever the value
 * changes, by an undo too. A call from inside a subscriber waits its turn, and after the end nothing changes.
 *
 * @example
 * const size = new UndoSubject(12);
 * size.next(14);
 * size.update((points) => points * 2).value; // → 28
 * size.undo().value; // → 14
 */
export class UndoSubject<T> extends BehaviorSubject<T> {
  /** What the buttons show: at once, then whenever a field differs. It completes at the end, after an error too. */
  readonly status$: Observable<UndoStatus>;
  readonly #limit: number;
  readonly #equals: (a: T, b: T) => boolean;
  readonly #coalesce: number;
  readonly #clock: SchedulerLike;
  readonly #turns = new Turns();
  readonly #published = new Subject<void>();
  /** Subscribers hear of its value when the call that led to it is over. */
  #present: HistoryNode<T>;
  #oldest: HistoryNode<T>;
  #start: T;
  #mark: T;
  #run: ValueRun<T> | undefined;
  #draft: Draft<T> | undefined;

  constructor(initial: T, options?: UndoSubjectOptions<NoInfer<T>>) {
    super(initial);
    const given = readOptions<UndoSubjectOptions<T>>('UndoSubject', options, historyChecks);
    this.#limit = given.snapshots ?? 100;
    this.#equals = given.equals === true ? sameData : given.equals || Object.is;
    this.#coalesce = given.coalesce ?? 0;
    this.#clock = given.scheduler ?? asyncScheduler;
    this.#start = this.#mark = initial;
    this.#present = this.#oldest = { value: initial, index: 0 };
    this.status$ = new Observable<void>((subscriber) => {
      this.#turns.hold(() => {
        subscriber.next();
        this.#published.subscribe(subscriber);
      });
    }).pipe(
      map(() => ({
        canUndo: this.canUndo,
        canRedo: this.canRedo,
        undoLabel: this.undoLabel,
        redoLabel: this.redoLabel,
        // Unlike the getter, this does not see into a batch that is running.
        atBaseline: this.#equals(this.#present.value, this.#mark),
      })),
      distinctUntilChanged<UndoStatus>(sameData),
    );
  }

  /** Makes this the value, as one change. If it equals the present value, that one stays and nothing happens. */
  override next(value: T): void {
    if (this.closed) super.next(value);
    this.#inTurn(() => this.#change(value, this.#coalesce));
  }

  /** As `next`, with what `fn` makes of the value. From inside a subscriber, `fn` gets the value in its turn. */
  update(fn: (value: T) => T): this {
    checkFunction('update', 'fn', fn);
    return this.#inTurn(() => this.#change(fn(this.value), this.#coalesce));
  }

  /**
   * Makes all that `fn` does one change and one emission, or none if it ends where it began. If it throws, none of it
   * happened. A rewind, `snapshot` or `clear` inside it is a `TypeError`. Of nested batches, the outermost label wins.
   */
  batch(fn: () => void, options?: { readonly label?: string }): this {
    checkFunction('batch', 'fn', fn);
    const { label } = readOptions<{ label?: string }>('batch', { ...options }, { label: checkString });
    return this.#inTurn(() => {
      const outer = this.#draft;
      const draft: Draft<T> = (this.#draft = { value: this.value, label, ends: [] });
      try {
        fn();
      } finally {
        this.#draft = outer;
      }
      this.#change(draft.value, 0, draft.label);
      this.#publish(...draft.ends);
    });
  }

  /** Takes back `n` changes; with no `n`, one if there is one. An `n` past the history is a `RangeError`. */
  undo(n = 0): this {
    return this.#travel('undo', n);
  }

  /** Brings back what `undo` took, until the next change. */
  redo(n = 0): this {
    return this.#travel('redo', n);
  }

  /** Marks the present value as saved. Given a value, it marks that: the one that was sent, while typing went on. */
  snapshot(...value: [] | [T]): this {
    return this.#unbatched('snapshot', () => {
      this.#mark = value.length === 0 ? this.value : value[0];
    });
  }

  /** Returns to the marked value, or to the starting one if none is marked. That is a change, which can be undone. */
  baseline(): this {
    return this.#unbatched('baseline', () => this.#change(this.#mark));
  }

  /** Returns to the starting value. That is a change, which can be undone. */
  original(): this {
    return this.#unbatched('original', () => this.#change(this.#start));
  }

  /** Starts again from this value, with no history and no mark: another document. */
  clear(value: T): this {
    return this.#unbatched('clear', () => {
      this.#start = this.#mark = value;
      this.#present = this.#oldest = { value, index: 0 };
    });
  }

  /** Whether `undo` has a change to take back. */
  get canUndo(): boolean {
    return this.#present.earlier !== undefined;
  }

  /** Whether `redo` has a change to bring back. */
  get canRedo(): boolean {
    return this.#present.later !== undefined;
  }

  /** The label of the change that `undo` would take back, if it has one. */
  get undoLabel(): string | undefined {
    return this.#present.earlier && this.#present.label;
  }

  /** The label of the change that `redo` would bring back, if it has one. */
  get redoLabel(): string | undefined {
    return this.#present.later?.label;
  }

  /** Whether the value equals the marked one: the opposite of a dirty flag. */
  get atBaseline(): boolean {
    return this.#equals((this.#draft ?? this.#present).value, this.#mark);
  }

  /** As a `BehaviorSubject`'s. Inside a batch, it is what the batch has made so far. */
  override getValue(): T {
    return this.#draft ? this.#draft.value : super.getValue();
  }

  /** As a `BehaviorSubject`'s: the value at once, then each new one. */
  override subscribe(observerOrNext?: Partial<Observer<T>> | ((value: T) => void)): Subscription;
  /** @deprecated As in RxJS: pass an observer. */
  override subscribe(
    next?: ((value: T) => void) | null,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription;
  override subscribe(...args: unknown[]): Subscription {
    return this.#turns.hold(() => super.subscribe(...(args as [])));
  }

  override error(error: unknown): void {
    this.#end(() => super.error(error));
  }

  override complete(): void {
    this.#end(() => super.complete());
  }

  override unsubscribe(): void {
    this.#end(() => super.unsubscribe());
  }

  #end(end: () => void): void {
    this.#turns.runOrQueue(() => this.#publish(end));
  }

  /** Makes a call in its turn, unless the end has come by then. Subscribers then hear what it did. */
  #inTurn(call: () => void): this {
    this.#turns.runOrQueue(() => {
      if (this.isStopped || this.#draft?.ends.length) return;
      call();
      this.#publish();
    });
    return this;
  }

  /** Makes a call that no batch may contain, and that ends a coalesced run. */
  #unbatched(name: string, call: () => void): this {
    return this.#inTurn(() => {
      if (this.#draft) throw new TypeError(`${name}: cannot be called inside a batch`);
      call();
      this.#run = undefined;
    });
  }

  #travel(direction: 'undo' | 'redo', n: number): this {
    countFrom(0)(direction, 'n', n);
    return this.#unbatched(direction, () => {
      const way = direction === 'undo' ? 'earlier' : 'later';
      let target = this.#present;
      let moves = 0;
      for (; moves < (n || 1) && target[way]; moves++) target = target[way];
      if (moves < n) throw new RangeError(`${direction}: cannot ${direction} ${n} changes; the history has ${moves}`);
      this.#present = target;
    });
  }

  /** Goes to a value: as a part of the batch, as a part of a run that is less than `coalesce` ms old, or as a change. */
  #change(value: T, coalesce = 0, label?: string): void {
    if (this.#equals(this.value, value)) return;
    const run = this.#run;
    const now = coalesce > 0 ? this.#clock.now() : Infinity;
    if (this.#draft) {
      this.#draft.value = value;
      this.#draft.label ??= label;
    } else if (!run || now >= run.until) {
      const start = this.#present;
      this.#run = coalesce > 0 ? { start, later: start.later, oldest: this.#oldest, until: now + coalesce } : undefined;
      this.#present = start.later = { value, label, index: start.index + 1, earlier: start };
      if (this.#present.index - this.#oldest.index > this.#limit) {
        this.#oldest = this.#oldest.later as HistoryNode<T>;
        this.#oldest.earlier = undefined;
      }
    } else if (this.#equals(run.start.value, value)) {
      if (this.#oldest !== run.oldest) this.#oldest.earlier = run.oldest;
      this.#oldest = run.oldest;
      this.#present = run.start;
      this.#present.later = run.later;
      this.#run = undefined;
    } else {
      run.until = now + coalesce;
      this.#present.value = value;
    }
  }

  /** Tells subscribers what is new, and then of the end. In a batch, that waits until the batch is over. */
  #publish(...ends: (() => void)[]): void {
    if (this.#draft) this.#draft.ends.push(...ends);
    else {
      this.#turns.hold(() => {
        if (!this.isStopped && !Object.is(this.#present.value, this.value)) super.next(this.#present.value);
        this.#published.next();
        for (const end of ends) end();
        if (this.isStopped) this.#published.complete();
      });
    }
  }
}
