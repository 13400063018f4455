import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { valueId } from '../algorithms/value-map.js';
import { reportUnhandled } from '../core/turns.js';
import type { BatchOptions } from './batch.js';
import type { Model } from './model.js';
import type { Moment } from './moment.js';
import { newsOfValue, type Delivery, type News } from './outputs/delivery.js';
import type { ExpiryTimer } from './outputs/expiry-timer.js';
import type { Arrival } from './state/buffer.js';
import { loadAll, replaceAll, type Replacement } from './state/replace-all.js';
import type { Transaction } from './transaction.js';

/** What an intake needs of its store. */
interface Host {
  readonly model: Model;
  readonly delivery: Delivery;
  readonly timer: ExpiryTimer;
  readonly isLive: boolean;
  readonly isInTransaction: boolean;
  transact(call: (transaction: Transaction) => void): void;
  batch(fn: () => void, options: BatchOptions): void;
  takeRestart(): Moment | undefined;
}

/** The way in for values, deletions and whole lists. It gives each to the model, and words the news of it. */
export class Intake {
  /** How many values have got past the app's callbacks, such as `key`. */
  #accepted = 0;

  constructor(private readonly host: Host) {}

  /** A value is copied and keyed at once, even if it has to wait its turn, so that its caller hears of a refusal. */
  next(given: unknown): void {
    const { host } = this;
    const { busy } = host.delivery.turns;
    if (!busy && !host.isLive) return;
    const value = host.model.held(given);
    const arrival = this.#arrivalOf(value);
    if (busy || host.isInTransaction) this.#putInTurn(value, arrival);
    else if (host.isLive) this.#putAtOnce(value, arrival);
  }

  /** Takes a value that another store has accepted, even after the end. */
  relay(value: unknown): void {
    this.host.transact((transaction) => this.#put(transaction, value, this.#arrivalOf(value)));
  }

  delete(key: unknown): void {
    this.#whileLive((transaction) => this.#delete(transaction, key));
  }

  replaceAll(given: Iterable<unknown>): void {
    const { delivery, isLive } = this.host;
    if (!delivery.turns.busy && !isLive) return;
    const arrivals = Array.from(given, this.#heldArrivalOf);
    this.#whileLive((transaction) => this.#replaceAll(transaction, arrivals));
  }

  /** Takes a new subject's starting values. */
  load(values: Iterable<unknown>): void {
    const { model } = this.host;
    const { key, bufferSize } = model.rules;
    // In a full buffer, a key that is pushed out and comes again goes last, which only one value at a time can tell.
    if (key && bufferSize === Infinity) {
      this.derive(() => loadAll(model.buffer, model.present().state.values, values, this.#heldArrivalOf));
    } else {
      for (const value of values) this.next(value);
    }
  }

  /** Takes values that are worked out in this call's turn, as a join's are from those of other subjects. */
  derive(workOut: () => Replacement | undefined): void {
    this.#whileLive((transaction) => {
      const replacement = workOut();
      if (!replacement) return;
      const apply = (): void => this.#replace(transaction, replacement, apply);
      apply();
    });
  }

  /** Gives a source's values to `next`. One that is refused fails the source, but a subscriber's throw does not. */
  feeding<T>(next: (value: T) => void): MonoTypeOperatorFunction<T> {
    return tap((value) => {
      const accepted = this.#accepted;
      try {
        next(value);
      } catch (error) {
        if (this.#accepted === accepted) throw error;
        reportUnhandled(error);
      }
    });
  }

  #whileLive(call: (transaction: Transaction) => void): void {
    this.host.transact((transaction) => {
      if (this.host.isLive) call(transaction);
    });
  }

  #arrivalOf(value: unknown): Arrival | undefined {
    const { model } = this.host;
    return model.needsArrivals ? model.buffer.arrivalOf(value) : undefined;
  }

  /** Copies and keys one value of a list. */
  readonly #heldArrivalOf = (given: unknown): Arrival => {
    const { model } = this.host;
    return model.buffer.arrivalOf(model.held(given));
  };

  /** The usual case, and the one change that needs no transaction, which would cost several times as much. */
  #putAtOnce(value: unknown, arrival: Arrival | undefined): void {
    const { host } = this;
    const { model, delivery } = host;
    if (arrival && model.absorbEcho(arrival)) return;
    this.#accepted++;
    const restartFrom = host.takeRestart();
    this.#emit(value, arrival);
    if (arrival?.time !== undefined) host.timer.update();
    delivery.sendValue(value, restartFrom, delivery.wantsMoments ? model.present() : undefined);
  }

  #putInTurn(value: unknown, arrival: Arrival | undefined): void {
    this.#accepted++;
    this.#whileLive((transaction) => this.#put(transaction, value, arrival));
  }

  #put(transaction: Transaction, value: unknown, arrival: Arrival | undefined): void {
    if (arrival && this.host.model.absorbEcho(arrival)) return;
    const news = newsOfValue(value, this.host.takeRestart());
    this.#emit(value, arrival);
    transaction.add({ news, reapply: () => this.#put(transaction, value, arrival) });
  }

  #emit(value: unknown, arrival: Arrival | undefined): void {
    if (arrival) this.host.model.emit(arrival);
    else this.host.model.emitPlain(value);
  }

  #delete(transaction: Transaction, key: unknown): void {
    this.host.model.delete(key);
    transaction.add({ news: (listener) => listener.deletion?.(key), reapply: () => this.#delete(transaction, key) });
  }

  #replaceAll(transaction: Transaction, arrivals: readonly Arrival[]): void {
    const { model } = this.host;
    const { values } = model.present().state;
    if (!model.outside.listsRows) {
      const replacement = replaceAll(model.buffer, values, arrivals);
      return this.#replace(transaction, replacement, () => this.#replaceAll(transaction, arrivals));
    }
    // An order cannot hold in states that have other rows, so each key keeps its place.
    model.outside.refuseValueWithoutKey();
    const listed = new Set(arrivals.map(({ key }) => valueId(key)));
    const emitAndDelete = (): void => {
      for (const { key } of values.rows.toArray()) if (!listed.has(valueId(key))) this.#delete(transaction, key);
      for (const arrival of arrivals) this.#put(transaction, arrival.thing, arrival);
    };
    this.host.batch(emitAndDelete, {});
  }

  #replace(transaction: Transaction, { values, heard }: Replacement, reapply: () => void): void {
    const restartFrom = heard.length > 0 ? this.host.takeRestart() : undefined;
    this.host.model.timeline.changeValues(values);
    const news: News = (listener) => {
      if (listener.replacement) return listener.replacement(values.rows.map(({ thing }) => thing));
      if (listener.value)
        heard.forEach((value, index) => listener.value?.(value, index === 0 ? restartFrom : undefined));
    };
    transaction.add({ news, reapply });
  }
}
