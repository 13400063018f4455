import { BehaviorSubject, concatMap, Observable, Subscription, take } from 'rxjs';
import { sameFields } from '../../algorithms/fields.js';
import { isIterable, isObject } from '../../algorithms/kinds.js';
import { keepKey } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import { checkFunction } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import type { Moment } from '../moment.js';
import type { RowChange } from '../outputs/changes.js';
import type { Cause, ValueEvent } from '../outputs/delivery.js';
import { differenceByKey } from '../state/difference.js';
import type { Rows } from '../state/values.js';
import type { Store } from '../store.js';
import { Jobs } from './jobs.js';
import { Ledger, type PendingKey, type ServerNews } from './ledger.js';
import { asRequest, Requests, type WriteOutcome } from './request.js';
import { Table } from './table.js';

/** Listens to a subject and to its server: it starts the writes, and gives answers and news to the ledger in turn. */
export class Synchronizer {
  readonly #table: Table;
  readonly #ledger: Ledger;
  readonly #jobs: Jobs;
  readonly #requests = new Requests();
  readonly #subscription = new Subscription();
  readonly #count = new BehaviorSubject(0);
  /** The pending keys that may have a write to start, or be pending no longer. */
  readonly #touched = new Set<PendingKey>();
  #rows: Rows;
  #gesture: object | undefined;
  #refreshesBegun = 0;
  #lastRefreshTaken = 0;

  constructor(
    private readonly store: Store,
    private readonly write: (change: RowChange<unknown>) => unknown,
    version: ((row: unknown) => unknown) | undefined,
  ) {
    this.#table = new Table(store);
    this.#ledger = new Ledger(this.#table, version, (pending) => this.#touched.add(pending));
    this.#jobs = new Jobs(store, () => this.#settle());
    const { state, history } = store.shownMoment();
    this.#rows = state.values.rows;
    this.#gesture = history.open?.gesture;
    const news = store.delivery.observe(() => ({
      event: (event, isOutside) => {
        if (isOutside && !this.#jobs.isUnheard) this.#hearOutside(event);
      },
      moment: (moment, cause) => this.#hear(moment, cause),
      end: () => this.unsubscribe(),
      close: () => this.unsubscribe(),
    }));
    this.#subscription.add(news.subscribe());
  }

  get pending$(): Observable<number> {
    return this.#count.asObservable();
  }

  isPending(key: unknown): boolean {
    return this.#ledger.pending.has(valueId(key));
  }

  receive(row: unknown): void {
    if (row === undefined || row === null) throw badArgument('receive', 'the row', 'a row', row);
    this.#takeNews(this.#newsOf(this.#table.held(row)));
  }

  remove(key: unknown): void {
    this.#takeNews({ key: keepKey(key), row: undefined });
  }

  refresh(load: () => unknown): Observable<never> {
    checkFunction('refresh', 'load', load);
    const { changed } = this.#ledger;
    return new Observable((subscriber) => {
      if (this.#subscription.closed) return subscriber.complete();
      const number = ++this.#refreshesBegun;
      const watch = changed.watch();
      subscriber.add(() => changed.release(watch));
      const takeList = (list: unknown): void => {
        if (subscriber.closed || number < this.#lastRefreshTaken) return;
        this.#ledger.takeList(this.#listOf(list), watch);
        this.#lastRefreshTaken = number;
      };
      return asRequest('refresh', 'load', load())
        .pipe(
          take(1),
          concatMap((list) => this.#jobs.observe(() => takeList(list))),
        )
        .subscribe(subscriber);
    });
  }

  unsubscribe(): void {
    this.#subscription.unsubscribe();
    this.#requests.stop();
    this.#jobs.stop();
    this.#ledger.reset();
    this.#touched.clear();
    this.#count.complete();
  }

  #newsOf(row: unknown): ServerNews {
    return { key: this.#table.keyOf(row), row: this.#table.isTombstone(row) ? undefined : row };
  }

  #listOf(list: unknown): ServerNews[] {
    if (!isObject(list) || !isIterable(list)) throw badArgument('refresh', 'what load gives', 'a list of rows', list);
    return Array.from(list, (row) => this.#newsOf(row));
  }

  #takeNews(news: ServerNews): void {
    this.#jobs.run(() => {
      this.#ledger.changed.note(valueId(news.key));
      this.#ledger.takeNews(news);
    });
  }

  /** What the app's own outside change does is done on the server too. Only a pending key need be told. */
  #hearOutside(event: ValueEvent): void {
    const ledger = this.#ledger;
    const assume = (key: unknown, edit: (row: unknown) => unknown): void => {
      const pending = ledger.pending.get(valueId(key));
      if (pending) ledger.assume(pending, edit);
    };
    if (event.kind === 'revision') assume(event.key, event.revise);
    else if (event.kind === 'deletion') assume(event.key, () => undefined);
    else if (event.kind === 'value')
      assume(event.arrival?.key, () => (event.arrival?.isTombstone ? undefined : event.value));
    else {
      for (const { key } of ledger.pending.values()) {
        const row = this.#table.find(key);
        assume(key, () => row);
      }
    }
  }

