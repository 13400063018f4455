import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { newFields, withFields, type Fields } from '../algorithms/fields.js';
import { isPlainObject } from '../algorithms/kinds.js';
import { valueId } from '../algorithms/value-map.js';
import { badArgument } from '../core/errors.js';
import { reportUnhandled } from '../core/turns.js';
import type { Lifetime } from './lifetime.js';
import type { Model } from './model.js';
import type { ValueEvent } from './outputs/delivery.js';
import type { Publisher } from './outputs/publisher.js';
import type { Arrival } from './state/buffer.js';
import { loadAll, replaceAll, type Replacement } from './state/replace-all.js';
import type { Transaction } from './transaction.js';
import type { Transactions } from './transactions.js';

/** What an intake needs of its store. */
interface IntakeHost {
  readonly model: Model;
  readonly lifetime: Lifetime;
  readonly publisher: Publisher;
  readonly transactions: Transactions;
}

const NOTHING: readonly unknown[] = [];

/** The way in for values, deletions, patches and whole lists. It gives each to the model, and notes what is to be told. */
export class Intake {
  /** How many values have got past the app's callbacks, such as `key`. */
  #accepted = 0;

  constructor(private readonly host: IntakeHost) {}

  /** A value is copied and keyed at once, even if it has to wait its turn, so that its caller hears of a refusal. */
  next(given: unknown): void {
    const { model, lifetime, publisher, transactions } = this.host;
    const { busy } = publisher.delivery.turns;
    if (!busy && !lifetime.isLive) return;
    const value = model.held(given);
    const arrival = this.#arrivalOf(value);
    if (busy || transactions.before) this.#putInTurn(value, arrival);
    else if (lifetime.isLive) this.#putAtOnce(value, arrival);
  }

  /** Takes a value that another store has accepted, even after the end. */
  relay(value: unknown): void {
    const { transactions } = this.host;
    transactions.run((transaction) =>
      this.apply(transaction, { kind: 'value', value, arrival: this.#arrivalOf(value) }),
    );
  }

  /** Applies an event in its turn, unless the subject has ended by then. */
  submit(event: ValueEvent): void {
    this.#whileLive((transaction) => this.apply(transaction, event));
  }

  /** In an outside batch, the fields that the present value has already are left as each state has them. */
  patch(key: unknown, given: Fields): void {
    const held = this.host.model.held(given);
    this.#whileLive((transaction) => {
      const row = this.host.model.find(key);
      if (row && !isPlainObject(row.thing))
        throw badArgument('patch', 'the value of that key', 'a plain object', row.thing);
      const fields = row ? newFields(row.thing as Record<string, unknown>, held) : held;
      const revise = (value: unknown): unknown => (isPlainObject(value) ? withFields(value, fields) : value);
      if (fields.length > 0) this.apply(transaction, { kind: 'revision', key, revise });
    });
  }

  replaceAll(given: Iterable<unknown>): void {
    const { publisher, lifetime } = this.host;
    if (!publisher.delivery.turns.busy && !lifetime.isLive) return;
    this.submit({ kind: 'list', arrivals: Array.from(given, this.#heldArrivalOf) });
  }

  /** Whether `load` has nothing to do for each value. */
  get takesListsWhole(): boolean {
    const { needsArrivals, rules } = this.host.model;
    return !needsArrivals && !rules.copy && rules.bufferSize === Infinity;
  }

  /** Takes a new subject's starting values. */
  load(values: Iterable<unknown>): void {
    const { model } = this.host;
    const { key, bufferSize } = model.rules;
    if (this.takesListsWhole) return model.timeline.addAllPlain([...values]);
    // In a full buffer, a key that is pushed out and comes again goes last, which only one value at a time can tell.
    if (key && bufferSize === Infinity) {
      const replacement = loadAll(model.buffer, model.catchUp().state.values, values, this.#heldArrivalOf);
      this.submit({ kind: 'replacement', replacement });
    } else {
      for (const value of values) this.next(value);
    }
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

  /** Applies an event now, as a part of the transaction in progress. */
  apply(transaction: Transaction, event: ValueEvent): void {
    const { model, publisher } = this.host;
    if (event.kind === 'list' && model.editsEveryState) return this.#emitAndDelete(transaction, event.arrivals);
    if (event.kind === 'value' && event.arrival && !event.isForced && model.absorbEcho(event.arrival)) return;
    const before = publisher.hasJumped ? model.catchUp() : undefined;
    const heard = this.#change(event);
    if (heard.length > 0) publisher.noteJump(false);
    transaction.add({ kind: 'values', event, heard, restartFrom: before });
  }

  /** It gives the values that `subscribe` is to hear. */
  #change(event: ValueEvent): readonly unknown[] {
    const { model } = this.host;
    switch (event.kind) {
      case 'value':
        this.#emit(event.value, event.arrival, event.place);
        return [event.value];
      case 'deletion':
        model.delete(event.key);
        return NOTHING;
      case 'revision': {
        const value = model.revise(event.key, event.revise, event.place);
        return value === undefined ? NOTHING : [value];
      }
      case 'list':
        return this.#replace(replaceAll(model.buffer, model.catchUp().state.values, event.arrivals));
      case 'replacement':
        return this.#replace(event.replacement);
    }
  }

  #whileLive(call: (transaction: Transaction) => void): void {
    this.host.transactions.run((transaction) => {
      if (this.host.lifetime.isLive) call(transaction);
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
    const { model, publisher } = this.host;
    if (arrival && model.absorbEcho(arrival)) return;
    const restartFrom = publisher.hasJumped ? model.catchUp() : undefined;
    this.#emit(value, arrival);
    this.#accepted++;
    publisher.noteJump(false);
    publisher.publishValue(value, restartFrom);
  }

  #putInTurn(value: unknown, arrival: Arrival | undefined): void {
    this.#accepted++;
    this.submit({ kind: 'value', value, arrival });
  }

  #emit(value: unknown, arrival: Arrival | undefined, place?: number): void {
    if (arrival) this.host.model.emit(arrival, place);
    else this.host.model.emitPlain(value);
  }

  #replace({ values, heard }: Replacement): readonly unknown[] {
    this.host.model.timeline.changeValues(values);
    return heard;
  }

  /** An outside list. An order cannot hold in states that have other rows, so each key keeps its place. */
  #emitAndDelete(transaction: Transaction, arrivals: readonly Arrival[]): void {
    const { model, transactions } = this.host;
    model.refuseOutsideWithoutKey();
    const listed = new Set(arrivals.map(({ key }) => valueId(key)));
    transactions.batch(() => {
      for (const { key } of model.catchUp().state.values.rows.toArray()) {
        if (!listed.has(valueId(key))) this.apply(transaction, { kind: 'deletion', key });
      }
      for (const arrival of arrivals) this.apply(transaction, { kind: 'value', value: arrival.thing, arrival });
    }, {});
  }
}
