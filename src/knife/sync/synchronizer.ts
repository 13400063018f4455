import { BehaviorSubject, concatMap, Observable, ReplaySubject, Subscription, take, takeUntil } from 'rxjs';
import { sameFields } from '../../algorithms/fields.js';
import { isIterable, isObject } from '../../algorithms/kinds.js';
import { keepKey } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import { checkFunction } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import type { Moment } from '../moment.js';
import type { RowChange } from '../outputs/changes.js';
import type { Cause, ValueEvent } from '../outputs/delivery.js';
import { differenceByKey, type RowPair } from '../state/difference.js';
import { Values, type Row } from '../state/values.js';
import type { Store } from '../store.js';
import { Jobs } from './jobs.js';
import { Ledger, type PendingKey } from './ledger.js';
import type { ServerNews } from './news.js';
import { asRequest, Requests, type WriteOutcome } from './request.js';
import { SyncedTable } from './table.js';

/** Listens to a subject and to its server: it starts the writes, and gives answers and news to the ledger in turn. */
export class Synchronizer {
  /** An edit from inside its first emission waits its turn, as from inside any other. */
  readonly pending$ = new Observable<number>((subscriber) =>
    this.store.delivery.turns.hold(() => this.#count.subscribe(subscriber)),
  );
  readonly #table: SyncedTable;
  readonly #ledger: Ledger;
  readonly #jobs: Jobs;
  readonly #requests = new Requests();
  readonly #subscription = new Subscription();
  readonly #stopped = new ReplaySubject<void>(1);
  readonly #count = new BehaviorSubject(0);
  /** The subject's values and its open gesture, as last heard of. */
  #values: Values;
  #gesture: object | undefined;
  #refreshesBegun = 0;
  #lastRefreshTaken = 0;

  constructor(
    private readonly store: Store,
    private readonly write: (change: RowChange<unknown>) => unknown,
    version: ((row: unknown) => unknown) | undefined,
  ) {
    this.#table = new SyncedTable(store);
    this.#ledger = new Ledger(this.#table, version);
    this.#jobs = new Jobs(store, (hasFailed) => this.#afterJob(hasFailed));
    const { state, history } = store.shownMoment();
    this.#values = state.values;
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

  isPending(key: unknown): boolean {
    const pending = this.#ledger.pending.get(valueId(key));
    // A key is closed only when subscribers have heard of its answer, and they may ask before.
    return pending !== undefined && (pending.write !== undefined || !this.#isInStep(pending));
  }

  receive(row: unknown): void {
    if (row === undefined || row === null) throw badArgument('receive', 'the row', 'a row', row);
    this.#takeNews(this.#ledger.newsOf(this.#table.held(row)));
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
          takeUntil(this.#stopped),
        )
        .subscribe(subscriber);
    });
  }

  unsubscribe(): void {
    this.#subscription.unsubscribe();
    this.#requests.stop();
    this.#jobs.stop();
    this.#ledger.reset();
    this.#values = new Values();
    this.#stopped.next();
    this.#count.complete();
  }

  #listOf(list: unknown): ServerNews[] {
    if (!isObject(list) || !isIterable(list)) throw badArgument('refresh', 'what load gives', 'a list of rows', list);
    return Array.from(list, (row) => this.#ledger.newsOf(row));
  }

  #takeNews(news: ServerNews): void {
    this.#jobs.run(() => {
      this.#ledger.changed.note(valueId(news.key));
      this.#ledger.takeNews(news);
    });
  }

  /** What the app's own outside change does is taken as done on the server too. */
  #hearOutside(event: ValueEvent): void {
    const ledger = this.#ledger;
    switch (event.kind) {
      case 'revision':
        return ledger.assume(event.key, event.revise);
      case 'deletion':
        return ledger.assume(event.key, () => undefined);
      case 'value':
        return ledger.assume(event.arrival?.key, () => (event.arrival?.isTombstone ? undefined : event.value));
      default:
        for (const { key } of ledger.pending.values()) {
          const row = this.#table.find(key);
          ledger.assume(key, () => row);
        }
    }
  }

  #hear({ state: { values }, history }: Moment, cause: Cause): void {
    // An earlier subscriber may have unsubscribed on this very news.
    if (this.#subscription.closed) return;
    const before = this.#values;
    const gesture = history.open?.gesture;
    if (gesture !== this.#gesture) this.#ledger.endGesture();
    this.#gesture = gesture;
    this.#values = values;
    if (this.#jobs.heard()) return;
    // Restoring a save that has no values leaves the rows alone, so their writes go on.
    if (values !== before) this.#noteChange(before, values, cause);
    this.#settle();
  }

  #noteChange(before: Values, after: Values, cause: Cause): void {
    const ledger = this.#ledger;
    if (cause === 'reset') {
      ledger.reset();
    } else if (cause !== 'outside') {
      for (const [id, pair] of differenceByKey(before.rows, after.rows)) this.#noteEdit(id, pair);
    } else if (ledger.changed.isWatched) {
      for (const id of differenceByKey(before.rows, after.rows).keys()) ledger.changed.note(id);
    }
  }

  #noteEdit(id: unknown, { before, after }: RowPair): void {
    const ledger = this.#ledger;
    if (!ledger.pending.has(id) && sameFields(before?.thing, after?.thing)) return;
    const { key, place } = (after ?? before) as Row;
    const pending = ledger.open(key, before?.thing, place);
    if (this.#gesture) ledger.inGesture.add(pending);
  }

  /**
   * A job fails if `equals` or `tombstone` throws on a row of the server's. The subject has then taken none of it, so to
   * write the keys that it has touched would undo the server's changes.
   */
  #afterJob(hasFailed: boolean): void {
    if (hasFailed) for (const pending of this.#ledger.touched) this.#ledger.close(pending);
    this.#settle();
  }

  /** Starts the writes that are due. The app's calls from `write` or from `pending$` wait until that is done. */
  #settle(): void {
    const { touched, pending: open } = this.#ledger;
    this.store.delivery.turns.hold(() => {
      for (const pending of touched) {
        touched.delete(pending);
        if (!pending.write) this.#settleKey(pending);
      }
      if (open.size !== this.#count.value) this.#count.next(open.size);
    });
  }

  #settleKey(pending: PendingKey): void {
    const ledger = this.#ledger;
    const isWaiting = ledger.inGesture.has(pending);
    if (pending.seen !== pending.known) {
      // If the gesture was cancelled, the news that it hid must now be shown, and not written over.
      if (!isWaiting) this.#runIfOpen(pending, () => ledger.catchUp(pending));
    } else if (this.#isInStep(pending)) {
      ledger.close(pending);
    } else if (!isWaiting) {
      this.#send(pending, this.#table.find(pending.key));
    }
  }

  #isInStep({ key, known, seen }: PendingKey): boolean {
    return seen === known && sameFields(this.#table.find(key), known);
  }

  #send(pending: PendingKey, after: unknown): void {
    const table = this.#table;
    this.#ledger.beginWrite(pending, after);
    const answer = (outcome: WriteOutcome): void =>
      this.#runIfOpen(pending, () => this.#ledger.takeAnswer(pending, outcome));
    const change = { key: keepKey(pending.key), before: table.held(pending.known), after: table.held(after) };
    this.#requests.send(() => this.write(change), answer);
  }

  /** A `clear` or a `restore` closes every key, so the answers to earlier writes are ignored. */
  #runIfOpen(pending: PendingKey, work: () => void): void {
    this.#jobs.run(() => {
      if (this.#ledger.pending.get(pending.id) === pending) work();
    });
  }
}
