import type { Observable } from 'rxjs';
import { valueId } from '../algorithms/value-map.js';
import type { Ending } from '../core/inlet.js';
import { Views } from '../views/views.js';
import { Lifetime } from './lifetime.js';
import { Model } from './model.js';
import type { Moment, Surroundings } from './moment.js';
import type { Rules } from './options.js';
import { Delivery, newsOfMoment, newsOfValue, type Cause, type News } from './outputs/delivery.js';
import { ExpiryTimer } from './outputs/expiry-timer.js';
import { momentsOf } from './outputs/watching.js';
import type { Arrival } from './state/buffer.js';
import { OutsideLog } from './state/outside-log.js';
import { replaceAll, type Replacement } from './state/replace-all.js';

/** A call in progress, with the calls that a batch makes inside it. Subscribers see none of it until it is over. */
interface Transaction {
  readonly before: Moment;
  readonly cause: Cause;
  /** Its values and deletions: what to tell subscribers, and how to apply it again if a batch is rolled back. */
  readonly events: { readonly news: News; readonly reapply: () => void }[];
  /** The label of the first batch or gesture inside the present batch that had any. */
  innerLabel?: string;
}

export interface BatchOptions {
  /** Names the change, for `undoLabel` and `redoLabel`. */
  readonly label?: string;
  /** `false` makes it an outside change, which holds in every state: no rewind takes it back. */
  readonly undoable?: boolean;
}

