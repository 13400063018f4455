import type { Observable } from 'rxjs';
import type { Ending } from '../core/inlet.js';
import type { Label } from './buffer/buffer.js';
import { Delivery, newsOfValue, type News } from './delivery/delivery.js';
import { ExpiryTimer } from './delivery/expiry-timer.js';
import { momentsOf } from './delivery/watching.js';
import type { State } from './history/state.js';
import { Lifetime } from './lifetime.js';
import { Model } from './model.js';
import type { Moment } from './moment.js';
import type { Rules } from './options.js';

/** A call in progress, with the calls that a batch makes inside it. Subscribers see none of it until it is over. */
interface Transaction {
  readonly before: Moment;
  /** Its values and deletions: what to tell subscribers, and how to apply it again if a batch is rolled back. */
  readonly events: { readonly news: News; readonly reapply: () => void }[];
}

/** Stands between the model and the delivery: it gives each call its turn, applies it, and then tells subscribers. */
export class Store {
  readonly delivery = new Delivery(() => this.#transaction?.before ?? this.#model.now);
  /** Each moment that `snapshots$` and the selects show. */
  readonly moments: Observable<Moment>;
  readonly #lifetime = new Lifetime();
  readonly #timer = new ExpiryTimer(
    () => this.#model.nextExpiry(),
    () => this.#transact(() => {}),
  );
  #model: Model;
  #transaction: Transaction | undefined;
  /** Whether a jump has left each subscriber's own run of the steps out of date. The next value restarts them. */
  #runsAreStale = false;
  #accepted = 0;

  constructor(
    rules: Rules,
    private readonly onEnd: (ending: Ending) => void,
  ) {
    this.#model = new Model(rules, this.#lifetime);
    this.moments = momentsOf(this.delivery, this.#timer);
  }

  /** Its state is changed through this store alone. */
  get model(): Model {
    return this.#model;
  }

  get ending(): Ending | undefined {
    return this.#lifetime.ending;
  }

  /** How many values have got past `key`, `tombstone` and `timestamp`. */
  get accepted(): number {
    return this.#accepted;
  }

  /** A value is copied and labelled at once, even if it has to wait its turn, so that its caller hears of a refusal. */
  next(given: unknown): void {
    const { busy } = this.delivery.turns;
    if (!busy && !this.#lifetime.isLive) return;
    const value = this.#model.held(given);
    const label = this.#model.label(value);
    this.#accepted++;
    if (busy || this.#transaction) this.#putInTurn(value, label);
    else if (this.#lifetime.isLive) this.#putAtOnce(value, label);
  }

  /** Takes a value that another store has accepted, even after the end. */
  relay(value: unknown): void {
    this.#transact(() => this.#put(value, this.#model.label(value)));
  }

  delete(key: unknown): void {
    this.#transact(() => {
      if (this.#lifetime.isLive) this.#delete(key);
    });
  }

  /** A jump changes the state otherwise than by a value: a step, a control, a rewind. */
  jump(change: (model: Model) => void): void {
    this.#transact(() => {
      const { state } = this.#model.now;
      change(this.#model);
      this.#runsAreStale ||= !state.equals(this.#model.now.state);
    });
  }

  batch(fn: () => void): void {
    this.#transact(({ events }) => {
      const model = this.#model;
      const before = { moment: model.now, ending: this.ending, stale: this.#runsAreStale, events: events.length };
      try {
        fn();
        this.#model.joinSince(before.moment);
      } catch (error) {
        this.#model = model;
        model.returnTo(before.moment);
        this.#lifetime.returnTo(before.ending);
        this.#runsAreStale = before.stale;
        const undone = events.splice(before.events);
        if (model.rules.rewind === 'steps') for (const { reapply } of undone) reapply();
        throw error;
      }
    });
  }

  /** Has another store go on from this one's state, history and rules, once this one's waiting calls are done. */
  handTo(taker: Store): void {
    this.delivery.turns.runOrQueue(() =>
      taker.jump(() => (taker.#model = new Model(this.#model.rules, taker.#lifetime, this.#model))),
    );
  }

  /** Makes the present state the starting state. */
  markStart(): void {
    this.#transact(() => this.#model.forgetHistory());
  }

  /** Subscribes to a source until either of the two ends, and ends as it does. */
  endWith(source: Observable<unknown>): void {
    const end = (ending: Ending): void => {
      this.#lifetime.noteEndOfSource(ending);
      this.end(ending);
    };
    this.#lifetime.holdSource(source.subscribe({ error: (error: unknown) => end({ error }), complete: () => end({}) }));
  }

  end(ending: Ending): void {
    this.#transact(() => this.#lifetime.end(ending));
  }

  reopen(): void {
    this.#transact(() => this.#lifetime.reopen());
  }

  close(onClose: () => void): void {
    this.#lifetime.releaseSource();
    this.delivery.turns.runOrQueue(() => {
      this.#lifetime.close();
      onClose();
      this.delivery.close();
    });
  }

  /** Makes a call in its turn, and then tells subscribers of all that it did. */
  #transact(call: (transaction: Transaction) => void): void {
    if (this.delivery.turns.busy) return this.delivery.turns.runOrQueue(() => this.#transact(call));
    if (this.#transaction) return call(this.#transaction);
    const wasOver = this.ending !== undefined;
    const transaction = (this.#transaction = { before: this.#model.now, events: [] });
    try {
      call(transaction);
    } finally {
      this.#transaction = undefined;
      this.#publish(transaction, wasOver ? undefined : this.ending);
    }
  }

  /** The usual case, and the one change that needs no transaction, which would cost several times as much. */
  #putAtOnce(value: unknown, label: Label | undefined): void {
    const restartFrom = this.#takeRestart();
    this.#model.emit(value, label);
    // Only a value with a label can expire.
    if (label) this.#timer.update();
    this.delivery.sendValue(value, restartFrom, this.#momentIfWanted());
  }

  #putInTurn(value: unknown, label: Label | undefined): void {
    this.#transact(() => {
      if (this.#lifetime.isLive) this.#put(value, label);
    });
  }

  #put(value: unknown, label: Label | undefined): void {
    const news = newsOfValue(value, this.#takeRestart());
    this.#model.emit(value, label);
    this.#transaction?.events.push({ news, reapply: () => this.#put(value, label) });
  }

  #delete(key: unknown): void {
    this.#model.delete(key);
    this.#transaction?.events.push({ news: (listener) => listener.deletion?.(key), reapply: () => this.#delete(key) });
  }

  /** The state from which stale runs must restart. Once they have been told, they are stale no longer. */
  #takeRestart(): State | undefined {
    if (!this.#runsAreStale) return undefined;
    this.#runsAreStale = false;
    return this.#model.now.state;
  }

  #momentIfWanted(): Moment | undefined {
    return this.delivery.wantsMoments ? this.#model.now : undefined;
  }

  #publish({ events }: Transaction, newEnding: Ending | undefined): void {
    const { delivery } = this;
    delivery.setEnding(this.ending);
    if (newEnding) {
      this.#lifetime.releaseSource();
      this.onEnd(newEnding);
    }
    if (!delivery.isObserved) return;
    this.#timer.update();
    const restartFrom = newEnding && this.#takeRestart();
    delivery.send(
      events.map(({ news }) => news),
      this.#momentIfWanted(),
      newEnding && ((listener) => listener.end?.(newEnding, restartFrom)),
    );
  }
}
