import type { Observable } from 'rxjs';
import type { Ending } from '../core/inlet.js';
import { Views } from '../views/views.js';
import type { BatchOptions, Gesture } from './batch.js';
import { Intake } from './intake.js';
import { Lifetime } from './lifetime.js';
import { Model } from './model.js';
import type { Moment, Surroundings } from './moment.js';
import type { Rules } from './options.js';
import { Delivery, newsFromOutside, newsOfMoment, type Cause } from './outputs/delivery.js';
import { ExpiryTimer } from './outputs/expiry-timer.js';
import { momentsOf } from './outputs/watching.js';
import { OutsideLog } from './state/outside/outside-log.js';
import { Transaction } from './transaction.js';

/** The subjects from whose values a store's own follow, as a join's do from its sides'. */
export interface Upstream {
  /** Brings the store's values up to date. */
  refresh(): void;
}

/** Stands between the model and the delivery: it gives each call its turn, applies it, and then tells subscribers. */
export class Store {
  readonly intake: Intake = new Intake(this);
  readonly delivery = new Delivery(
    () => this.#transaction?.before ?? this.#model.present(),
    () => this.#upstream?.refresh(),
  );
  readonly views = new Views(
    () => !this.#lifetime.isLive && !this.#hasControls && this.#model.rules.windowTime === Infinity,
  );
  readonly timer = new ExpiryTimer(
    () => {
      const { buffer } = this.#model;
      return { clock: buffer.clock, time: buffer.nextExpiry(this.#model.present().state.values) };
    },
    () => this.transact(() => {}),
  );
  /** Each moment that `snapshots$` and the selects show. */
  readonly moments: Observable<Moment> = momentsOf(this.delivery, this.timer);
  readonly #lifetime = new Lifetime();
  readonly #surroundings: Surroundings = { lifetime: this.#lifetime, views: this.views, outside: new OutsideLog() };
  #model: Model;
  #upstream: Upstream | undefined;
  #transaction: Transaction | undefined;
  /** Whether a jump has left each subscriber's own run of the steps out of date. The next value restarts them. */
  #runsAreStale = false;
  #hasControls = false;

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

  get upstream(): Upstream | undefined {
    return this.#upstream;
  }

  get ending(): Ending | undefined {
    return this.#lifetime.ending;
  }

  get isLive(): boolean {
    return this.#lifetime.isLive;
  }

  get isInTransaction(): boolean {
    return this.#transaction !== undefined;
  }

  /** The moment that a read shows. */
  present(): Moment {
    this.#upstream?.refresh();
    return this.#model.present();
  }

  expectControls(): void {
    this.#hasControls = true;
  }

  follow(upstream: Upstream): void {
    this.#upstream = upstream;
  }

  // Calls

  /** Makes a call in its turn, and then tells subscribers of all that it did. */
  transact(call: (transaction: Transaction) => void, cause: Cause = 'change'): void {
    if (this.delivery.turns.busy) return this.delivery.turns.runOrQueue(() => this.transact(call, cause));
    if (this.#transaction) return call(this.#transaction);
    const wasOver = this.ending !== undefined;
    const wasClosed = this.#lifetime.isClosed;
    const transaction = (this.#transaction = new Transaction(this.#model.present(), cause));
    try {
      call(transaction);
    } finally {
      this.#transaction = undefined;
      this.#publish(transaction, wasOver ? undefined : this.ending, !wasClosed && this.#lifetime.isClosed);
    }
  }

  /** A jump changes the state otherwise than by a value: a step, a control, a rewind. */
  jump(change: (model: Model) => void, cause?: Cause): void {
    this.transact(() => {
      const before = this.#model.present();
      change(this.#model);
      this.#runsAreStale ||= !before.hasThingsOf(this.#model.present());
    }, cause);
  }

  batch(fn: () => void, { label, undoable = true }: BatchOptions): void {
    if (!undoable && this.#transaction && !this.#model.outside.isRunning) {
      throw new TypeError('batch: an outside batch cannot be inside an ordinary one');
    }
    const run = (transaction: Transaction, before: Moment): void => {
      if (!undoable || this.#model.outside.isRunning) return this.#model.runOutside(fn);
      const inner = transaction.labelInside(fn);
      const hasChanged = this.#model.timeline.joinSince(before, label ?? inner);
      if (hasChanged) transaction.offerLabel(label ?? inner);
    };
    this.transact((transaction) => this.#undoIfThrown(transaction, run), undoable ? 'change' : 'outside');
  }

  gesture(label: string | undefined): Gesture {
    const gesture: Gesture = {
      end: () => this.jump(({ timeline }) => timeline.endGesture(gesture)),
      cancel: () => this.jump(({ timeline }) => timeline.cancelGesture(gesture)),
    };
    this.transact((transaction) => {
      this.jump(({ timeline }) => timeline.beginGesture(gesture, label));
      transaction.offerLabel(label);
    });
    return gesture;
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
    this.transact(() => this.#model.timeline.forgetHistory());
  }

  /** The moment from which stale runs must restart. Once they have been told, they are stale no longer. */
  takeRestart(): Moment | undefined {
    if (!this.#runsAreStale) return undefined;
    this.#runsAreStale = false;
    return this.#model.present();
  }

  // The end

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
    this.transact(() => this.#lifetime.end(ending));
  }

  reopen(): void {
    this.transact(() => this.#lifetime.reopen());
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

  #undoIfThrown(transaction: Transaction, run: (transaction: Transaction, before: Moment) => void): void {
    const { model, ending } = this;
    const before = model.present();
    const wereStale = this.#runsAreStale;
    const eventCount = transaction.events.length;
    try {
      if (model.rules.rewind === 'all') model.buffer.renewingUnlessThrown(() => run(transaction, before));
      else run(transaction, before);
    } catch (error) {
      this.#model = model;
      model.timeline.returnTo(before);
      this.#lifetime.returnTo(ending);
      this.#runsAreStale = wereStale || !before.hasThingsOf(model.present());
      const dropped = transaction.dropAfter(eventCount);
      if (model.rules.rewind === 'steps') for (const { reapply } of dropped) reapply();
      throw error;
    }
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
      const restartFrom = newEnding && this.takeRestart();
      const moment = delivery.wantsMoments ? this.#model.present() : undefined;
      delivery.send([
        ...events.map(({ news }) => (cause === 'outside' ? newsFromOutside(news) : news)),
        moment && newsOfMoment(moment, this.#upstream ? 'change' : cause),
        newEnding && ((listener) => listener.end?.(newEnding, restartFrom)),
      ]);
    } finally {
      if (hasClosed) delivery.close();
    }
  }
}