  #hear({ state, history }: Moment, cause: Cause): void {
    const ledger = this.#ledger;
    const [before, after] = [this.#rows, (this.#rows = state.values.rows)];
    const gesture = history.open?.gesture;
    if (gesture !== this.#gesture) this.#endGesture();
    this.#gesture = gesture;
    if (this.#jobs.heard()) return;

    if (cause === 'reset') {
      ledger.reset();
    } else if (cause !== 'outside') {
      for (const { before: old, after: row } of differenceByKey(before, after).values()) {
        const pending = ledger.open((row ?? old)?.key, old?.thing, (row ?? old)?.place);
        pending.gesture = gesture;
        this.#touched.add(pending);
      }
    } else if (ledger.changed.isWatched) {
      for (const id of differenceByKey(before, after).keys()) ledger.changed.note(id);
    }
    this.#settle();
  }

  #endGesture(): void {
    for (const pending of this.#ledger.pending.values()) {
      if (pending.gesture) this.#touched.add(pending);
      pending.gesture = undefined;
    }
  }

  /** Starts the writes that are due. The app's calls from `write` or from `pending$` wait until that is done. */
  #settle(): void {
    this.store.delivery.turns.hold(() => {
      for (const pending of this.#touched) {
        this.#touched.delete(pending);
        if (this.#isOpen(pending) && !pending.write) this.#settleKey(pending);
      }
      const { size } = this.#ledger.pending;
      if (size !== this.#count.value) this.#count.next(size);
    });
  }

  #settleKey(pending: PendingKey): void {
    const present = this.#table.find(pending.key);
    if (pending.seen !== pending.known) {
      // If the gesture was cancelled, the news that it hid must now be shown, and not written over.
      if (!pending.gesture) this.#runIfOpen(pending, () => this.#ledger.catchUp(pending));
    } else if (sameFields(present, pending.known)) {
      this.#ledger.close(pending);
    } else if (!pending.gesture) {
      this.#send(pending, present);
    }
  }

  #send(pending: PendingKey, after: unknown): void {
    const table = this.#table;
    this.#ledger.beginWrite(pending, after);
    const answer = (outcome: WriteOutcome): void =>
      this.#runIfOpen(pending, () => this.#ledger.takeAnswer(pending, outcome));
    const change = { key: keepKey(pending.key), before: table.held(pending.known), after: table.held(after) };
    this.#requests.send(() => this.write(change), answer);
  }

  #runIfOpen(pending: PendingKey, work: () => void): void {
    this.#jobs.run(() => {
      if (this.#isOpen(pending)) work();
    });
  }

  /** A `clear` or a `restore` closes every key, so the answers to earlier writes are ignored. */
  #isOpen(pending: PendingKey): boolean {
    return this.#ledger.pending.get(pending.id) === pending;
  }
}
