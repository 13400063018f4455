import type { Observable, Subscription } from 'rxjs';
import type { Ending } from '../core/inlet.js';
import type { Label } from './buffer/buffer.js';
import { Delivery, newsOfValue, type News } from './delivery/delivery.js';
import { ExpiryTimer } from './delivery/expiry-timer.js';
import { changesOf } from './delivery/watching.js';
import type { State } from './history/state.js';
import { Model } from './model.js';
import type { Moment } from './moment.js';
import type { Rules } from './options.js';

/** A call in progress, with the calls that a batch makes inside it. Subscribers see none of it until it is over. */
interface Transaction {
  readonly before: Moment;
  /** Its values and deletions: what to tell subscribers, and how to do it again if a batch is rolled back. */
  readonly events: { readonly news: News; readonly redo: () => void }[];
}

/** Stands between the model and the delivery: it gives each call its turn, applies it, and then tells subscribers. */
export class Store {
  readonly delivery = new Delivery(() => this.#transaction?.before ?? this.#model.now);
  /** Each moment that `snapshots$` and the selects show. */
  readonly changes: Observable<Moment>;
  readonly #timer = new ExpiryTimer(
    () => this.#model.nextExpiry(),
    () => this.act(() => {}),
  );
  #model: Model;
  #transaction: Transaction | undefined;
  /** Whether the state has changed since the last value by other means than values. */
  #jumped = false;
  #source: Subscription | undefined;
  #ending: Ending | undefined;
  /** A failed batch cannot take back the end of the source. */
  #sourceEnding: Ending | undefined;
  #closed = false;

  constructor(
    rules: Rules,
    private readonly onEnd: (ending: Ending) => void,
  ) {
    this.#model = new Model(rules, () => this.isLive);
    this.changes = changesOf(this.delivery, this.#timer);
  }

  /** For reading. Every change goes through `act`. */
  get model(): Model {
    return this.#model;
  }

  get ending(): Ending | undefined {
    return this.#ending;
  }

  /** Whether it still takes values. */
  get isLive(): boolean {
    return this.#ending === undefined && !this.#closed;
  }

  emit(value: unknown, label: Label | undefined): void {
    if (this.delivery.turns.busy || this.#transaction) return this.#emitInTurn(value, label);
    if (!this.isLive) return;
    const jumpedTo = this.#takeJump();
    this.#model.emit(value, label);
    if (label) this.#timer.update();
    this.delivery.sendValue(value, jumpedTo, this.#momentIfWatched());
  }

  /** Takes a value that another store has accepted, even after the end. */
  relay(value: unknown): void {
    this.act(() => this.#put(value, this.#model.label(value)));
  }

  delete(key: unknown): void {
    this.act(() => {
      if (this.isLive) this.#delete(key);
    });
  }

  /** Changes the state otherwise than by a value: a step, a control, a rewind. */
  jump(change: (model: Model) => void): void {
    this.act(() => {
      const { state } = this.#model.now;
      change(this.#model);
      this.#jumped ||= !state.equals(this.#model.now.state);
    });
  }

  batch(fn: () => void): void {
    this.act(({ events }) => {
      const model = this.#model;
      const before = { moment: model.now, ending: this.#ending, jumped: this.#jumped, events: events.length };
      try {
        fn();
        this.#model.joinSince(before.moment);
      } catch (error) {
        this.#model = model;
        model.returnTo(before.moment);
        this.#ending = before.ending ?? this.#sourceEnding;
        this.#jumped = before.jumped;
        const undone = events.splice(before.events);
        if (model.rules.rewind === 'steps') for (const { redo } of undone) redo();
        throw error;
      }
    });
  }

  /** Goes on from the state, history and rules of another store. */
  takeOver(giver: Store): void {
    this.jump(() => (this.#model = new Model(giver.model.rules, () => this.isLive, giver.model)));
  }

  /** The source is released at the end. */
  feedFrom(source: Subscription): void {
    this.#source = source;
  }

  end(ending: Ending | undefined, isSource = false): void {
    if (isSource) this.#sourceEnding = ending;
    this.act(() => (this.#ending ??= ending));
  }

  reopen(): void {
    this.act(() => (this.#ending = this.#sourceEnding = undefined));
  }

  close(onClose: () => void): void {
    this.#source?.unsubscribe();
    this.delivery.turns.take(() => {
      this.#closed = true;
      onClose();
      this.delivery.close();
    });
  }

  /** Makes a call in its turn, and then tells subscribers of all that it did. */
  act(call: (transaction: Transaction) => void): void {
    this.delivery.turns.take(() => {
      if (this.#transaction) return call(this.#transaction);
      const wasOver = this.#ending !== undefined;
      const transaction = (this.#transaction = { before: this.#model.now, events: [] });
      try {
        call(transaction);
      } finally {
        this.#transaction = undefined;
        this.#publish(transaction, wasOver ? undefined : this.#ending);
      }
    });
  }

  #emitInTurn(value: unknown, label: Label | undefined): void {
    this.act(() => {
      if (this.isLive) this.#put(value, label);
    });
  }

  #put(value: unknown, label: Label | undefined): void {
    const news = newsOfValue(value, this.#takeJump());
    this.#model.emit(value, label);
    this.#transaction?.events.push({ news, redo: () => this.#put(value, label) });
  }

  #delete(key: unknown): void {
    this.#model.delete(key);
    this.#transaction?.events.push({ news: (listener) => listener.deletion?.(key), redo: () => this.#delete(key) });
  }

  #takeJump(): State | undefined {
    if (!this.#jumped) return undefined;
    this.#jumped = false;
    return this.#model.now.state;
  }

  #momentIfWatched(): Moment | undefined {
    return this.delivery.isWatched ? this.#model.now : undefined;
  }

  #publish({ events }: Transaction, newEnding: Ending | undefined): void {
    const { delivery } = this;
    delivery.setEnding(this.#ending);
    if (newEnding) {
      this.#source?.unsubscribe();
      this.onEnd(newEnding);
    }
    if (!delivery.isObserved) return;
    this.#timer.update();
    const jumpedTo = this.#jumped ? this.#model.now.state : undefined;
    delivery.send(
      events.map(({ news }) => news),
      this.#momentIfWatched(),
      newEnding && ((listener) => listener.end?.(newEnding, jumpedTo)),
    );
  }
}