/** Stands between the model and the delivery: it gives each call its turn, applies it, and then tells subscribers. */
export class Store {
  readonly delivery = new Delivery(
    () => this.#transaction?.before ?? this.#model.present(),
    () => this.refresh?.(),
  );
  readonly views = new Views(
    () => !this.#lifetime.isLive && !this.#hasControls && this.#model.rules.windowTime === Infinity,
  );
  readonly timer = new ExpiryTimer(
    () => {
      const { buffer } = this.#model;
      return { clock: buffer.clock, time: buffer.nextExpiry(this.#model.present().state.values) };
    },
    () => this.#transact(() => {}),
  );
  /** Each moment that `snapshots$` and the selects show. */
  readonly moments: Observable<Moment> = momentsOf(this.delivery, this.timer);
  /** For a subject whose values follow from those of others: brings them up to date. */
  refresh: (() => void) | undefined;
  /** For such a subject: whether it has yet to publish a change of the others. */
  isBehind: (() => boolean) | undefined;
  readonly #lifetime = new Lifetime();
  readonly #surroundings: Surroundings = { lifetime: this.#lifetime, views: this.views, outside: new OutsideLog() };
  #model: Model;
  #transaction: Transaction | undefined;
  /** Whether a jump has left each subscriber's own run of the steps out of date. The next value restarts them. */
  #runsAreStale = false;
  #hasControls = false;
  #accepted = 0;

  constructor(
    rules: Rules,
    private readonly onEnd: (ending: Ending) => void,
  ) {
    this.#model = new Model(rules, this.#surroundings);
  }

  /** Its state is changed through this store alone. */
  get model(): Model {
    return this.#model;
  }

  get ending(): Ending | undefined {
    return this.#lifetime.ending;
  }

  get isLive(): boolean {
    return this.#lifetime.isLive;
  }

  /** How many values have got past the app's callbacks, such as `key`. */
  get accepted(): number {
    return this.#accepted;
  }

  /** The moment that a read shows. */
  present(): Moment {
    this.refresh?.();
    return this.#model.present();
  }

  expectControls(): void {
    this.#hasControls = true;
  }

  /** A value is copied and keyed at once, even if it has to wait its turn, so that its caller hears of a refusal. */
  next(given: unknown): void {
    const { busy } = this.delivery.turns;
    if (!busy && !this.#lifetime.isLive) return;
    const value = this.#model.held(given);
    const arrival = this.#arrivalOf(value);
    if (busy || this.#transaction) this.#putInTurn(value, arrival);
    else if (this.#lifetime.isLive) this.#putAtOnce(value, arrival);
  }

  /** Takes a value that another store has accepted, even after the end. */
  relay(value: unknown): void {
    this.#transact(() => this.#put(value, this.#arrivalOf(value)));
  }

  delete(key: unknown): void {
    this.#transact(() => {
      if (this.#lifetime.isLive) this.#delete(key);
    });
  }

  replaceAll(given: Iterable<unknown>): void {
    if (!this.delivery.turns.busy && !this.#lifetime.isLive) return;
    const model = this.#model;
    const arrivals = Array.from(given, (value) => model.buffer.arrivalOf(model.held(value)));
    this.#transact(() => {
      if (this.#lifetime.isLive) this.#replaceAll(arrivals);
    });
  }

  /** Takes values that are worked out, in this call's turn, from those of other subjects. */
  derive(workOut: () => Replacement | undefined): void {
    this.#transact(() => {
      const replacement = this.#lifetime.isLive ? workOut() : undefined;
      const apply = (): void => replacement && this.#replace(replacement, apply);
      apply();
    });
  }

  /** A jump changes the state otherwise than by a value: a step, a control, a rewind. */
  jump(change: (model: Model) => void, cause?: Cause): void {
    this.#transact(() => {
      const before = this.#model.present();
      change(this.#model);
      this.#runsAreStale ||= !before.hasThingsOf(this.#model.present());
    }, cause);
  }

  batch(fn: () => void, { label, undoable = true }: BatchOptions): void {
    if (!undoable && this.#transaction && !this.#model.isOutside) {
      throw new TypeError('batch: an outside batch cannot be inside an ordinary one');
    }
    this.#transact((transaction) => this.#runBatch(transaction, fn, label, undoable), undoable ? 'change' : 'outside');
  }

  beginGesture(gesture: object, label: string | undefined): void {
    this.#transact((transaction) => {
      this.jump((model) => model.beginGesture(gesture, label));
      transaction.innerLabel ??= label;
    });
  }

  /** Has another store go on from this one's state, history and rules, once this one's waiting calls are done. */
  handTo(taker: Store): void {
    const takeOver = (replaced: Model): void => {
      taker.#model = new Model(this.#model.rules, taker.#surroundings, { original: this.#model, replaced });
    };
    this.delivery.turns.runOrQueue(() => taker.jump(takeOver, 'reset'));
  }

  /** Makes the present state the starting state. */
  markStart(): void {
    this.#transact(() => this.#model.forgetHistory());
  }

  /** Subscribes to a source until either of the two ends, and ends as it does. */
  endWith(source: Observable<unknown>): void {
    const error = (error: unknown): void => this.endFromSource({ error });
    this.#lifetime.holdSource(source.subscribe({ error, complete: () => this.endFromSource({}) }));
  }

  /** Unlike `end`, this is not taken back if a batch fails. */
  endFromSource(ending: Ending): void {
    this.#lifetime.noteEndOfSource(ending);
    this.end(ending);
  }

  end(ending: Ending): void {
    this.#transact(() => this.#lifetime.end(ending));
  }

  reopen(): void {
    this.#transact(() => this.#lifetime.reopen());
  }

  /** Inside a batch, subscribers are let go only when they have heard what it did. */
  close(onClose: () => void): void {
    this.#lifetime.releaseSource();
    this.delivery.turns.runOrQueue(() => {
      this.#lifetime.close();
      onClose();
      if (!this.#transaction) this.delivery.close();
    });
  }

  /** Makes a call in its turn, and then tells subscribers of all that it did. */
  #transact(call: (transaction: Transaction) => void, cause: Cause = 'change'): void {
    if (this.delivery.turns.busy) return this.delivery.turns.runOrQueue(() => this.#transact(call, cause));
    if (this.#transaction) return call(this.#transaction);
    const wasOver = this.ending !== undefined;
    const wasClosed = this.#lifetime.isClosed;
    const transaction = (this.#transaction = { before: this.#model.present(), cause, events: [] });
    try {
      call(transaction);
    } finally {
      this.#transaction = undefined;
      this.#publish(transaction, wasOver ? undefined : this.ending, !wasClosed && this.#lifetime.isClosed);
    }
  }

  #runBatch(transaction: Transaction, fn: () => void, label: string | undefined, undoable: boolean): void {
    const { events, innerLabel } = transaction;
    const model = this.#model;
    const before = { moment: model.present(), ending: this.ending, stale: this.#runsAreStale, events: events.length };
    transaction.innerLabel = undefined;
    const run = (): void => {
      if (!undoable || model.isOutside) return model.runOutside(fn);
      fn();
      label ??= transaction.innerLabel;
      this.#model.joinSince(before.moment, label);
    };
    try {
      if (model.rules.rewind === 'all') model.buffer.renewingUnlessThrown(run);
      else run();
      transaction.innerLabel = innerLabel ?? label;
    } catch (error) {
      transaction.innerLabel = innerLabel;
      this.#model = model;
      model.returnTo(before.moment);
      this.#lifetime.returnTo(before.ending);
      this.#runsAreStale = before.stale || !before.moment.hasThingsOf(model.present());
      const undone = events.splice(before.events);
      if (model.rules.rewind === 'steps') for (const { reapply } of undone) reapply();
      throw error;
    }
  }

  #arrivalOf(value: unknown): Arrival | undefined {
    return this.#model.needsArrivals ? this.#model.buffer.arrivalOf(value) : undefined;
  }

  /** The usual case, and the one change that needs no transaction, which would cost several times as much. */
  #putAtOnce(value: unknown, arrival: Arrival | undefined): void {
    if (arrival && this.#model.absorbEcho(arrival)) return;
    this.#accepted++;
    const restartFrom = this.#takeRestart();
    this.#emit(value, arrival);
    if (arrival?.time !== undefined) this.timer.update();
    this.delivery.sendValue(value, restartFrom, this.#momentIfWanted());
  }

  #putInTurn(value: unknown, arrival: Arrival | undefined): void {
    this.#accepted++;
    this.#transact(() => {
      if (this.#lifetime.isLive) this.#put(value, arrival);
    });
  }

  #put(value: unknown, arrival: Arrival | undefined): void {
    if (arrival && this.#model.absorbEcho(arrival)) return;
    const news = newsOfValue(value, this.#takeRestart());
    this.#emit(value, arrival);
    this.#transaction?.events.push({ news, reapply: () => this.#put(value, arrival) });
  }

  #emit(value: unknown, arrival: Arrival | undefined): void {
    if (arrival) this.#model.emit(arrival);
    else this.#model.emitPlain(value);
  }

  #delete(key: unknown): void {
    this.#model.delete(key);
    this.#transaction?.events.push({ news: (listener) => listener.deletion?.(key), reapply: () => this.#delete(key) });
  }

  #replaceAll(arrivals: readonly Arrival[]): void {
    const model = this.#model;
    const { values } = model.present().state;
    if (!model.isOutside || model.rules.rewind === 'steps' || !model.rules.key) {
      return this.#replace(replaceAll(model.buffer, values, arrivals), () => this.#replaceAll(arrivals));
    }
    // An order cannot hold in states that have other rows, so each key keeps its place.
    const listed = new Set(arrivals.map(({ key }) => valueId(key)));
    const emitAndDelete = (): void => {
      for (const { key } of values.rows.toArray()) if (!listed.has(valueId(key))) this.#delete(key);
      for (const arrival of arrivals) this.#put(arrival.thing, arrival);
    };
    this.batch(emitAndDelete, {});
  }

  #replace({ values, heard }: Replacement, reapply: () => void): void {
    const restartFrom = heard.length > 0 ? this.#takeRestart() : undefined;
    this.#model.setValues(values);
    const news: News = (listener) => {
      if (listener.replacement) listener.replacement(values.rows.map(({ thing }) => thing));
      else if (listener.value)
        heard.forEach((value, index) => listener.value?.(value, index === 0 ? restartFrom : undefined));
    };
    this.#transaction?.events.push({ news, reapply });
  }

  /** The moment from which stale runs must restart. Once they have been told, they are stale no longer. */
  #takeRestart(): Moment | undefined {
    if (!this.#runsAreStale) return undefined;
    this.#runsAreStale = false;
    return this.#model.present();
  }

  #momentIfWanted(): Moment | undefined {
    return this.delivery.wantsMoments ? this.#model.present() : undefined;
  }

  #publish({ events, cause }: Transaction, newEnding: Ending | undefined, hasClosed: boolean): void {
    const { delivery } = this;
    delivery.setEnding(this.ending);
    if (newEnding) {
      this.#lifetime.releaseSource();
      this.onEnd(newEnding);
    }
    try {
      if (!delivery.isObserved) return;
      this.timer.update();
      const restartFrom = newEnding && this.#takeRestart();
      const moment = this.#momentIfWanted();
      delivery.send([
        ...events.map(({ news }) => news),
        moment && newsOfMoment(moment, cause),
        newEnding && ((listener) => listener.end?.(newEnding, restartFrom)),
      ]);
    } finally {
      if (hasClosed) delivery.close();
    }
  }
}
